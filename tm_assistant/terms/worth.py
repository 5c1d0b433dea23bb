"""Whether a right pair is worth a glossary entry: domain nouns and phrases before everyday words."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import log

from ..lexicon import Lexicon
from ..resources import DATA, data_rows
from .sightings import INFLECTED

# Added up, and then exponentiated: each step of 0.7 halves or doubles a candidate's worth.
FREQUENCY = 0.65
FREQUENT = 300
BY_CLASS = {"n": 0.0, "adj": -0.9, "v": -1.5, "adv": -3.0, "prep": -5.0, INFLECTED: -3.0}
EVERYDAY = -1.2
UNLISTED = 0.4
PHRASE = 0.7
COHESION = 0.15
LONG_PHRASE = -0.1
PLAIN_MODIFIER = -1.8
GLOSSED = 0.6
ALONE = 0.7
LOANWORD = 0.4
NAME = -0.7
COPIED = -3.0
PART_COPIED = -1.5
FRAGMENT = -1.5
MINORITY = 1.5


_COHESIVE = 0.3
_HABIT = 10
"""An everyday verb or adjective is worth an entry only if the memory renders it in one way this often."""


@dataclass(frozen=True, slots=True)
class Usage:
    """How a corpus uses a term pair."""

    words: Sequence[str]
    word_class: str
    count: int
    whole: int
    alone: int
    glossed: int
    is_name: bool
    has_plain_modifier: bool
    is_copied: bool
    part_copied: float
    is_listed: bool
    sounds_alike: bool
    is_fragment: bool
    is_word_for_word: bool
    is_compound: bool
    """The Korean is nouns alone, with no adnominal ending or 의."""
    lead: float
    cohesion: float
    """Of the occurrences of its rarest word, the share that this phrase has."""

    @property
    def _may_stand_once(self) -> bool:
        """Whether one sighting makes a phrase a candidate: a heading, or a compound that is no sum of common words."""
        is_new = not self.is_word_for_word or (self.is_compound and self.cohesion >= _COHESIVE)
        return bool(self.alone) or (len(self.words) == 2 and is_new)

    @property
    def is_incidental(self) -> bool:
        """Whether it is a piece of a term or a free combination of words, and so no entry however right."""
        if self.glossed or len(self.words) == 1:
            is_chatter = self.word_class != "n" and self.count < _HABIT and self.words[0] in _everyday_words()
            return (
                self.is_fragment
                or (is_chatter and not self.glossed)
                or self.word_class in (INFLECTED, "prep")
            )
        if self.has_plain_modifier:
            return not ("of" in self.words and (self.count > 1 or not self.is_word_for_word))
        return self.is_fragment or self.part_copied > 0.5 or (self.count == 1 and not self._may_stand_once)


@cache
def _everyday_words() -> frozenset[str]:
    """Words of the general starter lexicon that no specialist part of it has."""
    words: dict[bool, set[str]] = {True: set(), False: set()}
    for file in (DATA / "lexicon").glob("*.tsv"):
        is_specialist = file.stem in ("technical", "business")
        words[is_specialist].update(row[0].lower() for row in data_rows(f"lexicon/{file.name}"))
    return frozenset(words[False] - words[True])


def worth(usage: Usage, lexicon: Lexicon) -> float:
    """On a log scale, where 0 is a plain noun that was seen once."""
    words = usage.words
    value = FREQUENCY * log(min(usage.count, FREQUENT)) + BY_CLASS.get(usage.word_class, 0.0)
    if len(words) == 1:
        value += EVERYDAY * (words[0] in _everyday_words()) * (1 + usage.is_listed) / 2
        value += UNLISTED * (not lexicon.listed_under(words[0])) + LOANWORD * usage.sounds_alike
    else:
        value += PHRASE + LONG_PHRASE * (len(words) - 2) + COHESION * log(usage.cohesion)
        value += PART_COPIED * usage.part_copied
        if usage.has_plain_modifier and not usage.glossed and (usage.is_word_for_word or "of" not in words):
            value += PLAIN_MODIFIER
    value += GLOSSED * bool(usage.glossed) + ALONE * bool(usage.alone) + NAME * usage.is_name
    return value + COPIED * usage.is_copied + FRAGMENT * usage.is_fragment + MINORITY * (usage.lead - 1)
