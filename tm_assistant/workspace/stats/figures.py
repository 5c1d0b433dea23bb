"""How much the database holds, how far the review has come, and how much of the corpus the terms cover."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

from ...store import candidates, census, pairs, terms
from ...store.census import TermGroup
from ..handle import Workspace
from ..terminology.review import is_behind

DAYS = 28

_BOUNDS = (100, 10, 2, 1)
"""Counts of terms fall off by Zipf's law, so the bands are powers of ten, and the singletons stand apart."""


@dataclass(frozen=True, slots=True)
class Coverage:
    """Term pairs, or their occurrences: approved, already in a lexicon, and waiting in the queue."""

    accepted: int
    known: int
    pending: int

    @property
    def total(self) -> int:
        return self.accepted + self.known + self.pending


@dataclass(frozen=True, slots=True)
class Band:
    """The term pairs that occur from `least` to `most` times."""

    least: int
    most: int | None
    terms: Coverage


@dataclass(frozen=True, slots=True)
class Stats:
    database: Path
    bytes: int
    pairs: int
    doubtful: int
    origins: int
    glossary: int
    """Approved terms, the imported ones included."""
    dictionary: int
    accepted: int
    """In review. An edited candidate counts once, as accepted."""
    rejected: int
    pending: int
    weak: int
    verbatim: int
    pending_by_score: dict[int, int]
    """By the lower bound of each ten per cent that holds any, the best first."""
    decisions_by_day: dict[date, int]
    """The last `DAYS` days, today last."""
    occurrences: Coverage
    bands: tuple[Band, ...]
    up_to_date: bool


def stats(workspace: Workspace) -> Stats:
    with workspace.reading() as db:
        groups = census.term_groups(db, _BOUNDS)
        decided = [row for row in census.own_decisions(db) if row[1] != "replaced"]
        queued = [group for group in groups if group.standing == "pending"]
        days = [date.today() - timedelta(days=ago) for ago in reversed(range(DAYS))]
        return Stats(
            database=workspace.path.absolute(),
            bytes=census.size(db),
            pairs=pairs.count(db),
            doubtful=census.doubtful_pairs(db),
            origins=census.origins(db),
            glossary=terms.count_decisions(db).get("accepted", 0),
            dictionary=census.dictionary_entries(db),
            accepted=sum(count for _, verdict, count in decided if verdict == "accepted"),
            rejected=sum(count for _, verdict, count in decided if verdict == "rejected"),
            pending=sum(group.terms for group in queued),
            weak=candidates.count(db, candidates.Filter("weak")),
            verbatim=candidates.count(db, candidates.Filter("verbatim")),
            pending_by_score={
                10 * tenth: sum(group.terms for group in queued if group.tenth == tenth)
                for tenth in sorted({group.tenth for group in queued}, reverse=True)
            },
            decisions_by_day={day: sum(count for on, _, count in decided if on == day) for day in days},
            occurrences=_coverage((group.standing, group.occurrences) for group in groups),
            bands=tuple(_band(place, groups) for place in range(len(_BOUNDS))),
            up_to_date=not is_behind(workspace),
        )


def _band(place: int, groups: list[TermGroup]) -> Band:
    own = _coverage((group.standing, group.terms) for group in groups if group.band == place)
    return Band(_BOUNDS[place], _BOUNDS[place - 1] - 1 if place else None, own)


def _coverage(amounts: Iterable[tuple[str, int]]) -> Coverage:
    sums = dict.fromkeys(("accepted", "known", "pending"), 0)
    for standing, amount in amounts:
        sums[standing] += amount
    return Coverage(**sums)
