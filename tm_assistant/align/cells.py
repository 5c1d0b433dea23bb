"""Every English word against every Korean morpheme of its pair, for a whole batch, as flat arrays."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..text.languages import Language
from ..text.packing import TAGS, Packed, tag_mask
from . import classes

Ints = NDArray[np.int32]
Floats = NDArray[np.float32]

_REACH = range(-2, 3)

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
    grid: Ints
    """The cell's place among all that there were, before any was dropped."""
    slots: Ints
    """The reverse: for each of those places its cell, or -1."""

    @classmethod
    def of(cls, en: Words, ko: Words) -> "Cells":
        widths = np.where(en.counts * ko.counts > MOST_CELLS, 0, ko.counts)[en.pair]
        row = np.repeat(np.arange(len(widths), dtype=np.int32), widths)
        shift = (ko.firsts()[en.pair] - (np.cumsum(widths) - widths)).astype(np.int32)
        column = np.arange(len(row), dtype=np.int32) + shift[row]
        kinds, kind = _combinations(en.form, row, ko.form, column)
        grid = np.arange(len(row), dtype=np.int32)
        return cls(en, ko, row, column, kind, kinds, grid, grid)

    def only(self, kept: NDArray[np.int64]) -> "Cells":
        slots = np.full(len(self.slots), -1, dtype=np.int32)
        slots[self.grid[kept]] = np.arange(len(kept))
        return Cells(
            self.en,
            self.ko,
            self.row[kept],
            self.column[kept],
            self.kind[kept],
            self.kinds,
            self.grid[kept],
            slots,
        )

    def neighbours_of(self, cells: NDArray[np.int64]) -> Callable[[int, int], tuple[NDArray[np.bool_], Ints]]:
        """A function of rows down and columns right: which of `cells` have a neighbour there, and those neighbours."""
        pair, place = self.en.pair[self.row[cells]], self.grid[cells]
        height, width = self.en.counts[pair].astype(np.int32), self.ko.counts[pair].astype(np.int32)
        row, column = self.row[cells] - self.en.firsts()[pair], self.column[cells] - self.ko.firsts()[pair]
        has_row = {down: (row >= -down) & (row < height - down) for down in _REACH}
        has_column = {right: (column >= -right) & (column < width - right) for right in _REACH}

        def at(down: int, right: int) -> tuple[NDArray[np.bool_], Ints]:
            found = self.slots.take(place + down * width + right, mode="clip")
            inside = has_row[down] & has_column[right] & (found >= 0)
            return inside, found[inside]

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


def _combinations(en_forms: Ints, row: Ints, ko_forms: Ints, column: Ints) -> tuple[NDArray[np.int64], Ints]:
    """`Cells.kinds` and `Cells.kind`. Sorting numbers that carry their own place is four times as fast as `argsort`."""
    english, en_number = np.unique(en_forms, return_inverse=True)
    korean, ko_number = np.unique(ko_forms, return_inverse=True)
    size = max(len(row), 1)
    ordered, place = np.divmod(
        np.sort((en_number[row] * len(korean) + ko_number[column]) * size + np.arange(len(row))), size
    )
    is_first = np.diff(ordered, prepend=-1) > 0
    kind = np.empty(len(row), dtype=np.int32)
    kind[place] = np.cumsum(is_first) - 1
    left, right = np.divmod(ordered[is_first], max(len(korean), 1))
    return english[left].astype(np.int64) << 32 | korean[right], kind
