"""The part that each token plays when two sentences are compared."""

from collections.abc import Callable, Mapping
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from ..text.packing import TAGS, Packed
from ..text.tokens import CODE, Token

Forms = Callable[[list[int]], Mapping[int, str]]
"""Gives the forms of tag ids."""

LARGEST_SIZE = 255
"""A size is kept in one byte, so this stands for any greater one too."""


class Kind(IntEnum):
    """Numbers and placeholders are slots: any number fills the place of another. Tags and marks take no place."""

    WORD = 0
    NUMBER = 1
    PLACEHOLDER = 2
    TAG = 3
    MARK = 4


_MARKS = ("SYM", "HYPH", ".", ",", ":", "(", ")", '"', "SF", "SP", "SS", "SSO", "SSC", "SE", "SO", "SW")
_BY_TAG = (
    dict.fromkeys(TAGS, Kind.WORD) | dict.fromkeys(_MARKS, Kind.MARK) | {"CD": Kind.NUMBER, "SN": Kind.NUMBER}
)
_BY_PACKED_TAG = np.array([_BY_TAG[tag] for tag in TAGS], np.uint8)
_BY_OPENING = {"<": Kind.TAG, **dict.fromkeys("%{$", Kind.PLACEHOLDER)}
_PACKED_CODE = TAGS.index(CODE)


def kind_of(token: Token) -> Kind:
    if token.tag == CODE:
        return _BY_OPENING.get(token.form[:1], Kind.WORD)
    return _BY_TAG.get(token.tag, Kind.MARK)


def kinds_of(packed: Packed, forms: Forms) -> NDArray[np.uint8]:
    """`kind_of` for every token."""
    kinds: NDArray[np.uint8] = _BY_PACKED_TAG[packed.tokens["tag"]]
    codes = np.flatnonzero(packed.tokens["tag"] == _PACKED_CODE)
    if len(codes):
        ids = packed.tokens["form"][codes].tolist()
        known = forms(list(set(ids)))
        kinds[codes] = [_BY_OPENING.get(known[id_][:1], Kind.WORD) for id_ in ids]
    return kinds


def sizes_of(packed: Packed, forms: Forms) -> NDArray[np.uint8]:
    """Two rows: how many places each text has, and how many of those are slots."""
    kinds, owners, count = kinds_of(packed, forms), packed.owners(), len(packed.bounds) - 1
    placed = kinds < Kind.TAG
    rows = [np.bincount(owners[chosen], minlength=count) for chosen in (placed, placed & (kinds > Kind.WORD))]
    return np.minimum(rows, LARGEST_SIZE).astype(np.uint8)
