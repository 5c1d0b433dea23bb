"""An analysed text in either language, and the classes of its words."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from .. import resources
from ..text.analysis import analyse
from ..text.languages import Language
from ..text.packing import LONGEST_TEXT
from ..text.tokens import CODE, Span, Token, characters, covering
from .kinds import Kind, kind_of

NOUNS = frozenset({"NN", "NNS", "NNP", "NNG", "SH", "UN"})
COPIED = frozenset({CODE, "SL", "SN"})
"""Tags of what reads the same in both languages."""

QUOTES = frozenset("\"'“”‘’")
NOMINALS = NOUNS | COPIED | {"CD", "NR"}
VERBS = frozenset({"VB", "VBZ", "VBP", "VBD", "VBN", "VBG", "VV"})
ADJECTIVES = frozenset({"JJ", "JJR", "JJS", "VA", "XR"})
ADVERBS = frozenset({"RB", "MAG"})
CONTENT = NOMINALS | VERBS | ADJECTIVES | ADVERBS
_WORDS = "translate/words.tsv"


def word_list(role: str, language: Language) -> frozenset[str]:
    return resources.word_list(_WORDS, role, language)


@cache
def allomorphs(language: Language) -> dict[str, tuple[str, ...]]:
    """For each form that has others, all of them."""
    rows = (
        tuple(row[2].split()) for row in resources.data_rows(_WORDS) if row[:2] == ["allomorph", language]
    )
    return {form: forms for forms in rows for form in forms}


@dataclass(frozen=True)
class Sentence:
    """Spans that its methods take count tokens."""

    text: str
    tokens: Sequence[Token]
    language: Language

    @classmethod
    def of(cls, text: str, language: Language) -> "Sentence":
        return cls(text, analyse(text[:LONGEST_TEXT], language), language)

    def __len__(self) -> int:
        return len(self.tokens)

    @cached_property
    def forms(self) -> list[str]:
        return [token.form for token in self.tokens]

    @cached_property
    def keys(self) -> list[str]:
        """`forms`, with 를 read as 을."""
        known = allomorphs(self.language)
        return [known[form][0] if form in known else form for form in self.forms] if known else self.forms

    @cached_property
    def words(self) -> list[str]:
        """Each token as written; a Korean morpheme, which may be part of a syllable, by its form."""
        text, is_english = self.text, self.language == "en"
        return [text[a:b] if is_english or tag in COPIED else form for form, tag, a, b in self.tokens]

    @cached_property
    def content(self) -> list[bool]:
        """For each token, whether it needs a counterpart in a translation."""
        light, weighty = word_list("light", self.language), word_list("weighty", self.language)
        return [(tag in CONTENT or form in weighty) and form not in light for form, tag, _, _ in self.tokens]

    def tag(self, at: int) -> str:
        return self.tokens[at].tag if 0 <= at < len(self.tokens) else ""

    def form(self, at: int) -> str:
        return self.tokens[at].form if 0 <= at < len(self.tokens) else ""

    def characters(self, span: Span) -> Span:
        """An empty span stands before its token."""
        first, end = span
        if first < end:
            return characters(self.tokens, span)
        place = self.tokens[first].start if first < len(self.tokens) else len(self.text)
        return place, place

    def written(self, span: Span) -> str:
        start, end = self.characters(span)
        return self.text[start:end]

    def covering(self, characters: Span) -> Span:
        """The tokens that overlap some characters."""
        return covering(self.tokens, characters) or (0, 0)

    def is_attached(self, at: int) -> bool:
        """Whether no space stands before a token."""
        return 0 < at < len(self.tokens) and self.tokens[at].start <= self.tokens[at - 1].end

    def word_class(self, at: int) -> str:
        """As the lexicon names it: n, v, adj or adv. Empty for a function word or a mark."""
        tag, suffix = self.tag(at), self.tag(at + 1)
        if tag in VERBS or "XSV" in (tag, suffix):
            return "v"
        if tag in ADJECTIVES or "XSA" in (tag, suffix):
            return "adj"
        return "n" if tag in NOMINALS or tag == "XSN" else "adv" if tag in ADVERBS else ""

    def is_mark(self, at: int) -> bool:
        return 0 <= at < len(self.tokens) and kind_of(self.tokens[at]) is Kind.MARK

    def is_sign(self, at: int) -> bool:
        """The minus of -1 is part of its number."""
        stands_apart = not self.is_attached(at) or self.form(at - 1) in ("(", "[", "=", *QUOTES)
        return (
            self.form(at) in ("-", "−")
            and stands_apart
            and self.is_attached(at + 1)
            and self.form(at + 1)[:1].isdigit()
        )

    def is_silent(self, at: int) -> bool:
        return self.forms[at] in word_list("silent", self.language) and self.tag(at) in ("DT", "XSN")

    def is_verbatim(self, span: Span) -> bool:
        """Whether it is all numbers, identifiers and marks, which a translation carries over."""
        return all(
            self.tag(at) in COPIED or self.is_mark(at) or self.forms[at][:1].isdigit() for at in range(*span)
        )

    def function_words(self, span: Span) -> list[int]:
        return [at for at in range(*span) if not (self.content[at] or self.is_mark(at) or self.is_silent(at))]

    def content_in(self, span: Span) -> list[int]:
        return [at for at in range(*span) if self.content[at]]

    def negations(self, span: Span) -> list[int]:
        negative = word_list("negative", self.language)
        return [
            at for at in range(*span) if self.forms[at] in negative and self.tag(at) not in ("NNG", "NNB")
        ]
