import pytest

from tm_assistant.align.board import Board
from tm_assistant.lexicon import Entry, Lexicon
from tm_assistant.text import english, korean


class Aligned(Board):
    def found(self, *methods):
        """{English: Korean} of the links, or of those that the methods made."""
        return {
            self.english(k.en): self.korean(k.ko) for k in self.links if not methods or k.by.label in methods
        }


@pytest.fixture
def board():
    """Makes an empty board from two texts and a lexicon written as {English: "번역|번역"}."""

    def make(en, ko, lexicon=(), rejected=()):
        entries = [Entry(word, one) for word, listed in dict(lexicon).items() for one in listed.split("|")]
        return Aligned(en, ko, english.analyse(en), korean.analyse(ko), Lexicon(entries, rejected))

    return make
