"""A or an, by the sound that a word opens with: an hour, a user, an SQL query, an 8."""

import re
from functools import partial

from ..resources import word_list

_openings = partial(word_list, "english/articles.tsv")
_PRONOUNCEABLE = re.compile("(?:[^AEIOU]{1,2}[AEIOU]+)+[^AEIOU]{1,2}")
_EIGHT_OR_ELEVEN = re.compile(r"8|1[18](?:\d{3})*(?!\d)")
_LONGEST_SPELLED = 3
"""Up to this many capitals are read letter by letter, even if they could be read as a word."""


def indefinite_article(word: str) -> str:
    lower = word.lower()
    if _EIGHT_OR_ELEVEN.match(word):
        opens_with_vowel = True
    elif _is_spelled(word):
        opens_with_vowel = lower[0] in _openings("vowel-letter")
    elif lower.startswith(tuple(_openings("vowel-sound"))):
        opens_with_vowel = True
    else:
        opens_with_vowel = lower[0] in "aeiou" and not lower.startswith(tuple(_openings("consonant-sound")))
    return "an" if opens_with_vowel else "a"


def _is_spelled(word: str) -> bool:
    if word.isupper():
        return len(word) <= _LONGEST_SPELLED or not _PRONOUNCEABLE.fullmatch(word)
    return word.isalpha() and not re.search("[aeiouy]", word.lower())
