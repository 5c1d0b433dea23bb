"""The coarse word classes in which English and Korean tags can be compared."""

from functools import cache
from typing import Literal

from ..resources import word_list
from ..text.languages import Language
from ..text.tokens import CODE

ENGLISH = {
    **dict.fromkeys(("NN", "NNS", "NNP"), "N"),
    **dict.fromkeys(("VB", "VBZ", "VBP", "VBD", "VBN", "VBG"), "V"),
    **dict.fromkeys(("JJ", "JJR", "JJS"), "J"),
    "RB": "R",
    "CD": "#",
    CODE: "C",
    **dict.fromkeys(("DT", "PRP", "PRP$", "IN", "CC", "MD", "WP", "WRB", "RP", "UH"), "F"),
}
KOREAN = {
    **dict.fromkeys(("NNG", "NNP", "SH", "UN"), "N"),
    "VV": "V",
    **dict.fromkeys(("VA", "XR"), "J"),
    **dict.fromkeys(("MAG", "MAJ"), "R"),
    **dict.fromkeys(("SN", "NR"), "#"),
    **dict.fromkeys((CODE, "SL"), "C"),
    **dict.fromkeys(("NNB", "NP", "MM", "VX", "VCN", "IC"), "F"),
}
"""N noun, V verb, J adjective, R adverb, # number, C copied string, F function word. Other tags have none."""

OPEN = frozenset("NVJR")
"""The classes that terms are made of."""


@cache
def grammar_words(kind: Language | Literal["frame", "clitic"]) -> frozenset[str]:
    return word_list("alignment/grammar-words.tsv", kind)


@cache
def plain_modifiers() -> frozenset[str]:
    """Words that can stand before any noun without making a term of it."""
    return word_list("english/plain-modifiers.tsv")
