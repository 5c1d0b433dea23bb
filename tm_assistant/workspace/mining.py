"""Bringing the index, the links and the candidates up to date. It resumes wherever it was stopped."""

from dataclasses import dataclass

from ..store import candidates, due
from . import linking, ranking
from .collector import collector_paused
from .handle import Workspace
from .indexing import index
from .progress import Progress, silent


@dataclass(frozen=True, slots=True)
class Mined:
    pairs: int
    """Pairs that were aligned."""
    new_candidates: int
    """Candidates that entered the queue."""


def mine(workspace: Workspace, progress: Progress = silent, *, everything: bool = False) -> Mined:
    """Do the work that is due; with `everything`, rebuild all that was computed. Decisions are never touched."""
    aligned, arrivals = 0, set[tuple[str, str]]()
    with workspace.mining, workspace.explaining(), collector_paused():
        if everything:
            with workspace.writing() as db:
                due.rebuild_all(db)
        while True:
            index(workspace, progress)
            provisional = set(candidates.provisional_entries(workspace.db))
            aligned += linking.link(workspace, progress)
            arrivals |= ranking.rank(workspace, progress)
            if fed_back := set(candidates.provisional_entries(workspace.db)) - provisional:
                linking.feed_back(workspace, fed_back)
                linking.link(workspace, progress)
                arrivals |= ranking.rank(workspace, progress)
            ranking.retune(workspace, progress)
            if not due.anything(workspace.db):
                return Mined(aligned, len(arrivals))
