"""Linking dates, times and sums that state the same value."""

from ..expressions.comparison import pair_up
from ..expressions.finder import Finder
from ..text.tokens import covering
from .board import Board
from .links import Method


def link_equal_values(board: Board, finder: Finder) -> None:
    """$3.5 million is 350만 달러. Numbers that are written alike are left to be identical strings."""
    english = finder.find(board.en_text, board.en, "en")
    if all(e.text.isdecimal() and e.text in board.ko_text for e in english):
        return
    for en, ko in pair_up(english, finder.find(board.ko_text, board.ko, "ko")):
        span = ko.span
        if en.kind == "number" and ko.kind != "date" and ko.numerals:
            span = ko.numerals[0].start, ko.numerals[-1].end  # The counter translates the next English word.
        spans = covering(board.en, en.span), covering(board.ko, span)
        if spans[0] and spans[1] and en.text != board.ko_text[slice(*span)]:
            board.add(spans[0], spans[1], Method.EXPRESSION, 1.0)
