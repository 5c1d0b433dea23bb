"""The order in which the methods link the words of one pair."""

from ..expressions.finder import Finder
from ..lexicon import Lexicon
from ..lexicon.matching import KoreanText
from . import presumption
from .board import Board
from .growth import grow
from .links import Link, Method
from .position import presume_by_position
from .values import link_equal_values
from .words import link_by_statistics, link_compounds, link_known_words


def align_words(board: Board, provisional: Lexicon | None = None, finder: Finder | None = None) -> None:
    """Fill the board with links: from what is known, then, if the pair is close enough, by presumption."""
    if finder is not None:
        link_equal_values(board, finder)
    korean = KoreanText(board.ko_text, board.ko)
    link_known_words(board, korean, board.lexicon)
    link_compounds(board)
    link_by_statistics(board)
    alikes = presumption.sound_alikes(board)
    is_close = presumption.passes_gate(board, alikes)
    if is_close:
        presumption.presume_by_parenthesis(board)
        presumption.presume_by_spelling(board)
        presume_by_position(board, reserved=alikes)
    if provisional is not None and any(
        provisional.listed_under(board.en[i].form) for i in board.free_english()
    ):
        link_known_words(board, korean, provisional, Method.FEEDBACK)
    if is_close:
        presumption.presume_by_affix(board, reserved=alikes)
        presumption.presume_by_sound(board, alikes)
        presumption.presume_by_word_class(board)
    grow(board)


def character_links(board: Board) -> list[Link]:
    """The board's links in English order, with spans that count characters."""
    en, ko = board.en, board.ko
    return [
        Link((en[a].start, en[b - 1].end), (ko[c].start, ko[d - 1].end), by, confidence)
        for (a, b), (c, d), by, confidence in sorted(board.links)
    ]
