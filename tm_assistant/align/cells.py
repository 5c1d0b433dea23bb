"""Every English word against every Korean morpheme of its pair, for a whole batch, as flat arrays."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..text.packing import TAGS, Packed, tag_mask
from ..text.tokens import Language
from . import classes

Ints = NDArray[np.int32]
Floats = NDArray[np.float32]

MOST_CELLS = 10_000
"""A pair with more is a page, not a sentence. It says little about words, and costs much."""


@dataclass(frozen=True, slots=True)
class Words:
    """The tokens of one side that can be linked."""

    pair: Ints
    place: Ints
    """Among all the tokens of its text."""
    form: Ints
    tag: NDArray[np.uint8]
    touches_next: NDArray[np.bool_]
    """Whether the next word follows with no token but a hyphen or a suffix between them."""
    adjoins_next: NDArray[np.bool_]
    """The same, but "of" may stand between them too: the two can be one term, as in bill of lading."""
    counts: NDArray[np.int64]
    """Words in each pair."""

    @classmethod
    def of(cls, side: Packed, language: Language, forms: Mapping[int, str]) -> "Words":
        tokens, owners = side.tokens, side.owners()
        grammar = [id_ for id_ in side.form_ids() if forms[id_] in classes.grammar_words(language)]
        linkable = tag_mask(classes.ENGLISH if language == "en" else classes.KOREAN)
        kept = np.flatnonzero(linkable[tokens["tag"]] & ~np.isin(tokens["form"], grammar))
        pair = owners[kept]
        within_word = tag_mask(("HYPH", "XSN", "XPN", "SO", "Z_SIOT"))[tokens["tag"]]
        is_of = np.isin(tokens["form"], [id_ for id_ in grammar if forms[id_] == "of"])

        def next_follows(passed_over: NDArray[np.bool_]) -> NDArray[np.bool_]:
            follows = (np.diff(np.cumsum(~passed_over)[kept]) == 1) & (np.diff(pair) == 0)
            return np.append(follows, False)[: len(kept)]

        return cls(
            pair.astype(np.int32),
            (kept - side.bounds[pair]).astype(np.int32),
            tokens["form"][kept].astype(np.int32),
            tokens["tag"][kept],
            next_follows(within_word),
            next_follows(within_word | is_of),
            np.bincount(pair, minlength=len(side.bounds) - 1),
        )

    def firsts(self) -> NDArray[np.int64]:
        return np.cumsum(self.counts) - self.counts


@dataclass(frozen=True, slots=True)
class Cells:
    """Cell `c` sets English word `row[c]` against Korean word `column[c]`. A pair's cells lie row by row."""

    en: Words
    ko: Words
    row: Ints
    column: Ints
    kind: Ints
    """The cell's place in `kinds`."""
    kinds: NDArray[np.int64]
    """Each distinct combination of two forms, as `english << 32 | korean`, ascending."""

    @classmethod
    def of(cls, en: Words, ko: Words) -> "Cells":
        widths = np.where(en.counts * ko.counts > MOST_CELLS, 0, ko.counts)[en.pair]
        row = np.repeat(np.arange(len(widths), dtype=np.int32), widths)
        shift = (ko.firsts()[en.pair] - (np.cumsum(widths) - widths)).astype(np.int32)
        column = np.arange(len(row), dtype=np.int32) + shift[row]
        kinds, kind = np.unique(en.form[row].astype(np.int64) << 32 | ko.form[column], return_inverse=True)
        return cls(en, ko, row, column, kind.astype(np.int32), kinds)

    def neighbours_of(
        self, cells: NDArray[np.int64]
    ) -> Callable[[int, int], tuple[NDArray[np.bool_], NDArray[np.int64]]]:
        """A function of rows down and columns right: which of `cells` have a neighbour there, and those neighbours."""
        pair = self.en.pair[self.row[cells]]
        height, width = self.en.counts[pair], self.ko.counts[pair]
        row, column = self.row[cells] - self.en.firsts()[pair], self.column[cells] - self.ko.firsts()[pair]

        def at(down: int, right: int) -> tuple[NDArray[np.bool_], NDArray[np.int64]]:
            inside = (row >= -down) & (row < height - down) & (column >= -right) & (column < width - right)
            return inside, (cells + down * width + right)[inside]

        return at

    def class_fit(self, fits: Mapping[str, float], otherwise: float) -> Floats:
        """For each cell, the value that `fits` gives its English and Korean class, written as `NV`."""
        table = np.array(
            [
                [fits.get(classes.ENGLISH.get(e, "") + classes.KOREAN.get(k, ""), otherwise) for k in TAGS]
                for e in TAGS
            ],
            dtype=np.float32,
        )
        return table[self.en.tag[self.row], self.ko.tag[self.column]]
