"""What is believed of two words before the corpus is heard: the lexicon, identity, shared syllables, sound."""

from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from ..lexicon import Lexicon, Tier, korean_key, korean_root, korean_stem
from .affixes import derivations
from .cells import Floats
from .loans import loan_similarity

# In imagined sightings of the two words as each other's translation.
LISTED = 1.0
PART_OF_LISTED = 0.4
BASE_LISTED = 0.3
IDENTICAL = 5.0
SOUNDS = 1.0

SHARED_SYLLABLE = 6.0
"""Sino-Korean synonyms often share a character (변환, 전환). This multiplies the odds of an unlisted pair."""


def lexicon_prior(
    kinds: NDArray[np.int64], forms: Mapping[int, str], ko_ids: Mapping[str, int], lexicon: Lexicon
) -> tuple[Floats, Floats]:
    """For each kind of cell: its imagined sightings, and the factor on its odds, which is 0 if it was rejected."""
    listed: dict[int, float] = {}
    rejected, syllables = [], set[int]()
    for en in np.unique(kinds >> 32).tolist():
        for form, weight in _believed(forms[en], lexicon):
            if form in ko_ids:
                key = en << 32 | ko_ids[form]
                listed[key] = max(weight, listed.get(key, 0.0))
        for entry in lexicon.translations(forms[en]):
            syllables.update(
                en << 32 | ord(syllable) for syllable in korean_root(entry.ko).removesuffix("다")
            )
        ruled_out = {
            form for key in lexicon.rejected_for(forms[en]) for form in (korean_root(key), korean_stem(key))
        }
        ruled_out -= {korean_root(entry.ko) for entry in lexicon.translations(forms[en])}
        rejected += [en << 32 | ko_ids[form] for form in ruled_out if form in ko_ids]
    factor = np.where(_shares_syllable(kinds, ko_ids, syllables), SHARED_SYLLABLE, 1).astype(np.float32)
    factor[np.isin(kinds, rejected)] = 0
    return spread(
        kinds, np.array(list(listed), np.int64), np.array(list(listed.values()), np.float32)
    ), factor


def _believed(word: str, lexicon: Lexicon) -> Iterator[tuple[str, float]]:
    yield word, IDENTICAL
    for entry in lexicon.translations(word):
        root = korean_root(entry.ko)
        weight = IDENTICAL if entry.tier is Tier.ACCEPTED else LISTED
        for form in (root, korean_key(entry.ko), korean_stem(entry.ko)):
            yield form, weight
        for cut in range(1, len(root)):
            yield from ((part, PART_OF_LISTED) for part in (root[:cut], root[cut:]) if len(part) > 1)
    for derivation in derivations(word) if word.isalpha() else ():
        for base in derivation.bases:
            for entry in lexicon.translations(base):
                yield korean_root(entry.ko), BASE_LISTED
                yield korean_stem(entry.ko), BASE_LISTED


def _shares_syllable(
    kinds: NDArray[np.int64], ko_ids: Mapping[str, int], syllables: set[int]
) -> NDArray[np.bool_]:
    shared = np.zeros(len(kinds), dtype=bool)
    short = {id_: form for form, id_ in ko_ids.items() if 0 < len(form) <= 2}
    known = np.fromiter(syllables, np.int64, len(syllables))
    for end in (0, -1):
        codes = np.zeros(max(ko_ids.values(), default=0) + 1, np.int64)
        codes[list(short)] = [ord(form[end]) for form in short.values()]
        shared |= np.isin(kinds >> 32 << 32 | codes[kinds & 0xFFFFFFFF], known)
    return shared


def sound_prior(kinds: NDArray[np.int64], forms: Mapping[int, str]) -> Floats:
    alike = [loan_similarity(forms[kind >> 32], forms[kind & 0xFFFFFFFF]) > 0 for kind in kinds.tolist()]
    return np.array(alike, dtype=np.float32) * np.float32(SOUNDS)


def spread(kinds: NDArray[np.int64], keys: NDArray[np.int64], values: Floats) -> Floats:
    """The value of each of `kinds`, or 0 where `keys` lacks it."""
    result = np.zeros(len(kinds), dtype=np.float32)
    if len(kinds):
        places = np.searchsorted(kinds, keys).clip(max=len(kinds) - 1)
        found = kinds[places] == keys
        result[places[found]] = values[found]
    return result
