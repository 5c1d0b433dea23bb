"""Counts over the whole database."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from .database import Database


@dataclass(frozen=True, slots=True)
class TermGroup:
    """Term pairs of the corpus that stand alike."""

    standing: str
    """accepted, known or pending."""
    band: int
    """The index of the first of the bounds that their count reaches."""
    tenth: int
    """Of the score: 9 from 90% up."""
    terms: int
    occurrences: int


def size(db: Database) -> int:
    return int(
        db.execute("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size").fetchone()[0]
    )


def origins(db: Database) -> int:
    return db.table("origins").count


def dictionary_entries(db: Database) -> int:
    return db.table("dictionary").count


def doubtful_pairs(db: Database) -> int:
    return db.table("pairs").count_where("status = 'doubtful'")


def term_groups(db: Database, bounds: Sequence[int]) -> list[TermGroup]:
    """The accepted, known and queued term pairs, by descending `bounds` on how often they occur."""
    band = " + ".join(f"(c.count < {bound:d})" for bound in bounds)
    figures = f"{band}, min(CAST(c.score * 10 AS INTEGER), 9), count(*), sum(c.count)"
    sql = f"""SELECT iif(c.shelf = 'known', 'known', 'pending'), {figures}
              FROM candidates AS c LEFT JOIN decisions AS d USING (en_key, ko_key)
              WHERE +c.shelf IN ('queue', 'known') AND d.id IS NULL GROUP BY 1, 2, 3
              UNION ALL SELECT 'accepted', {figures}
              FROM decisions AS d CROSS JOIN candidates AS c USING (en_key, ko_key)
              WHERE d.verdict = 'accepted' GROUP BY 2, 3"""
    return [TermGroup(*row) for row in db.execute(sql)]


def own_decisions(db: Database) -> list[tuple[date, str, int]]:
    """The local day, the verdict and the number of the decisions that came from no imported glossary."""
    sql = """SELECT date(decided_at, 'localtime'), verdict, count(*) FROM decisions
             WHERE origin_id IS NULL GROUP BY 1, 2"""
    return [(date.fromisoformat(day), verdict, count) for day, verdict, count in db.execute(sql)]
