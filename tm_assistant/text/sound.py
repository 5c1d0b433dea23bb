"""Whether a Hangul word is an English word written by its sound: phablet and 패블릿, SK and 에스케이.

Most pairs are rejected by their consonants alone. The rest are aligned letter by letter.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import inf
from typing import NamedTuple

from rapidfuzz.distance.Levenshtein import distance

from .hangul import INITIALS, VOWELS, has_hangul, jamo
from .readings import Reading, readings_of, sounds_of

SOUNDS_ALIKE = 0.81
"""The similarity from which two words count as one. `benchmarks/sound.py` measures what it lets through."""

_FAINTEST = 0.6
"""A similarity below this is reported as 0."""
_VOWEL_COST = 1.0
"""Of a vowel that is left over on either side, or written as one that its letter never has."""
_CONSONANT_COST = 2.0
_EDGE_COST = 1.0
"""Added at either end of a word, where a sound left over means another word: printer is not 프린트."""
_FULL_LENGTH = 12
"""Longer words get no more room for error, or a phrase would match with a short word missing."""
_INEXACT_FROM = 4
"""With this many consonants, a word is aligned although one of them fits no reading."""
_MOST_SKELETONS = 96
_LONGEST = 80
"""In characters. Nothing longer is a word or a name."""

_CONSONANT_CLASSES = str.maketrans("ㅋkㅌtㅍpㅈㅊㅇl", "ㄱㄱㄷㄷㅂㅂㅅㅅㄴㄹ", VOWELS)
_ANY_VOWEL = VOWELS + "aeiouy"
_REPEATS = re.compile(r"(.)\1+")
_TENSE = {"ㅋ": "ㄲ", "ㅌ": "ㄸ", "ㅍ": "ㅃ", "ㅅ": "ㅆ", "ㅈ": "ㅉ"}


class _Spelling(NamedTuple):
    letters: str
    readings: list[list[Reading]]
    skeletons: frozenset[str]
    likeliest: str


def sound_similarity(english: str, hangul: str) -> float:
    """From 0 to 1, over the whole of both words. Case, spaces and hyphens do not matter."""
    skeleton = _hangul_skeleton(hangul)
    spelling = _spelling(english)
    if skeleton in spelling.skeletons or (
        len(skeleton) >= _INEXACT_FROM and distance(skeleton, spelling.likeliest) <= 1
    ):
        return _similarity(english, hangul, _FAINTEST)
    return 0.0


def sound_alikes(english: Iterable[str], hangul: Iterable[str]) -> Iterator[tuple[str, str]]:
    """The pairs from two vocabularies that sound alike in every consonant, without trying each pair."""
    by_skeleton: dict[str, list[tuple[str, str]]] = {}
    for word in hangul:
        by_skeleton.setdefault(_hangul_skeleton(word), []).append((word, jamo(word)[:1]))
    for source in english:
        initials = sound_initials(source)
        for skeleton in sorted(_spelling(source).skeletons & by_skeleton.keys()):
            for word, initial in by_skeleton[skeleton]:
                if initial in initials and _similarity(source, word, SOUNDS_ALIKE):
                    yield source, word


@lru_cache(maxsize=1 << 15)
def sound_initials(english: str) -> frozenset[str]:
    """The initial jamo that the word's Hangul may start with: ㅇ for a vowel."""
    readings = _spelling(english).readings
    initials: set[str] = set()
    starts = [0] if readings else []
    for at in starts:
        for letters, sounds, _ in readings[at]:
            if sounds:
                initials.update("ㅇ" if sounds[0] in VOWELS else sounds[0] + _TENSE.get(sounds[0], ""))
            elif at == 0 and letters < len(readings):  # A silent first letter: knife, hour.
                starts.append(letters)
    return frozenset(initials & set(INITIALS))


@lru_cache(maxsize=1 << 17)
def _hangul_skeleton(hangul: str) -> str:
    """Its consonants by class. What is no Hangul word gets a skeleton that no spelling has."""
    return _skeleton(sounds_of(hangul)) if has_hangul(hangul) and len(hangul) <= _LONGEST else "?"


@lru_cache(maxsize=1 << 12)
def _skeleton(sounds: str) -> str:
    return _REPEATS.sub(r"\1", sounds.translate(_CONSONANT_CLASSES))


@lru_cache(maxsize=1 << 15)
def _spelling(english: str) -> _Spelling:
    letters, readings = readings_of(english if len(english) <= _LONGEST else "")
    if not letters:
        return _Spelling("", [], frozenset(), "")
    reached: list[dict[str, float]] = [{"": 0.0}, *({} for _ in letters)]
    for at, options in enumerate(readings):
        cheapest = sorted(reached[at].items(), key=lambda item: item[1])[:_MOST_SKELETONS]
        for length, sounds, cost in options:
            added, target = _skeleton(sounds), reached[at + length]
            for skeleton, so_far in cheapest:
                longer = skeleton + (added[1:] if added[:1] == skeleton[-1:] else added)
                if so_far + cost < target.get(longer, inf):
                    target[longer] = so_far + cost
    whole = reached[-1]
    usual = sorted(
        (skeleton for skeleton in whole if not skeleton.isascii()), key=lambda s: (whole[s], len(s))
    )
    return _Spelling(letters, readings, frozenset(whole), usual[0] if usual else "")


@lru_cache(maxsize=1 << 16)
def _similarity(english: str, hangul: str, floor: float) -> float:
    """0 if it is below `floor`. The higher that is, the sooner the alignment is given up."""
    spelling, sounds = _spelling(english), sounds_of(hangul)
    length = min((len(spelling.letters) + len(sounds)) / 2, _FULL_LENGTH)
    return max(0.0, 1 - _alignment_cost(spelling, sounds, limit=(1 - floor) * length) / length)


def _alignment_cost(spelling: _Spelling, sounds: str, limit: float) -> float:
    """The cheapest way to read the letters as the sounds, or infinity if it costs more than `limit`."""
    letters = spelling.letters
    # The cost of reaching each sound, after each number of letters.
    costs: list[dict[int, float]] = [{0: 0.0}, *({} for _ in letters)]

    def reach(i: int, j: int, cost: float) -> None:
        if cost <= limit and cost < costs[i].get(j, inf):
            costs[i][j] = cost

    for i, row in enumerate(costs):
        for j in range(min(row), len(sounds) + 1) if row else ():
            if (cost := row.get(j)) is None:
                continue
            if i < len(letters):
                for length, read, price in spelling.readings[i]:
                    if sounds.startswith(read, j):
                        reach(i + length, j + len(read), cost + price)
            if cost + _VOWEL_COST > limit:
                continue
            if j < len(sounds):
                reach(i, j + 1, cost + _left_over_cost(sounds, j))
            if i < len(letters):
                reach(i + 1, j, cost + _left_over_cost(letters, i))
            if i < len(letters) and j < len(sounds):
                are_vowels = letters[i] in _ANY_VOWEL and sounds[j] in _ANY_VOWEL
                reach(i + 1, j + 1, cost + (_VOWEL_COST if are_vowels else _CONSONANT_COST))
    return costs[-1].get(len(sounds), inf)


def _left_over_cost(word: str, at: int) -> float:
    # A final r is silent, so the vowel before it ends the word.
    is_edge = at == 0 or word[at + 1 :] in ("", "r")
    return (_VOWEL_COST if word[at] in _ANY_VOWEL else _CONSONANT_COST) + _EDGE_COST * is_edge
