"""What the numerals of both languages share: their value, and the way digits are read and written."""

import re
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from ..resources import data_rows
from ..text.languages import Language

Number = int | Fraction

MAX_DIGITS = 24
"""A longer run of digits is a key or a checksum, not a quantity."""

NATIVE_ROLES = ("tens", "ones", "before-counter")
"""The roles of native Korean words in `numerals-ko.tsv`."""

_DIGITS = re.compile(r"(\d{1,3}(?:,\d{3})+(?!\d)|\d+|(?<![^\s(])(?=\.\d))(\.\d+)?")
_SIGN_MAY_FOLLOW = frozenset(" \n\t([{=:,~\"'“‘")


class Numeral(NamedTuple):
    """One reading of the characters at some place."""

    end: int
    value: Number
    system: str
    """`digits` alone, `mixed` with words, `short` (3.5m), `sino`, `native`, `words`, `ordinal` or `nth` (3rd)."""
    doubtful: bool = False
    """The analyser took part of it for an ordinary word."""
    about: str = ""
    """What a mark such as 여 adds, in the other language."""


@cache
def numeral_words(language: Language, *roles: str) -> dict[str, str]:
    """The words that play one of the roles, each with its value. The usual word for a value comes first."""
    rows = data_rows(f"expressions/numerals-{language}.tsv")
    return {word: value for role, words, value in rows if role in roles for word in words.split("|")}


@cache
def numeral_values(language: Language, *roles: str) -> dict[str, int]:
    return {word: int(value) for word, value in numeral_words(language, *roles).items()}


@cache
def numeral_names(language: Language, *roles: str) -> dict[int, str]:
    return {value: word for word, value in reversed(numeral_values(language, *roles).items())}


def exact(number: Number) -> Number:
    """Whole numbers as `int`, which hashes and compares much faster."""
    return number.numerator if number.denominator == 1 else number


def magnitude(number: Number) -> Number:
    return -number if number < 0 else number


def read_digits(text: str, at: int) -> tuple[int, Number] | None:
    """The end and the value of the digits at a place. Of 2018.9.30 only 2018 is a number."""
    found = _DIGITS.match(text, at)
    if not found or len(found[0].replace(",", "")) > MAX_DIGITS:
        return None
    whole, end = found[1].replace(",", ""), found.end()
    goes_on = text[end : end + 1] == "." and text[end + 1 : end + 2].isdecimal()
    follows = text[at - 1 : at] == "." and text[at - 2 : at - 1].isdecimal()
    if not found[2] or goes_on or follows:
        return (found.end(1), int(whole)) if whole else None
    return end, exact(Fraction(int(whole + found[2][1:]), 10 ** (len(found[2]) - 1)))


def is_minus(text: str, at: int) -> bool:
    """Whether a sign stands here, and not a hyphen, a dash or a bullet."""
    return (
        text[at : at + 1] in ("-", "−")
        and text[at + 1 : at + 2].isdecimal()
        and (at == 0 or text[at - 1] in _SIGN_MAY_FOLLOW)
    )


def write_digits(number: Number) -> str:
    """With commas between thousands. A fraction that no decimal states stays a fraction."""
    if number.denominator == 1:
        return f"{number.numerator:,}"
    for places in range(1, MAX_DIGITS + 1):
        if 10**places % number.denominator == 0:
            whole, rest = divmod(int(magnitude(number) * 10**places), 10**places)
            return f"{'-' if number < 0 else ''}{whole:,}.{rest:0{places}}"
    return str(number)
