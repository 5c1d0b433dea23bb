"""A sieve before the loanword matcher, which is slow to read a spelling for the first time."""

from functools import lru_cache

from ..text.hangul import jamo
from ..text.sound import SOUNDS_ALIKE, sound_similarity

# For each family of consonants: its jamo, the letters that can give it, and the letters that nearly always do.
_FAMILIES = (
    ("ㅁ", "m", "m"),
    ("ㅂㅃㅍ", "bpfvwu", "fvp"),
    ("ㄹ", "lr", ""),
    ("ㄴ", "n", ""),
    ("ㄱㄲㅋ", "cgkqx", "qx"),
    ("ㄷㄸㅌ", "dt", ""),
    ("ㅅㅆㅈㅉㅊ", "szjcgxtd", "szj"),
    ("ㅎ", "hfjw", ""),
)
_SPELLED_OUT = 4
"""A word this short may be an acronym, whose letters' names have any consonants."""
_LETTERS_PER_SYLLABLE = 5


def _mask(text: str, column: int) -> int:
    characters = set(text)
    return sum(1 << n for n, family in enumerate(_FAMILIES) if not characters.isdisjoint(family[column]))


@lru_cache(maxsize=1 << 16)
def _heard(hangul: str) -> int:
    return _mask(jamo(hangul), 0)


@lru_cache(maxsize=1 << 16)
def _spelled(english: str) -> tuple[int, int]:
    """The families that its Hangul cannot have, and those that it must."""
    letters = english.lower()
    if len(letters) <= _SPELLED_OUT and english != letters:
        return 0, 0
    sounded = letters.rstrip("s").replace("ps", "s").replace("pt", "t")
    return ~_mask(letters.replace("gh", "gf"), 1), _mask(sounded, 2)


def loan_similarity(english: str, hangul: str) -> float:
    """`sound_similarity` where the words sound alike, else 0."""
    impossible, needed = _spelled(english)
    heard = _heard(hangul)
    if heard & impossible or needed & ~heard or len(english) > _LETTERS_PER_SYLLABLE * len(hangul):
        return 0.0
    similarity = sound_similarity(english, hangul)
    return similarity if similarity >= SOUNDS_ALIKE else 0.0
