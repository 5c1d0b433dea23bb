"""Drafts that the translator turned down for a source."""

from .database import Database


def add(db: Database, source: str, draft: str) -> None:
    db.execute("INSERT INTO rejected_drafts (source, draft) VALUES (?, ?)", [source, draft])


def of(db: Database, source: str) -> set[str]:
    return {draft for (draft,) in db.execute("SELECT draft FROM rejected_drafts WHERE source = ?", [source])}


def withdraw(db: Database, source: str, draft: str) -> None:
    db.execute("DELETE FROM rejected_drafts WHERE source = ? AND draft = ?", [source, draft])
