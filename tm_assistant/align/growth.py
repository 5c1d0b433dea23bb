"""Widening links to whole words and phrases: no half word, and no lost prefix, suffix or negation."""

from ..text.tokens import Span
from .affixes import derivations
from .board import NO_CHANCE, Board
from .links import Method
from .presumption import affixed

ATTACHED = 0.6
HABITUAL = 0.25
"""A neighbour joins a link when it points at it with that chance, and did so this often elsewhere."""

_FIXED = (Method.IDENTICAL, Method.EXPRESSION, Method.PARENTHESIS)


def grow(board: Board) -> None:
    for number, link in enumerate(board.links):
        if link.by not in _FIXED:
            _grow(board, number)


def _grow(board: Board, number: int) -> None:
    link = board.links[number]
    en = _english_phrase(board, link.en, link.ko)
    word = board.korean_word(link.ko)
    ko = _korean_phrase(board, en, word)
    by = Method.STATISTICS if link.by is Method.LEXICON and (en, ko) != (link.en, word) else link.by
    if link.by is not Method.LEXICON and board.en_class[en[1] - 1]:
        for derivation in derivations(board.english(en).lower()):
            if (
                derivation.negates or derivation.korean_prefixes or "가능" in derivation.korean_suffixes
            ) and any(board.lexicon.translations(base) for base in derivation.bases):
                ko = affixed(board, ko, derivation) or ko
    if (en, ko) != (link.en, link.ko):
        board.widen(number, en, ko, by)


def _english_phrase(board: Board, en: Span, ko: Span) -> Span:
    """fabrication joins facility → 팹."""

    def joins(i: int) -> bool:
        if not 0 <= i < len(board.en) or board.en_link[i] is not None or board.en_class[i] not in ("N", "J"):
            return False
        chances = (board.chances.get((i, j), NO_CHANCE) for j in range(*ko))
        return any(c.backward >= ATTACHED and c.support >= HABITUAL for c in chances)

    def beyond(i: int, step: int) -> int:
        return i + step if 0 <= i < len(board.en) and board.en[i].tag == "HYPH" else i

    first, end = en
    if board.en_class[first] in ("N", "J"):
        while joins(before := beyond(first - 1, -1)):
            first = before
        while joins(after := beyond(end, 1)):
            end = after + 1
    return first, end


def _korean_phrase(board: Board, en: Span, ko: Span) -> Span:
    """프로그램 joins application → 응용."""

    def joins(j: int) -> bool:
        if (
            not 0 <= j < len(board.ko)
            or board.ko_link[j] is not None
            or board.ko_class[j] not in ("N", "J", "F", "R")
        ):
            return False
        chances = (board.chances.get((i, j), NO_CHANCE) for i in range(*en))
        return any(c.forward >= ATTACHED and c.support >= HABITUAL for c in chances)

    first, end = ko
    while joins(first - 1):
        first = board.korean_word((first - 1, end))[0]
    while joins(end) and board.ko_class[end] in ("N", "J"):
        end = board.korean_word((first, end + 1))[1]
    return first, end
