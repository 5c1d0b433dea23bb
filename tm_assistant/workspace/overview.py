"""What an interface shows of the whole database."""

from dataclasses import dataclass

from ..store import candidates, database, pairs, terms
from .handle import Workspace


@dataclass(frozen=True, slots=True)
class Overview:
    pairs: int
    to_review: int
    accepted: int


def overview(workspace: Workspace) -> Overview:
    with workspace.reading() as db:
        accepted = terms.count_decisions(db).get("accepted", 0)
        return Overview(pairs.count(db), candidates.count(db, candidates.Filter()), accepted)


def revision(workspace: Workspace) -> int:
    """Differs from the last answer in this thread if another thread or process has written since."""
    with workspace.explaining():
        return database.data_version(workspace.db)
