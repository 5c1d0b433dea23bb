"""Reviewing term candidates: the queue, the evidence for each, and the decisions.

A decision is committed when its function returns. `mining.mine` then realigns the pairs that it touches.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...errors import TmaError
from ...lexicon import english_key, korean_key, korean_root
from ...store import alignments, candidates, due, pairs, settings, tag_index, terms
from ...store.candidates import VIEWS, Candidate, Filter
from ...store.database import Database
from ...store.terms import Verdict
from ...terms.sightings import family
from ...text.hangul import has_hangul
from ...text.languages import Language
from ...text.normalise import normalise
from ...text.packing import analyser_version
from ...text.tokens import Span
from ..handle import Workspace

__all__ = [
    "VIEWS",
    "Candidate",
    "Example",
    "Filter",
    "accept",
    "count",
    "decide",
    "examples",
    "listed",
    "reject",
]

_PAIRS_AT_ONCE = 128
_MOST_PAIRS_READ = 10_000


@dataclass(frozen=True, slots=True)
class Example:
    """A sentence pair that holds a candidate, and where."""

    pair_id: int
    en: str
    ko: str
    en_span: Span
    ko_span: Span


def listed(workspace: Workspace, wanted: Filter | None = None) -> Iterator[Candidate]:
    """Candidates in the queue's order, read as they are asked for. Finish or close it before writing."""
    with workspace.explaining():
        yield from candidates.listed(workspace.db, wanted or Filter())


def count(workspace: Workspace, wanted: Filter | None = None) -> int:
    with workspace.reading() as db:
        return candidates.count(db, wanted or Filter())


def is_behind(workspace: Workspace) -> bool:
    """Whether `mining.mine` has work to do."""
    with workspace.reading() as db:
        is_outdated = settings.get(db, "analyser") not in (None, analyser_version())
        return is_outdated or due.anything(db) or bool(settings.get(db, "rescoring"))


def examples(workspace: Workspace, candidate: Candidate, limit: int = 50) -> list[Example]:
    """The first pairs in which the candidate is linked."""
    with workspace.reading() as db:
        variants = alignments.variant_anchors(db, english_key(candidate.en))
        own = [
            v
            for v in variants
            if family(v[1].ko, v[1].word_class) == family(candidate.ko, candidate.word_class)
        ]
        own = own or [v for v in variants if korean_root(v[1].ko) == korean_root(candidate.ko)]
        found: dict[int, tuple[Span, Span]] = {}
        for page in _likely_pairs(db, list(dict.fromkeys(anchors for _, _, anchors in own))):
            if len(found) >= min(limit, candidate.count):
                break
            found |= alignments.sighted(db, page, [id_ for id_, _, _ in own])
        stored = pairs.get_many(db, sorted(found)[:limit])
    return [Example(id_, pair.en, pair.ko, *found[id_]) for id_, pair in stored.items()]


def _likely_pairs(db: Database, anchors: list[str]) -> Iterator[list[int]]:
    """Pages of pairs with both sides' words; then with the English alone, as Kiwi may have cut the Korean otherwise."""
    for with_korean in (True, False):
        for english, _, korean in (anchor.partition("\t") for anchor in anchors):
            wanted: list[tuple[Language, list[str]]] = [("en", forms.split("|")) for forms in english.split()]
            holding = tag_index.pairs_with_all(db, [("ko", [korean]), *wanted] if with_korean else wanted)
            for first in range(0, min(len(holding), _MOST_PAIRS_READ), _PAIRS_AT_ONCE):
                yield holding[first : first + _PAIRS_AT_ONCE].tolist()


def accept(
    workspace: Workspace, en: str, ko: str, *, note: str = "", instead_of: Candidate | None = None
) -> None:
    """Approve a pair, proposed or not. `instead_of` is the candidate that it was edited from."""
    en, ko = checked_pair(en, ko)
    with workspace.action(f"accept {en} → {ko}") as db:
        if instead_of and instead_of.key != (english_key(en), korean_key(ko)):
            _store(db, instead_of.en, instead_of.ko, "replaced")
        _store(db, en, ko, "accepted", note)


def reject(workspace: Workspace, en: str, ko: str) -> None:
    """Rule a pair out: it is not linked, proposed or used in a draft again."""
    decide(workspace, [(en, ko)], "rejected")


def decide(workspace: Workspace, term_pairs: Sequence[tuple[str, str]], verdict: Verdict) -> None:
    """Accept or reject several pairs as one action."""
    checked = [checked_pair(en, ko) for en, ko in term_pairs]
    what = " → ".join(checked[0]) if len(checked) == 1 else f"{len(checked)} terms"
    with workspace.action(f"{verdict.removesuffix('ed')} {what}") as db:
        for en, ko in checked:
            _store(db, en, ko, verdict)


def checked_pair(en: str, ko: str) -> tuple[str, str]:
    """Both sides on one line and in normal form."""
    en, ko = (" ".join(normalise(side).split()) for side in (en, ko))
    if not en or not ko:
        raise TmaError(f"the {'Korean' if en else 'English'} side of a term cannot be empty")
    if has_hangul(en) and not has_hangul(ko):
        raise TmaError(f"the English comes first: did you mean {ko} → {en}?")
    return en, ko


def _store(db: Database, en: str, ko: str, verdict: Verdict, note: str = "") -> None:
    evidence = candidates.snapshot(db, en, ko)
    is_copied = verdict == "accepted" and en.lower() == ko.lower()
    terms.decide(
        db,
        en,
        ko,
        verdict,
        usage="do-not-translate" if is_copied else "",
        word_class=evidence["word_class"] if evidence else "",
        note=normalise(note),
        evidence=evidence,
    )
