"""One sentence pair while it is being aligned: its tokens, the links so far, and what is still free."""

from collections.abc import Container, Iterator, Mapping, Sequence
from typing import NamedTuple

from ..lexicon import Lexicon, korean_key
from ..text.hangul import is_syllable
from ..text.tokens import Span, Token
from . import classes
from .links import Link, Method


class Chance(NamedTuple):
    """What the statistics say of one English token and one Korean token. See `statistics.CHANCE`."""

    forward: float
    backward: float
    support: float
    both: float
    """The geometric mean of the two directions."""


NO_CHANCE = Chance(0.0, 0.0, 0.0, 0.0)

_NOUN_PARTS = frozenset({"NNG", "NNP", "XR", "XPN", "XSN", "Z_SIOT", "SH", "UN"})
_LOAN_PARTS = _NOUN_PARTS | {"NR", "NP", "MM", "MAG", "IC"}
"""Kiwi cuts an unknown loanword into anything: 폴백 is 폴 and the numeral 백."""


def _glosses(text: str, tokens: Sequence[Token]) -> Iterator[Span]:
    for j, token in enumerate(tokens):
        if token.form == "(" and j > 0 and is_syllable(text[tokens[j - 1].end - 1]):
            end = j + 1
            while end < len(tokens) and (tokens[end].tag == "SL" or tokens[end].form == "-"):
                end += 1
            if j + 1 < end < len(tokens) and tokens[end].form in (")", ",", ";"):
                yield j + 1, end


class Board:
    def __init__(
        self,
        en_text: str,
        ko_text: str,
        en: Sequence[Token],
        ko: Sequence[Token],
        lexicon: Lexicon,
        chances: Mapping[tuple[int, int], Chance] | None = None,
    ) -> None:
        self.en_text, self.ko_text, self.en, self.ko = en_text, ko_text, en, ko
        self.lexicon, self._has_rejections = lexicon, lexicon.has_rejections
        self.chances = chances or {}
        self.links: list[Link] = []
        self.glosses = list(_glosses(ko_text, ko)) if "(" in ko_text else []
        """The English words that the Korean gives in parentheses after a Korean word."""
        self.glossed: list[tuple[Span, Span]] = []
        """The phrases that the Korean explains with their English in parentheses."""
        self.en_link: list[int | None] = [None] * len(en)
        """For each token, its place in `links`."""
        self.ko_link: list[int | None] = [None] * len(ko)
        en_grammar, ko_grammar = classes.grammar_words("en"), classes.grammar_words("ko")
        self.en_class = ["" if t.form in en_grammar else classes.ENGLISH.get(t.tag, "") for t in en]
        self.ko_class = ["" if t.form in ko_grammar else classes.KOREAN.get(t.tag, "") for t in ko]

    def is_free_english(self, i: int) -> bool:
        """Whether there is such a token, and it has no link."""
        return 0 <= i < len(self.en) and self.en_link[i] is None

    def is_free_korean(self, j: int) -> bool:
        return 0 <= j < len(self.ko) and self.ko_link[j] is None

    def is_spare_korean(self, j: int, kinds: Container[str]) -> bool:
        """Whether it is a free word of one of these classes, and no mere frame such as 경우."""
        is_word = self.is_free_korean(j) and self.ko_class[j] in kinds
        return is_word and self.ko[j].form not in classes.grammar_words("frame")

    def is_free(self, en: Span, ko: Span) -> bool:
        return self.en_link[en[0] : en[1]].count(None) == en[1] - en[0] and self.are_free_korean(ko)

    def are_free_korean(self, ko: Span) -> bool:
        return self.ko_link[ko[0] : ko[1]].count(None) == ko[1] - ko[0]

    def add(self, en: Span, ko: Span, by: Method, confidence: float) -> bool:
        """Link two spans, unless that overlaps a link or the translator has rejected the pair."""
        if not self.is_free(en, ko) or (self._has_rejections and self.is_rejected(en, ko)):
            return False
        self._claim(len(self.links), en, ko)
        self.links.append(Link(en, ko, by, confidence))
        return True

    def widen(self, number: int, en: Span, ko: Span, by: Method, confidence: float) -> None:
        """Give a link larger spans, over free tokens."""
        if not self.is_rejected(en, ko):
            self.links[number] = Link(en, ko, by, confidence)
            self._claim(number, en, ko)

    def _claim(self, number: int, en: Span, ko: Span) -> None:
        (a, b), (c, d) = en, ko
        self.en_link[a:b] = [number] * (b - a)
        self.ko_link[c:d] = [number] * (d - c)

    def is_rejected(self, en: Span, ko: Span) -> bool:
        if not self._has_rejections:
            return False
        written, last = self.english(en), self.en[en[1] - 1]
        lemma = self.en_text[self.en[en[0]].start : last.start] + last.form
        ruled_out = self.lexicon.rejected_for(written) | self.lexicon.rejected_for(lemma)
        if not ruled_out:
            return False
        end = self.ko[ko[1] - 1]
        stem = korean_key(self.ko_text[self.ko[ko[0]].start : end.start] + end.form)
        if ko[1] < len(self.ko) and self.ko[ko[1]].tag in ("XSV", "XSA"):
            return any(
                stem + ending in ruled_out for ending in ("", "하다", "되다", self.ko[ko[1]].form + "다")
            )
        return stem in ruled_out or stem + "다" in ruled_out or korean_key(self.korean(ko)) in ruled_out

    def english(self, span: Span) -> str:
        return self.en_text[self.en[span[0]].start : self.en[span[1] - 1].end]

    def korean(self, span: Span) -> str:
        return self.ko_text[self.ko[span[0]].start : self.ko[span[1] - 1].end]

    def chance(self, en: Span, ko: Span) -> float:
        """The statistics' best opinion of any two tokens of the spans."""
        get = self.chances.get
        if en[1] - en[0] == 1 == ko[1] - ko[0]:
            return get((en[0], ko[0]), NO_CHANCE).both
        return max(get((i, j), NO_CHANCE).both for i in range(*en) for j in range(*ko))

    def free_english(self, reserved: Sequence[Link] = ()) -> list[int]:
        """The unlinked nouns, verbs, adjectives and adverbs, less those of links that are yet to be made."""
        free = [i for i, kind in enumerate(self.en_class) if kind in classes.OPEN and self.en_link[i] is None]
        return [i for i in free if not any(r.en[0] <= i < r.en[1] for r in reserved)] if reserved else free

    def free_korean(self, reserved: Sequence[Link] = ()) -> list[Span]:
        """The unlinked Korean words of an open class, each whole but for its particles and endings."""
        words, end = [], 0
        for j, kind in enumerate(self.ko_class):
            if j >= end and kind in classes.OPEN and self.ko_link[j] is None:
                word = self.korean_word((j, j + 1))
                end = word[1]
                if not any(r.ko[0] < end and word[0] < r.ko[1] for r in reserved):
                    words.append(word)
        return words

    def korean_word(self, span: Span) -> Span:
        """The span with the free prefixes, suffixes and nouns that are written onto it."""
        first, end = span
        while first > 0 and self.ko_link[first - 1] is None and self.joined(first - 1):
            first -= 1
        while end < len(self.ko) and self.ko_link[end] is None and self.joined(end - 1):
            end += 1
        # Kiwi may have read the front of an unknown word as a verb: 이터러 + 블.
        front = first
        while (
            front > 0 and self.ko[front - 1].end >= self.ko[front].start and self.ko[front - 1].tag[0] != "S"
        ):
            if self.ko_link[front - 1] is not None:
                return first, end
            front -= 1
        is_noun = self.ko[first].tag in _NOUN_PARTS and all(
            t.tag[0] not in "JC" for t in self.ko[front:first]
        )
        return front if is_noun else first, end

    def joined(self, j: int) -> bool:
        """Whether morphemes `j` and `j + 1` are parts of one noun."""
        left, right = self.ko[j], self.ko[j + 1]
        if left.end < right.start or left.form == "들" or right.form in classes.grammar_words("clitic"):
            return False
        if right.form == "가" and len(left.form) > 2:
            return False  # After a long loanword it is the particle, whatever Kiwi says.
        if left.tag in _NOUN_PARTS:
            return right.tag in _LOAN_PARTS or right.tag == "NNB"
        return left.tag in _LOAN_PARTS and right.tag in ("NNG", "NNP")

    def korean_class(self, span: Span) -> str:
        """The class of a word as it is used: 사용 is a verb in 사용하다, and 중요 an adjective in 중요하다."""
        after = self.ko[span[1]].tag if span[1] < len(self.ko) else ""
        if after in ("XSV", "XSA"):
            return "V" if after == "XSV" else "J"
        last = self.ko[span[1] - 1]
        return "J" if last.form == "적" and last.tag == "XSN" else self.ko_class[span[1] - 1] or "N"
