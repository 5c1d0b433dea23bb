"""A Korean sentence as the rules see it: morphemes, and the predicates among them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from ..text.conjugation import STEM_TAGS, full_form
from ..text.korean import analyse
from ..text.tokens import Token
from .mending import mend_connectives
from .word_lists import words

_ENCLOSED = re.compile(
    r"""\([^()]*(?:\([^()]*\)[^()]*)*\) | \[[^\[\]]*\] | “[^“”]*” | ‘[^‘’]*’ | 「[^「」]*」 | 『[^『』]*』
    | 《[^《》]*》 | 〈[^〈〉]*〉 | "[^"]*" | `[^`]*` | (?<![A-Za-z])'[^']*'(?![A-Za-z])""",
    re.VERBOSE,
)
_CLOSING_TAGS = frozenset({"EC", "EF", "ETM", "ETN"})


def enclosed_tokens(text: str, tokens: Sequence[Token]) -> frozenset[int]:
    """The positions of the tokens inside quotation marks or brackets, in either language."""
    inside = {at for match in _ENCLOSED.finditer(text) for at in range(match.start() + 1, match.end() - 1)}
    return frozenset(at for at, token in enumerate(tokens) if token.start in inside)


def spellings(ending: str) -> list[str]:
    """The morphemes that `Sentence.forms` spells as `ending`: 으며 and 며, or 은데 and ᆫ데."""
    after_vowel = (ending[1:], *(consonant + ending[1:] for consonant in "ᆫᆯᆷᆸ"))
    return [ending, *(form for form in after_vowel if form and full_form(form) == ending)]


class Kind(Enum):
    """Predicates that are coordinated inside a clause are nearly always of one kind."""

    ACTION = auto()
    PASSIVE = auto()
    STATE = auto()
    COPULA = auto()


@dataclass(frozen=True)
class Predicate:
    """A verb, adjective or copula with its auxiliaries. Positions count morphemes."""

    first: int
    """The first morpheme of the word that holds its stem."""
    stem: int
    ending: int
    """The ending that closes it, after any auxiliaries."""
    kind: Kind
    modal: bool
    """Whether an auxiliary (can, must, not) may also cover a verb before this one."""


class Sentence:
    def __init__(self, text: str, tokens: Sequence[Token] | None = None) -> None:
        self.text = text
        self.tokens = list(mend_connectives(analyse(text) if tokens is None else tokens))
        self.forms = [full_form(t.form) if t.tag.startswith("E") and t.form else t.form for t in self.tokens]
        """Each ending in one spelling: 며 and 으며 are both 으며."""

    def tag(self, at: int) -> str:
        return self.tokens[at].tag if 0 <= at < len(self.tokens) else ""

    def form(self, at: int) -> str:
        return self.forms[at] if 0 <= at < len(self.forms) else ""

    def opens_word(self, at: int) -> bool:
        return at == 0 or (self.tokens[at].start > self.tokens[at - 1].end)

    def word_start(self, at: int) -> int:
        while not self.opens_word(at):
            at -= 1
        return at

    def stem_before(self, ending: int) -> int | None:
        """The stem that the ending at this position is attached to, past any tense or honorific."""
        at = ending - 1
        while self.tag(at) == "EP":
            at -= 1
        return at if self.tag(at) in STEM_TAGS else None

    def after_comma(self, at: int) -> int:
        return at + 1 if self.form(at) == "," else at

    @cached_property
    def enclosed(self) -> frozenset[int]:
        return enclosed_tokens(self.text, self.tokens)

    @cached_property
    def endings(self) -> list[int]:
        """Every ending that closes a stem: the places where a rule may apply."""
        return [
            at
            for at, token in enumerate(self.tokens)
            if token.tag in _CLOSING_TAGS and self.stem_before(at) is not None
        ]

    @cached_property
    def predicates(self) -> list[Predicate]:
        """The predicates outside quotation marks and brackets."""
        found: list[Predicate] = []
        for ending in self.endings:
            stem = self.stem_before(ending)
            if stem is None or ending in self.enclosed:
                continue
            if found and self._is_auxiliary(found[-1].ending, stem):
                head = found.pop()
                wide = self.tag(head.ending) == "ETM" or self.form(head.ending) in words("wide-auxiliary")
                found.append(Predicate(head.first, head.stem, ending, head.kind, head.modal or wide))
            else:
                found.append(Predicate(self.word_start(stem), stem, ending, self._kind(stem), modal=False))
        return found

    def predicate_at(self, ending: int) -> Predicate | None:
        return next((p for p in self.predicates if p.stem < ending <= p.ending), None)

    def _is_auxiliary(self, ending: int, stem: int) -> bool:
        between = [at for at in range(ending + 1, stem) if self.tag(at) not in ("JX", "JKS")]
        if self.tag(ending) == "ETM":
            is_modal = len(between) == 1 and self.form(between[0]) in words("modal-noun")
            return is_modal and self.form(stem) in ("있", "없")
        if self.tag(ending) != "EC" or self.form(ending) in words("quotative"):
            return False
        if self.form(ending) in words("coordinating"):  # Kiwi's VX is unsure here, either way.
            first = self.word_start(stem)
            pair = f"{self.form(ending)}+{self.form(first)}"
            return pair in words("auxiliary") and not any(at < first for at in between)
        return not between and (self.tag(stem) == "VX" or self.form(stem) in ("하", "되"))

    def _kind(self, stem: int) -> Kind:
        if self.tag(stem) in ("VCP", "VCN"):
            return Kind.STATE if self.form(stem - 1).endswith("적") else Kind.COPULA
        if self.tag(stem) in ("VA", "XSA") or self.form(stem) == "있":
            return Kind.STATE
        return Kind.PASSIVE if self.form(stem) in words("passive") else Kind.ACTION
