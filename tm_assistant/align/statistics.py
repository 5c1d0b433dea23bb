"""Word-translation probabilities in both directions, learned by expectation-maximisation.

Each Korean morpheme chooses an English word, and each English word a Korean morpheme. The two
directions share one table of counts, which gains only where they agree. A cell is judged by the
counts of the *other* cells, so a word that is seen once cannot vouch for itself: it is placed by the
priors, its class and its neighbours' links. Earlier batches enter as counts, so learning extends.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..lexicon import Lexicon
from ..text.packing import Packed
from . import priors
from .cells import Cells, Floats, Ints, Words

ROUNDS = 6
OPEN_ROUNDS = 2
HOPELESS = 0.01
"""After those rounds, cells with less chance are dropped. Sound is slow to compare, so it waits until then."""

NOVELTY = 3.0
"""Imagined sightings of each word with a translation not met before."""
UNLINKED = 0.6
"""The weight of "no word translates this", against a word of which nothing is known."""
RIVALRY = 0.75
"""How far a word that is taken is withheld from others. Under 1, since a word may have two partners."""

CLASS_FIT = {
    **{"NN": 1.0, "NV": 0.25, "NJ": 0.25, "NC": 0.15, "NF": 0.25},
    **{"VN": 0.8, "VV": 2.0, "VJ": 0.4},
    **{"JN": 0.8, "JJ": 2.5, "JV": 0.4, "JF": 0.4, "JR": 0.4},
    **{"RR": 2.5, "RJ": 0.8, "RN": 0.3, "RF": 0.6},
    **{"FF": 1.5, "FR": 0.6, "FV": 0.4, "##": 2.0, "#F": 0.5, "CC": 1.0},
}
CLASS_MISFIT = 0.1

# What a link adds to the odds of the cells around it.
IN_ORDER_IN_PHRASE = 12.0
IN_ORDER = 2.5
REVERSED = 4.0
NEARBY = 1.0
SAME_WORD = 2.0

ADJOINED = 1.0
"""What a word counts for that adjoins a link and points at it."""

_UNSEEN_WORDS = 2000
"""Keeps a tiny corpus from believing that it has seen the whole vocabulary."""
_NOTABLE = 0.1
"""Smaller chances are neither passed on to neighbours, nor reported, nor stored."""

CHANCE = np.dtype(
    [
        ("pair", "<i4"),
        ("en", "<i4"),
        ("ko", "<i4"),
        ("forward", "<f4"),
        ("backward", "<f4"),
        ("support", "<f4"),
    ]
)
"""`forward`: that the morpheme comes from this English word. `backward`: the reverse.
`support`: how often the two were linked elsewhere."""


@dataclass(frozen=True, slots=True)
class Counts:
    """Expected links by `english << 32 | korean`, and how often each form was seen."""

    kinds: NDArray[np.int64]
    links: Floats
    seen: Mapping[int, float]


def estimate(
    en: Packed,
    ko: Packed,
    forms: Mapping[int, str],
    lexicon: Lexicon,
    earlier: Counts,
    new: NDArray[np.bool_],
    on_round: Callable[[], None] = lambda: None,
) -> tuple[NDArray[np.void], Counts]:
    """The notable `CHANCE`s of a batch by pair, and what its `new` pairs add to the `earlier` counts."""
    cells = Cells.of(Words.of(en, "en", forms), Words.of(ko, "ko", forms))
    model = _Model(cells, forms, lexicon, earlier, new)
    for number in range(ROUNDS):
        on_round()
        if number == OPEN_ROUNDS:
            model.drop_hopeless()
            model.hear_sounds(forms)
        model.improve()
    return model.chances(), model.learned(new)


def _sums(groups: Ints, values: Floats | None, size: int) -> Floats:
    return np.bincount(groups, values, size).astype(np.float32)


class _Side:
    """For each word of one side: how often its form occurs elsewhere, and its share of all words."""

    def __init__(self, words: Words, earlier: Counts, new: NDArray[np.bool_]) -> None:
        forms, which = np.unique(words.form, return_inverse=True)
        before = np.array([earlier.seen.get(form, 0.0) for form in forms.tolist()], dtype=np.float32)
        fresh = np.bincount(which, new[words.pair], len(forms))
        seen = np.maximum(before + fresh, np.bincount(which, minlength=len(forms))).astype(np.float32)
        self.added = {form: n for form, n in zip(forms.tolist(), fresh.tolist(), strict=True) if n}
        self.trials: Floats = seen[which] - 1 + np.float32(NOVELTY)
        # Flattened, since a rare word is likelier to be some word's translation than its frequency says.
        self.share: Floats = (np.sqrt(seen) / (np.sqrt(seen).sum() + _UNSEEN_WORDS))[which]


class _Model:
    def __init__(
        self,
        cells: Cells,
        forms: Mapping[int, str],
        lexicon: Lexicon,
        earlier: Counts,
        new: NDArray[np.bool_],
    ) -> None:
        self.cells = cells
        self.en, self.ko = _Side(cells.en, earlier, new), _Side(cells.ko, earlier, new)
        ko_ids = {forms[id_]: id_ for id_ in np.unique(cells.ko.form).tolist()}
        self.prior, factor = priors.lexicon_prior(cells.kinds, forms, ko_ids, lexicon)
        self.allowed = factor > 0
        # A pair that was learned before is part of the earlier counts, and must not vouch for itself.
        again = _sums(cells.kind[~new[cells.en.pair][cells.row]], None, len(cells.kinds))
        self.earlier = np.maximum(priors.spread(cells.kinds, earlier.kinds, earlier.links) - again, 0)
        self.fit = cells.class_fit(CLASS_FIT, CLASS_MISFIT)
        self.novel = np.float32(NOVELTY) * factor[cells.kind] * self.fit
        self.agreed = self.forward = self.backward = np.zeros(len(cells.row), dtype=np.float32)
        self.support = self.credit = self.agreed
        self.known_fit = np.sqrt(self.fit)

    def drop_hopeless(self) -> None:
        kept = np.flatnonzero(np.maximum(self.forward, self.backward) > HOPELESS)
        self.cells = self.cells.only(kept)
        self.fit, self.known_fit, self.novel = self.fit[kept], self.known_fit[kept], self.novel[kept]
        self.agreed, self.credit = self.agreed[kept], self.credit[kept]

    def hear_sounds(self, forms: Mapping[int, str]) -> None:
        cells = self.cells
        open_cells = cells.kind[(self.agreed > _NOTABLE / 10) & (self.fit >= CLASS_FIT["JN"])]
        unknown = np.unique(open_cells[self.prior[open_cells] < priors.SOUNDS])
        self.prior[unknown] += priors.sound_prior(cells.kinds[unknown], forms)

    def improve(self) -> None:
        cells, row, column = self.cells, self.cells.row, self.cells.column
        counts = (self.earlier + _sums(cells.kind, self.credit, len(cells.kinds))) * self.allowed
        self.support = np.maximum(counts[cells.kind] - self.credit, 0)
        known = (self.support + (self.prior * self.allowed)[cells.kind]) * self.known_fit
        context, in_row, in_column = self._surroundings()
        rows, columns = len(cells.en.form), len(cells.ko.form)
        forward = (known / self.ko.share[column] + self.novel) / self.en.trials[row] * context
        backward = (known / self.en.share[row] + self.novel) / self.ko.trials[column] * context
        forward *= self._free(row, rows, in_row)
        backward *= self._free(column, columns, in_column)
        self.forward = forward / (_sums(column, forward, columns) + np.float32(UNLINKED))[column]
        self.backward = backward / (_sums(row, backward, rows) + np.float32(UNLINKED))[row]
        self.agreed = self.forward * self.backward
        # A word chooses one partner only. The rest of a longer partner (슈퍼 클래스) counts by adjoining it.
        adjoined = np.maximum(self.forward * in_row, self.backward * in_column)
        self.credit = np.minimum(self.agreed + np.float32(ADJOINED) * adjoined, 1)

    def _free(self, words: Ints, size: int, adjoining: Floats) -> Floats:
        """For each cell, how far its word is still to be had."""
        taken: Floats = np.minimum(_sums(words, self.agreed, size)[words] - self.agreed - adjoining, 1)
        return 1 - np.float32(RIVALRY) * taken

    def _surroundings(self) -> tuple[Floats, Floats, Floats]:
        """For each cell: the odds that nearby links lend it, and the links that adjoin it in its row and column."""
        cells = self.cells
        context = np.ones(len(cells.row), dtype=np.float32)
        in_row, in_column = np.zeros_like(context), np.zeros_like(context)
        linked = np.flatnonzero(self.agreed > _NOTABLE)
        strength, row, column = self.agreed[linked], cells.row[linked], cells.column[linked]
        neighbours = cells.neighbours_of(linked)

        def lend(into: Floats, down: int, right: int, odds: float | NDArray[np.generic]) -> None:
            inside, found = neighbours(down, right)
            into[found] += np.multiply(strength, odds)[inside]

        for step in (-1, 1):
            en_touches = cells.en.touches_next[row + min(step, 0)]
            ko_touches = cells.ko.touches_next[column + min(step, 0)]
            lend(context, step, step, np.where(en_touches & ko_touches, IN_ORDER_IN_PHRASE, IN_ORDER))
            lend(context, step, -step, REVERSED)
            lend(in_row, 0, step, ko_touches)
            lend(in_column, step, 0, cells.en.adjoins_next[row + min(step, 0)])
            for down, right in ((1, 2), (1, -2), (2, 1), (2, -1)):
                lend(context, step * down, right, NEARBY)
        return context + np.float32(SAME_WORD) * (in_row + in_column), in_row, in_column

    def chances(self) -> NDArray[np.void]:
        cells = self.cells
        kept = np.flatnonzero(np.maximum(self.forward, self.backward) > 2 * _NOTABLE)
        found = np.empty(len(kept), dtype=CHANCE)
        found["pair"] = cells.en.pair[cells.row[kept]]
        found["en"], found["ko"] = cells.en.place[cells.row[kept]], cells.ko.place[cells.column[kept]]
        found["forward"], found["backward"] = self.forward[kept], self.backward[kept]
        found["support"] = self.support[kept]
        return found

    def learned(self, new: NDArray[np.bool_]) -> Counts:
        cells = self.cells
        links = _sums(cells.kind, self.credit * new[cells.en.pair][cells.row], len(cells.kinds))
        kept = links > _NOTABLE
        return Counts(cells.kinds[kept], links[kept], self.en.added | self.ko.added)
