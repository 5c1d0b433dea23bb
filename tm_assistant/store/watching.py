"""Noticing what other connections write."""

from .database import Database


def data_version(db: Database) -> int:
    """A number that changes whenever another connection commits."""
    return int(db.execute("PRAGMA data_version").fetchone()[0])
