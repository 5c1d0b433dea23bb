"""A text with its tokens, asked about by character, since no one segmentation of a number can be relied on."""

from bisect import bisect_right
from collections.abc import Sequence
from operator import attrgetter
from typing import TYPE_CHECKING

from ..text.languages import Language
from ..text.tokens import Token

if TYPE_CHECKING:
    from .numerals import Numeral

_END = attrgetter("end")


class Sentence:
    """Without tokens, no tag speaks against any reading."""

    __slots__ = ("language", "lower", "numerals", "text", "tokens")

    def __init__(self, text: str, tokens: Sequence[Token], language: Language) -> None:
        self.text, self.tokens, self.language = text, tokens, language
        self.lower = text.replace("İ", "i").lower()  # The one letter whose lower case is longer.
        self.numerals: dict[int, list[Numeral]] = {}

    def token_at(self, at: int) -> Token | None:
        index = bisect_right(self.tokens, at, key=_END)
        if index < len(self.tokens) and self.tokens[index].start <= at:
            return self.tokens[index]
        return None

    def tag_at(self, at: int) -> str:
        token = self.token_at(at)
        return token.tag if token else ""

    def skip_spaces(self, at: int) -> int:
        while self.text.startswith(" ", at):
            at += 1
        return at

    def is_all(self, start: int, end: int) -> bool:
        return start == 0 and end == len(self.text)
