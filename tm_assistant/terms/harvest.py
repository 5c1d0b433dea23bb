"""Aligning a run of pairs and collecting their terms: the unit of work that a core takes on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ..align.aligner import align_words, character_links
from ..align.board import Board, Chance
from ..align.links import pack_links
from ..expressions.finder import finder_in_force
from ..lexicon import Lexicon
from ..text.english import lemmas
from ..text.packing import Packed
from . import sightings
from .extraction import sightings as find_sightings
from .sightings import Variant


@dataclass(frozen=True, slots=True)
class Knowledge:
    """What stays the same from one run of pairs to the next."""

    lexicon: Lexicon
    provisional: Lexicon


@dataclass(frozen=True, slots=True)
class Plot:
    """Pairs with their tokens, and the statistics' chances, whose `pair` counts from the first of them."""

    texts: Sequence[tuple[str, str]]
    en: Packed
    ko: Packed
    forms: Mapping[int, str]
    chances: NDArray[np.void]


@dataclass(frozen=True, slots=True)
class Harvest:
    """For each pair its packed links and sightings, and the variants that those name, with their anchors."""

    links: list[bytes]
    sightings: list[bytes]
    variants: dict[int, tuple[Variant, str]]


def harvest(knowledge: Knowledge, plot: Plot) -> Harvest:
    chances: list[dict[tuple[int, int], Chance]] = [{} for _ in plot.texts]
    for pair, i, j, forward, backward, support in plot.chances.tolist():
        chances[pair][i, j] = Chance(forward, backward, support, (forward * backward) ** 0.5)
    result, finder = Harvest([], [], {}), finder_in_force()
    for texts, en, ko, cells in zip(
        plot.texts, plot.en.unpack(plot.forms), plot.ko.unpack(plot.forms), chances, strict=True
    ):
        board = Board(*texts, en, ko, knowledge.lexicon, cells)
        align_words(board, knowledge.provisional, finder)
        seen = find_sightings(board)
        result.links.append(pack_links(character_links(board)))
        result.sightings.append(sightings.pack(seen))
        for sighting in seen:
            if (id_ := sightings.variant_id(sighting.variant)) not in result.variants:
                result.variants[id_] = sighting.variant, _anchors(board, sighting)
    return result


def _anchors(board: Board, sighting: sightings.Sighting) -> str:
    """The index forms of each English word, joined by `|`; after a tab, that of the longest Korean morpheme."""
    if not sighting.variant.ko:
        return ""
    (a, b), (c, d) = sighting.en, sighting.ko
    english = [
        _index_forms(form, board.en_text[start:end]) for form, _, start, end in board.en if a <= start < b
    ]
    korean = [form for form, _, start, _ in board.ko if c <= start < d]
    return " ".join(english) + "\t" + max(korean, key=len, default="")


@lru_cache(maxsize=1 << 16)
def _index_forms(form: str, written: str) -> str:
    return "|".join(sorted({form, form + "s", *lemmas(written.lower())}))
