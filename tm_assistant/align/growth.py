"""Widening links to whole words and phrases: no half word, and no lost prefix, suffix or negation."""

from collections.abc import Callable

from ..lexicon import korean_root
from ..text.tokens import Span
from . import classes
from .affixes import Derivation, derivations, is_prefix
from .board import NO_CHANCE, Board
from .links import Method
from .loans import loan_similarity
from .presumption import affixed

ATTACHED = 0.6
HABITUAL = 0.25
"""A neighbour joins a link when it points at it with that chance, and did so this often elsewhere."""

WIDENED = 0.6
"""The most confidence that a link keeps when it takes in another English word."""

_SHORTEST_HALF = 3
_NEGATION = Derivation((), (), ("지않", "지못하", "수없"))
_ENGLISH_NEGATIONS = frozenset(
    {"not", "no", "never", "neither", "nor", "none", "nothing", "without", "unless", "otherwise"}
)
_FIXED = (Method.IDENTICAL, Method.EXPRESSION, Method.PARENTHESIS)


def grow(board: Board) -> None:
    for number, link in enumerate(board.links):
        if link.by not in _FIXED and (
            link.by is not Method.LEXICON or _has_free_neighbour(board, link.en, link.ko)
        ):
            _grow(board, number)


def _is_connector(board: Board, i: int) -> bool:
    return board.en[i].tag == "HYPH" or (board.en[i].form == "of" and board.en_link[i] is None)


def _has_free_neighbour(board: Board, en: Span, ko: Span) -> bool:
    for i in (en[0] - 1, en[1]):
        if board.is_free_english(i) and (board.en_class[i] in ("N", "J") or _is_connector(board, i)):
            return True
    return any(board.is_free_korean(j) and board.ko[j].tag[0] in "NXMUI" for j in (ko[0] - 1, ko[1]))


def _grow(board: Board, number: int) -> None:
    link = board.links[number]
    word = board.korean_word(link.ko)
    en = _english_phrase(board, link.en, word)
    ko = _korean_phrase(board, en, word)
    by = Method.STATISTICS if link.by is Method.LEXICON and (en, ko) != (link.en, word) else link.by
    if link.by is not Method.LEXICON and board.en_class[en[1] - 1] in classes.OPEN:
        ko = _with_negation(board, _with_affix(board, en, _with_rest(board, en, ko)))
    if (en, ko) != (link.en, link.ko):
        board.widen(number, en, ko, by, link.confidence if en == link.en else min(link.confidence, WIDENED))


def is_auxiliary(board: Board, j: int) -> bool:
    """Whether the morpheme only completes the verb before it: -ㄹ 수 없다, -지 않다."""
    return j > 0 and board.ko[j].tag in ("VA", "VV", "VX") and board.ko[j - 1].form in ("수", "지")


def half_translated(board: Board, i: int, ko: Span) -> int:
    """For an unlisted compound whose Korean renders one half: -1 if the first half is missing, 1 if the second."""
    word, listed = board.en[i].form, board.lexicon.listed_under
    if len(word) < 2 * _SHORTEST_HALF + 1 or board.en_class[i] not in ("N", "J") or listed(word):
        return 0
    written = board.korean(ko)
    for cut in range(_SHORTEST_HALF, len(word) - _SHORTEST_HALF + 1):
        first, second = word[:cut], word[cut:]
        if (listed(first) or is_prefix(first)) and listed(second):
            for half, missing in ((first, 1), (second, -1)):
                if any(korean_root(e.ko) == written for e in listed(half)) or loan_similarity(half, written):
                    return missing
    return 0


def _with_rest(board: Board, en: Span, ko: Span) -> Span:
    """Take in the verb before a lone auxiliary, the number in 16진수, or the other half of a compound."""
    first, end = ko
    missing = half_translated(board, en[0], ko) if en[1] - en[0] == 1 else 0
    if missing > 0 and board.is_free_korean(end) and board.ko_class[end] == "N":
        return board.korean_word((first, end + 1))
    before = first - 1
    if missing < 0 or is_auxiliary(board, first):
        while before > 0 and not board.ko_class[before] and board.ko[before].tag[0] not in "JS":
            before -= 1
    elif not (first and board.ko[before].tag == "SN" and board.ko[before].end == board.ko[first].start):
        return ko
    is_word = (
        before >= 0 and board.ko_class[before] and board.ko[before].form not in classes.grammar_words("frame")
    )
    return board.korean_word((before, end)) if is_word and board.are_free_korean((before, first)) else ko


def _with_affix(board: Board, en: Span, ko: Span) -> Span:
    """unallocated takes -지 않다 along with 할당되, and runnable 가능 along with 실행."""
    for derivation in derivations(board.english(en).lower()):
        if any(board.lexicon.listed_under(base) for base in derivation.bases):
            ko = affixed(board, ko, derivation) or ko
            is_bare_suffix = board.korean(ko) in derivation.korean_suffixes
            if is_bare_suffix and ko[0] and board.ko_class[ko[0] - 1] == "N":
                first = board.korean_word((ko[0] - 1, ko[0]))[0]
                ko = (first, ko[1]) if board.are_free_korean((first, ko[0])) else ko
    return ko


def _with_negation(board: Board, ko: Span) -> Span:
    """A negation that no English word accounts for belongs to the word: misleading is 정확하지 않다."""
    wider = affixed(board, ko, _NEGATION) if board.korean_class(ko) in ("V", "J") else None
    return wider if wider and _ENGLISH_NEGATIONS.isdisjoint(token.form for token in board.en) else ko


def _english_phrase(board: Board, en: Span, ko: Span) -> Span:
    """fabrication joins facility → 팹 by the statistics, and point joins start → 시작점 by its 점."""

    def joins(i: int, holds: Callable[[str, str], bool]) -> bool:
        if not board.is_free_english(i) or not board.en_class[i]:
            return False
        around = board.en[max(i - 1, 0) : i + 2]
        if board.en_class[i] not in ("N", "J") and all(token.tag != "HYPH" for token in around):
            return False
        written = board.korean(ko)
        parts = (korean_root(entry.ko) for entry in board.lexicon.listed_under(board.en[i].form))
        if any(part != written and holds(written, part) for part in parts):
            return True
        if board.en[i].tag in ("JJR", "JJS") or board.en[i].form in classes.plain_modifiers():
            return False
        chances = (board.chances.get((i, j), NO_CHANCE) for j in range(*ko))
        return any(c.backward >= ATTACHED and c.support >= HABITUAL for c in chances)

    def beyond(i: int, step: int) -> int:
        return i + step if 0 <= i < len(board.en) and _is_connector(board, i) else i

    first, end = en
    if board.en_class[first] in ("N", "J"):
        while joins(before := beyond(first - 1, -1), str.startswith):
            first = before
        while joins(after := beyond(end, 1), str.endswith):
            end = after + 1
    return first, end


def _korean_phrase(board: Board, en: Span, ko: Span) -> Span:
    """프로그램 joins application → 응용."""

    def joins(j: int) -> bool:
        if not board.is_spare_korean(j, ("N", "J", "F", "R")):
            return False
        chances = (board.chances.get((i, j), NO_CHANCE) for i in range(*en))
        return any(c.forward >= ATTACHED and c.support >= HABITUAL for c in chances)

    def word_before(j: int) -> int:
        """Past a free suffix."""
        return j - 1 - (j > 1 and board.is_free_korean(j - 1) and board.ko[j - 1].tag == "XSN")

    first, end = ko
    while joins(before := word_before(first)):
        first = board.korean_word((before, end))[0]
    while joins(end) and board.ko_class[end] in ("N", "J"):
        end = board.korean_word((first, end + 1))[1]
    return first, end
