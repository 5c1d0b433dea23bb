"""Filling the empty targets of a file with matches and drafts."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from ...formats.jobs.job import Fill, Job
from ...text.languages import Language
from ...translate.display import with_doubts
from ...translate.draft import Basis
from ...translate.drafting import Suggestion
from ..handle import Workspace
from ..memory.indexing import index
from ..progress import Progress, silent
from .translating import Options, TooLong, suggest

UNMARKED_NOTICE = "Doubts stand in [?brackets], and a sentence with no match is as it was."
"""For a copy whose format cannot mark a draft."""


@dataclass(slots=True)
class Pretranslated:
    """Counts of segments."""

    by_basis: Counter[Basis] = field(default_factory=Counter)
    to_check: int = 0
    """Of the drafts, those with a doubt."""
    tags_to_place: int = 0
    """Of the filled ones, those whose inline tags follow the text."""
    unmatched: int = 0
    translated_before: int = 0
    too_long: list[str] = field(default_factory=list)
    """The places of segments that were not looked up. They count as unmatched."""


def pretranslate(
    workspace: Workspace,
    job: Job,
    out: Path,
    options: Options,
    progress: Progress = silent,
    *,
    assemble: bool = True,
    force: bool = False,
) -> Pretranslated:
    """Write a copy of the file. Every target but an undisputed exact match is marked as needing review.

    Where the format has no such mark, each doubt stands in the text, in [?brackets].
    """
    job.check_copy(out, force=force)
    index(workspace, progress)
    report, fills, marks_drafts = Pretranslated(), {}, job.marks_drafts(out)
    known: dict[tuple[str, Language], Suggestion] = {}
    for n, segment in enumerate(job.segments):
        progress("Translating", n, len(job.segments))
        if segment.target:
            report.translated_before += 1
            continue
        key = segment.source, segment.source_language
        try:
            suggestion = known[key] = known.get(key) or suggest(workspace, *key, options)
        except TooLong:
            suggestion = Suggestion(*key)
            report.too_long.append(segment.place)
        draft = suggestion.draft
        if draft is None or (draft.basis is Basis.ASSEMBLED and not assemble):
            report.unmatched += 1
            continue
        report.by_basis[draft.basis] += 1
        report.to_check += bool(draft.doubts)
        report.tags_to_place += segment.tags is not None
        is_settled = draft.basis is Basis.EXACT and len(suggestion.drafts) == 1
        text = draft.text if marks_drafts else with_doubts(draft)
        fills[n] = Fill(segment.as_it_fits(text), needs_review=not is_settled)
    job.save(out, fills, force=force)
    return report
