"""The sounds of a Hangul word, and the ways in which an English spelling can be read in them.

Sounds are jamo, less what a loanword's spelling does not hear: the silent ㅇ, the filler ㅡ and
tenseness. A glide is a vowel (ㅑ is ㅣㅏ), and ㄱ, ㄹ, ㅂ and ㅅ have signs of their own as finals.
"""

import re
import unicodedata
from functools import cache, lru_cache
from itertools import islice, product
from typing import NamedTuple

from ..resources import data_rows
from .hangul import decompose, is_syllable

OCCASIONAL_COST = 0.5
"""Of a reading that is the exception. A sound that no reading explains costs 1 or more."""
_LONGEST_ABBREVIATION = 6
_MOST_SPELLINGS = 8

_FINALS = {"ㄱ": "k", "ㄹ": "l", "ㅂ": "p", "ㅅ": "t"}
_PLAIN = str.maketrans(
    {"ㄲ": "ㅋ", "ㄸ": "ㅌ", "ㅃ": "ㅍ", "ㅆ": "ㅅ", "ㅉ": "ㅈ"}
    | {"ㅑ": "ㅣㅏ", "ㅒ": "ㅣㅐ", "ㅕ": "ㅣㅓ", "ㅖ": "ㅣㅔ", "ㅛ": "ㅣㅗ", "ㅠ": "ㅣㅜ"}
    | {"ㅘ": "ㅜㅏ", "ㅙ": "ㅜㅐ", "ㅚ": "ㅜㅔ", "ㅝ": "ㅜㅓ", "ㅞ": "ㅜㅔ", "ㅟ": "ㅜㅣ"}
)
_PART = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[0-9&+]")


class Reading(NamedTuple):
    """The next `letters` letters can be read as `sounds`."""

    letters: int
    sounds: str
    cost: float


class _Rule(NamedTuple):
    spelling: str
    before: re.Pattern[str]
    after: re.Pattern[str]
    readings: tuple[Reading, ...]


@lru_cache(maxsize=1 << 16)
def sounds_of(hangul: str) -> str:
    """패블릿 is ㅍㅐㅂlㄹㅣt. Digits and letters stay; spaces and signs go."""
    sounds = []
    for character in hangul:
        if is_syllable(character):
            initial, vowel, final = decompose(character)
            sounds += [initial, vowel.strip("ㅡ")] if initial != "ㅇ" else [vowel]
            sounds.append(_FINALS.get(final, final))
        elif character.isalnum():
            sounds.append(character.upper())
    return "".join(sounds).translate(_PLAIN)


def readings_of(english: str) -> tuple[str, list[list[Reading]]]:
    """The letters of a word or phrase, and for each of them the readings that start there."""
    plain = unicodedata.normalize("NFKD", english).encode("ascii", "ignore").decode().replace("'", "")
    parts = _PART.findall(plain)
    lattice: list[list[Reading]] = []
    for part in parts:
        word = part.lower()
        readings = [_readings_at(word, at) for at in range(len(word))]
        if part.isupper() or len(part) <= _LONGEST_ABBREVIATION:
            readings[0] += _spelled_out(word)
        lattice += readings
    return "".join(parts).lower(), lattice


def _readings_at(word: str, at: int) -> list[Reading]:
    costs: dict[tuple[int, str], float] = {}
    for rule in _rules().get(word[at], ()):
        if (
            word.startswith(rule.spelling, at)
            and rule.after.match(word, at + len(rule.spelling))
            and rule.before.search(word, 0, at)
        ):
            for letters, sounds, cost in rule.readings:
                costs[letters, sounds] = min(cost, costs.get((letters, sounds), cost))
    return [Reading(letters, sounds, cost) for (letters, sounds), cost in costs.items()]


def _spelled_out(word: str) -> list[Reading]:
    """By the names of its letters (에스케이), or left as it is (T셔츠)."""
    spellings = islice(product(*(_letter_names()[letter] for letter in word)), _MOST_SPELLINGS)
    return [Reading(len(word), sounds, 0.0) for sounds in (*map("".join, spellings), word.upper())]


@cache
def _letter_names() -> dict[str, list[str]]:
    rows = data_rows("korean/letter-names.tsv")
    return {letter: [sounds_of(name) for name in names.split()] for letter, names in rows}


@cache
def _rules() -> dict[str, list[_Rule]]:
    """By the first letter of their spelling."""
    rules: dict[str, list[_Rule]] = {}
    for spelling, context, *columns in data_rows("korean/loanword-spellings.tsv"):
        before, after = context.replace("V", "[aeiouy]").replace("C", "[^aeiouy]").split("_")
        readings = tuple(
            Reading(len(spelling), _written_sounds(written), cost)
            for column, cost in zip(columns, (0.0, OCCASIONAL_COST), strict=False)
            for written in column.split()
        )
        rule = _Rule(spelling, re.compile(f"(?:{before})$"), re.compile(after), readings)
        rules.setdefault(spelling[0], []).append(rule)
    return rules


def _written_sounds(written: str) -> str:
    return re.sub("-(.)", lambda final: _FINALS[final[1]], written).replace("0", "").translate(_PLAIN)
