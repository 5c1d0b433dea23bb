"""The postings of frequent tokens as bitmaps, kept between look-ups.

Reading those of "the" or 을 would take most of a look-up's time. Each block of the index has a version, so
after an edit, by this process or another, only the blocks that changed are read again.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..text.languages import Language
from . import tag_index
from .database import Database

Bytes = NDArray[np.uint8]
Versions = dict[int, int]

_FREQUENT = 400
"""A token is kept if it is in one pair of this many. Rarer ones are as quickly read."""

_BYTES_KEPT = 48 << 20


@dataclass(frozen=True, slots=True)
class _Kept:
    versions: Versions
    values: Bytes


class IndexCache:
    """Threads may share it: what it holds is replaced, never changed."""

    def __init__(self) -> None:
        self._sizes: dict[Language, _Kept] = {}
        self._bitmaps: dict[int, _Kept] = {}

    def sizes(self, db: Database, language: Language, versions: Versions) -> Bytes:
        """`tag_index.sizes`. `versions` are `tag_index.versions` in the same transaction."""
        kept = self._sizes.get(language)
        if kept is None or kept.versions != versions:
            kept = self._sizes[language] = _Kept(versions, tag_index.sizes(db, language))
        return kept.values

    def mask(self, db: Database, tag_id: int, versions: Versions) -> Bytes:
        """By pair id: 1 if the pair holds the token."""
        length = (max(versions, default=-1) + 1) << tag_index.BLOCK_BITS
        kept = self._bitmaps.get(tag_id)
        if kept is None:
            mask, holders = np.zeros(length, np.uint8), tag_index.holders(db, tag_id)
        else:
            mask = np.unpackbits(kept.values, count=length)
            if kept.versions == versions:
                return mask
            changed = [block for block, version in versions.items() if kept.versions.get(block) != version]
            mask.reshape(-1, 1 << tag_index.BLOCK_BITS)[changed] = 0
            holders = tag_index.holders(db, tag_id, changed)
        mask[holders] = 1
        if kept or len(holders) * _FREQUENT > length:
            if len(self._bitmaps) * length // 8 > _BYTES_KEPT:
                self._bitmaps = {}
            self._bitmaps[tag_id] = _Kept(versions, np.packbits(mask))
        return mask
