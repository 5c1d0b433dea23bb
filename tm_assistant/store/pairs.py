"""Sentence pairs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..text.digests import digest
from . import settings
from .database import IN_LIST, Database, id_list

COLUMNS = "id, en, ko, status, origin_id, confidence, position"


@dataclass(frozen=True, slots=True)
class Pair:
    """A stored pair. A doubtful one is indexed, but kept out of mining and matching."""

    id: int
    en: str
    ko: str
    status: str = "confirmed"
    origin_id: int | None = None
    confidence: float | None = None
    position: float = 0.0


def next_position(db: Database) -> float:
    """Past every pair there has been, since undo may bring a deleted one back to its place."""
    return float(db.execute("SELECT coalesce(max(last_position), 0) + 1 FROM id_blocks").fetchone()[0])


def add(
    db: Database,
    en: str,
    ko: str,
    *,
    origin_id: int | None = None,
    status: str = "confirmed",
    confidence: float | None = None,
    position: float | None = None,
) -> int:
    """Store normalised text as a new pair, at the end unless a position is given."""
    sql = "INSERT INTO pairs (en, ko, digest, position, origin_id, status, confidence) VALUES (?, ?, ?, ?, ?, ?, ?)"
    position = next_position(db) if position is None else position
    return int(
        db.execute(sql, [en, ko, digest(en, ko), position, origin_id, status, confidence]).lastrowid or 0
    )


def find(db: Database, en: str, ko: str) -> int | None:
    """The id of a pair with exactly this text."""
    sql = "SELECT id FROM pairs WHERE digest = ? AND en = ? AND ko = ?"
    row = db.execute(sql, [digest(en, ko), en, ko]).fetchone()
    return row[0] if row else None


def get_many(db: Database, ids: Iterable[int]) -> dict[int, Pair]:
    """Those of the pairs that exist, in the order of their ids."""
    sql = f"SELECT {COLUMNS} FROM pairs WHERE id {IN_LIST} ORDER BY id"
    return {row[0]: Pair(*row) for row in db.execute(sql, [id_list(ids)])}


def in_order(db: Database) -> Iterator[Pair]:
    return (Pair(*row) for row in db.execute(f"SELECT {COLUMNS} FROM pairs ORDER BY position, id"))


def count(db: Database) -> int:
    return settings.counter(db, "pairs")


def doubtful_ids(db: Database) -> list[int]:
    return [id_ for (id_,) in db.execute("SELECT id FROM pairs WHERE status = 'doubtful'")]
