"""The part of the table of sentence pairs that is worth scoring, which keeps the cost linear."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import pairwise
from math import log

import numpy as np

from .chains import Bead, heaviest_chain
from .evidence import Side

_TILE_ROWS = 32
_MARGIN = 12
"""Sentences to either side of the anchors. It exceeds the largest group."""
_WIDEST_DRIFT = 150
"""How far the path may stray from a straight line between two anchors."""
_COMMONEST_ANCHOR_WORD = 100
"""In sentences. It bounds the work for each word, and commoner words say little about the place."""
_ANCHORS_PER_SENTENCE = 3
_FEWEST_ANCHOR_WORDS = 2


@dataclass(frozen=True)
class Tile:
    """The points (i, j) in `rows` and `columns`, where i English and j Korean sentences lie behind."""

    rows: range
    columns: range


def band(english: Side, korean: Side, en: range, ko: range) -> list[Tile]:
    """Tiles from the start to the end of two documents, around their anchors."""
    points = [(a.en_start, a.ko_start) for a in _anchors(english, korean, en, ko)]
    low, high = np.full(len(en) + 1, len(ko)), np.zeros(len(en) + 1, dtype=int)
    for (top, left), (bottom, right) in pairwise([(0, 0), *points, (len(en), len(ko))]):
        line = np.linspace(left, right, bottom - top + 1).astype(int)
        drift = _WIDEST_DRIFT if bottom - top > _WIDEST_DRIFT else right - left
        rows = slice(top, bottom + 1)
        low[rows] = np.minimum(low[rows], np.maximum(left, line - drift))
        high[rows] = np.maximum(high[rows], np.minimum(right, line + drift))
    tiles = []
    for top in range(0, len(en) + 1, _TILE_ROWS):
        near = slice(max(0, top - _MARGIN), top + _TILE_ROWS + _MARGIN)
        left, right = max(0, low[near].min() - _MARGIN), min(len(ko), high[near].max() + _MARGIN)
        tiles.append(Tile(range(top, min(top + _TILE_ROWS, len(en) + 1)), range(left, right + 1)))
    return tiles


def _anchors(english: Side, korean: Side, en: range, ko: range) -> list[Bead]:
    """Sentences that share rare words, in an order that both documents allow."""
    places = defaultdict(list)
    for j, sentence in enumerate(ko):
        for word in korean.found[sentence].tolist():
            places[word].append(j)
    candidates = []
    for i, sentence in enumerate(en):
        weights: defaultdict[int, float] = defaultdict(float)
        shared: Counter[int] = Counter()
        for word in english.words[sentence].tolist():
            if 0 < len(found := places.get(word, [])) <= _COMMONEST_ANCHOR_WORD:
                rarity = log(len(ko) / len(found))
                shared.update(found)
                for j in found:
                    weights[j] += rarity
        likely = [j for j, count in shared.items() if count >= _FEWEST_ANCHOR_WORDS]
        likely.sort(key=weights.__getitem__, reverse=True)
        candidates += [Bead(i, i + 1, j, j + 1, weights[j]) for j in likely[:_ANCHORS_PER_SENTENCE]]
    return heaviest_chain(candidates)
