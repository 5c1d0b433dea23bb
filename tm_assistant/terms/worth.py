"""Whether a right pair is worth a glossary entry: domain nouns and phrases before everyday words."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import log

from ..lexicon import Lexicon
from ..resources import DATA, data_rows
from .scoring import Evidence

# Added up, and then exponentiated: each step of 0.7 halves or doubles a candidate's worth.
FREQUENCY = 0.55
BY_CLASS = {"n": 0.0, "adj": -0.9, "v": -1.5, "adv": -3.0}
EVERYDAY = -0.9
UNLISTED = 0.4
PHRASE = 0.5
LONG_PHRASE = -0.3
PLAIN_MODIFIER = -1.8
GLOSSED = 1.2
ALONE = 0.7
LOANWORD = 0.4
NAME = -0.7
COPIED = -3.0
FRAGMENT = -1.5
MINORITY = 1.5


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

    @property
    def is_fixed(self) -> bool:
        """Whether a phrase that looks like a free combination is treated as a term all the same."""
        return bool(self.glossed) or ("of" in self.words and self.count > 1)


@cache
def _everyday_words() -> frozenset[str]:
    """Words of the general starter lexicon that no specialist part of it has."""
    words: dict[bool, set[str]] = {True: set(), False: set()}
    for file in (DATA / "lexicon").glob("*.tsv"):
        is_specialist = file.stem in ("technical", "business")
        words[is_specialist].update(row[0].lower() for row in data_rows(f"lexicon/{file.name}"))
    return frozenset(words[False] - words[True])


def worth(usage: Usage, evidence: Evidence, lexicon: Lexicon) -> float:
    """On a log scale, where 0 is a plain noun that was seen once."""
    words = usage.words
    value = FREQUENCY * log(usage.count) + BY_CLASS.get(usage.word_class, 0.0)
    if len(words) == 1:
        is_everyday = words[0] in _everyday_words()
        value += EVERYDAY * is_everyday * (1 + evidence.listed) / 2 + UNLISTED * (
            not lexicon.translations(words[0])
        )
        value += LOANWORD * evidence.sounds_alike
    else:
        value += (
            PHRASE
            + LONG_PHRASE * (len(words) - 2)
            + PLAIN_MODIFIER * (usage.has_plain_modifier and not usage.glossed)
        )
    value += (
        GLOSSED * evidence.glossed + ALONE * evidence.alone + NAME * usage.is_name + COPIED * usage.is_copied
    )
    return value + FRAGMENT * evidence.fragment + MINORITY * (evidence.lead - 1)
