"""One occurrence of a term pair, and the tallies that many of them add up to."""

import struct
from dataclasses import dataclass
from enum import IntFlag, auto
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..align.links import Method
from ..lexicon import korean_root
from ..text.digests import digest
from ..text.tokens import Span


class Trait(IntFlag):
    """What one occurrence shows of a term pair."""

    WHOLE = auto()
    """The English is a whole noun phrase, not a part of a longer one."""
    HEAD = auto()
    """The English ends its noun phrase, and modifies no further noun."""
    LOOSE = auto()
    """An unlinked noun adjoins one side, so the boundary may be wrong."""
    UNCOVERED = auto()
    """An English word in it has no link."""
    GUESSED = auto()
    """An unlinked Korean word was taken in."""
    ALONE = auto()
    """It is the whole segment: a heading or a label."""
    GLOSSED = auto()
    """The Korean gives the English in parentheses."""
    NAME = auto()
    """The English is capitalised where no rule asks for it."""
    PLAIN_MODIFIER = auto()
    """It opens with a word that can stand before any noun: new, given, first."""


INFLECTED = "inflected"
"""The class of a participle that Korean renders by a bare noun: right, but only a form of its verb."""
BARE_VERB = "bare"
"""The class of a verb that Korean renders by a bare noun, to which 하다 was added."""


class Variant(NamedTuple):
    """One way of writing a term pair. `ko` is empty where the English has no clear counterpart."""

    en: str
    ko: str
    word_class: str


Family = tuple[str, bool]
"""A Korean root, and whether it is a predicate."""


def family(ko: str, word_class: str) -> Family:
    """What the variants of one candidate share. 사용하다 and 사용되다 are one, and the noun 사용 another."""
    return korean_root(ko), word_class != "n" and ko.endswith("다")


class Sighting(NamedTuple):
    variant: Variant
    en: Span
    ko: Span
    confidence: float
    traits: int
    methods: int
    """One bit for each `Method`."""
    container: int
    """A byte that stands for the longer phrase around the English, if there is one."""


RECORD = np.dtype(
    [
        ("variant", "<i8"),
        ("spans", "<u2", 4),
        ("confidence", "u1"),
        ("traits", "<u2"),
        ("methods", "<u2"),
        ("container", "u1"),
    ]
)
"""A stored sighting."""
_RECORD = struct.Struct("<q4HB2HB")
"""The same, for writing a few at a time."""

FULL_CONFIDENCE = 255

# The columns of a variant's tallies. All are sums, so that a realigned pair can be taken out again.
COUNT, CONFIDENCE, CONTAINER, CONTAINER_SQUARED = range(4)
TRAITS = {trait: 4 + place for place, trait in enumerate(Trait)}
METHODS = {method: 4 + len(Trait) + method for method in Method}
TALLIES = 4 + len(Trait) + len(Method)


@dataclass(frozen=True, slots=True)
class VariantTally:
    variant: Variant
    en_key: str
    ko_key: str
    tallies: tuple[int, ...]


@lru_cache(maxsize=1 << 16)
def variant_id(variant: Variant) -> int:
    return digest(*variant)


def pack(sightings: list[Sighting]) -> bytes:
    return b"".join(
        [
            _RECORD.pack(
                variant_id(variant), *en, *ko, round(confidence * FULL_CONFIDENCE), traits, methods, container
            )
            for variant, en, ko, confidence, traits, methods, container in sightings
        ]
    )


def tally_changes(added: bytes, removed: bytes) -> tuple[list[int], NDArray[np.int64]]:
    """The variants whose tallies differ between two runs of packed sightings, and by how much."""
    records = np.frombuffer(added + removed, dtype=RECORD)
    signs = np.where(np.arange(len(records)) < len(added) // RECORD.itemsize, 1, -1)
    container = records["container"].astype(np.int64)
    columns = [1, records["confidence"], container, container**2]
    columns += [records["traits"] & trait.value > 0 for trait in Trait]
    columns += [records["methods"] >> method.value & 1 for method in Method]
    ids, which = np.unique(records["variant"], return_inverse=True)
    sums = np.stack([np.bincount(which, signs * column, len(ids)) for column in columns], axis=1)
    changed = sums.any(axis=1)
    return ids[changed].tolist(), sums[changed].astype(np.int64)
