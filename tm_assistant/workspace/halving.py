"""Proposals for making two pairs of one."""

import re
from dataclasses import dataclass

from ..splitter.joining import as_sentences
from ..store.pairs import Pair
from ..text.sentences import sentence_spans
from ..text.tokens import Language
from . import splits
from .curating import Sides
from .handle import Workspace

_MOST_SENTENCES = 12
"""Of a long paragraph, only the first boundaries are proposed."""


@dataclass(frozen=True, slots=True)
class Proposal:
    """Each side's text, and where its second half begins."""

    en: str
    ko: str
    en_cut: int
    ko_cut: int
    is_reworded: bool = False
    """A Korean compound sentence was rewritten as two."""

    def halves(self) -> tuple[Sides, Sides]:
        return (self.en[: self.en_cut], self.ko[: self.ko_cut]), (
            self.en[self.en_cut :],
            self.ko[self.ko_cut :],
        )

    @property
    def imbalance(self) -> float:
        """How much the share of the first half differs between the sides."""
        return abs(self.en_cut / len(self.en) - self.ko_cut / len(self.ko)) if self.en and self.ko else 0


def proposals(workspace: Workspace, pair: Pair, cursor: tuple[Language, int] | None = None) -> list[Proposal]:
    """The best first. With a `cursor`, the first cuts that side there. Rewording loads Kiwi."""
    found = _at_sentences(workspace, pair)
    if cursor is None:
        return found
    side, cut = cursor
    text = pair.ko if side == "en" else pair.en
    starts = [start for start, _ in sentence_spans(text)[1:]] or [
        word.end() for word in re.finditer(r"\s+", text)
    ]
    others = starts or [len(text)]
    own = [Proposal(pair.en, pair.ko, *((cut, other) if side == "en" else (other, cut))) for other in others]
    fitting = [p for p in found if (p.en_cut if side == "en" else not p.is_reworded and p.ko_cut) == cut > 0]
    return list(dict.fromkeys([*fitting, _balanced(own)[0], *found]))


def _at_sentences(workspace: Workspace, pair: Pair) -> list[Proposal]:
    en_cuts, ko_cuts = (
        [start for start, _ in sentence_spans(side)[1:_MOST_SENTENCES]] for side in (pair.en, pair.ko)
    )
    if en_cuts and ko_cuts:
        if len(en_cuts) == len(ko_cuts):
            return [Proposal(pair.en, pair.ko, *cuts) for cuts in zip(en_cuts, ko_cuts, strict=True)]
        return _balanced([Proposal(pair.en, pair.ko, en, ko) for en in en_cuts for ko in ko_cuts])[
            : len(en_cuts) + 1
        ]
    reworded = []
    if en_cuts and pair.ko:
        for clauses in splits.splitter(workspace).alternatives(pair.ko, "ko"):
            first, second = as_sentences(clauses)
            reworded += [Proposal(pair.en, f"{first} {second}", cut, len(first) + 1, True) for cut in en_cuts]
    as_it_is = Proposal(pair.en, pair.ko, [*en_cuts, len(pair.en)][0], [*ko_cuts, len(pair.ko)][0])
    return [*_balanced(reworded), as_it_is]


def _balanced(found: list[Proposal]) -> list[Proposal]:
    return sorted(found, key=lambda proposal: proposal.imbalance)
