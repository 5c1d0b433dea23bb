"""The reads behind a list of candidates that holds still while the ranking moves."""

import json
from collections.abc import Generator, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from typing import Any, cast

from ...align.links import method_labels
from ...store import candidates, terms
from ...store.terms import Decision
from .. import history
from ..handle import Workspace
from . import review
from .review import Candidate, Filter

Key = tuple[str, str]


@dataclass(frozen=True, slots=True)
class Ranking:
    """The top of a view as it is now."""

    top: list[Candidate]
    is_whole: bool
    watched: dict[Key, Candidate | None]
    """What became of the candidates that were asked about. None: it is no longer found."""


def ranking(
    workspace: Workspace, wanted: Filter, limit: int | None, watch: Sequence[Candidate] = ()
) -> Ranking:
    with workspace.reading() as db:
        with closing(cast(Generator[Candidate, None, None], review.listed(workspace, wanted))) as listed:
            top = list(islice(listed, limit))
        now = {c.key: c for en in {old.en for old in watch} for c in candidates.for_english(db, en)}
        # While mining is due, a missing candidate may be about to come back.
        is_settled = not review.is_behind(workspace)
    watched = {old.key: now.get(old.key) for old in watch if is_settled or old.key in now}
    return Ranking(top, limit is None or len(top) < limit, watched)


def decisions(workspace: Workspace, keys: Sequence[Key]) -> list[Decision | None]:
    with workspace.reading() as db:
        return terms.find_many(db, keys)


def view_sizes(workspace: Workspace) -> dict[str, int]:
    return {view: review.count(workspace, Filter(view)) for view in review.VIEWS}


def subject(workspace: Workspace, action: history.Action) -> Candidate | None:
    """The first candidate that an action decided on, as it stood then."""
    for change in history.changes(workspace, action, "decisions", limit=2):
        if (row := change.new or change.old) and row["evidence"]:
            then: dict[str, Any] = json.loads(row["evidence"])
            counts = then["count"], then["total"], method_labels(then["methods"])
            return Candidate(
                row["en"], row["ko"], then["word_class"], *counts, then["score"], 0, then["shelf"], "pending"
            )
    return None
