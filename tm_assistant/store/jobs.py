"""The files that are being translated: where the translator was in each, and what was accepted there."""

from dataclasses import dataclass

from .database import Database

SegmentKey = tuple[str, int]
"""The source, and how many segments with the same source come before it."""


@dataclass(frozen=True, slots=True)
class StoredJob:
    id: int
    path: str
    language: str
    """Of the source; empty if it is detected."""
    place: int


def open_job(db: Database, path: str, language: str | None) -> StoredJob:
    """Make it the current one. Without `language`, it keeps the one that it had."""
    db.execute("UPDATE jobs SET opened = 0")
    sql = """INSERT INTO jobs (path, language, opened) VALUES (?1, coalesce(?2, ''), 1)
             ON CONFLICT (path) DO UPDATE SET language = coalesce(?2, language), opened = 1
             RETURNING id, path, language, place"""
    return StoredJob(*db.execute(sql, [path, language]).fetchall()[0])


def find(db: Database, path: str) -> StoredJob | None:
    row = db.execute("SELECT id, path, language, place FROM jobs WHERE path = ?", [path]).fetchone()
    return StoredJob(*row) if row else None


def current(db: Database) -> StoredJob | None:
    row = db.execute("SELECT id, path, language, place FROM jobs WHERE opened").fetchone()
    return StoredJob(*row) if row else None


def close(db: Database) -> None:
    db.execute("UPDATE jobs SET opened = 0")


def set_place(db: Database, job_id: int, place: int) -> None:
    db.execute("UPDATE jobs SET place = ? WHERE id = ?", [place, job_id])


def targets(db: Database, job_id: int) -> dict[SegmentKey, str]:
    rows = db.execute("SELECT source, occurrence, target FROM job_targets WHERE job_id = ?", [job_id])
    return {(source, occurrence): target for source, occurrence, target in rows}


def targets_of(db: Database, source: str) -> list[str]:
    """In every file."""
    sql = "SELECT target FROM job_targets WHERE job_id IN (SELECT id FROM jobs) AND source = ?"
    return [target for (target,) in db.execute(sql, [source])]


def put_target(db: Database, job_id: int, key: SegmentKey, target: str) -> None:
    db.execute(
        """INSERT INTO job_targets (job_id, source, occurrence, target) VALUES (?, ?, ?, ?)
           ON CONFLICT (job_id, source, occurrence) DO UPDATE SET target = excluded.target""",
        [job_id, *key, target],
    )
