"""Presumption by position: an unaligned word beside an aligned one (Kong Joo Lee, 2013, Tables 4 and 5)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from ..resources import data_rows
from ..text.tokens import Span
from . import classes
from .board import Board
from .links import Link, Method

CONVINCING = 0.5
"""The least product of a guess's pattern strength and fit."""

SUREST = 0.9
"""No guess by position has more confidence."""
_UNHEARD_FIT = 0.3
_FIT_PER_CHANCE = 1.2
"""Where there are statistics, a fit is multiplied by the first, plus the second times the chance that they give."""
_FURTHEST = 4
"""Tokens between an English word and the neighbour that places it."""

_CLASS_FIT = {
    "NN": 1.0,
    "VV": 1.0,
    "JJ": 1.0,
    "RR": 1.0,
    "JN": 0.9,
    "RJ": 0.8,
    "VN": 0.55,
    "JV": 0.6,
    "NV": 0.55,
}
_CLASS_MISFIT = 0.3
_PART_OF_WORD = frozenset({"XSN", "XSV", "XSA", "VCP", "EP", "SSO", "SSC", "SO"})


@dataclass(frozen=True, slots=True)
class TransferPattern:
    keeps_order: bool
    korean_between: frozenset[str]
    strength: float

    def allows(self, between: list[str]) -> bool:
        return "*" in self.korean_between or self.korean_between.issuperset(between or ["-"])


@cache
def _patterns() -> dict[tuple[str, str, str], list[TransferPattern]]:
    table: dict[tuple[str, str, str], list[TransferPattern]] = {}
    for a, word, b, order, between, strength in data_rows("alignment/transfer-patterns.tsv"):
        pattern = TransferPattern(order == "AB", frozenset(between.split()), float(strength))
        table.setdefault((a, word, b), []).append(pattern)
    return table


def presume_by_position(board: Board, reserved: Sequence[Link] = ()) -> None:
    """Link the best guess, again and again, since each new link may place another word."""
    while words := board.free_korean(reserved):
        guesses = [guess for i in board.free_english(reserved) for guess in _guesses(board, i, words)]
        made = [
            board.add((i, i + 1), ko, Method.POSITION, score)
            for score, i, ko in sorted(guesses, reverse=True)
        ]
        if not any(made):
            return


def _guesses(board: Board, i: int, words: list[Span]) -> Iterator[tuple[float, int, Span]]:
    """The paper's four candidates: the free word on each side of the partner of each aligned neighbour."""
    for step in (-1, 1):
        if found := _aligned_neighbour(board, i, step):
            anchor, patterns = found
            for pattern in patterns:
                side = step if not pattern.keeps_order else -step
                word = _free_neighbour(board, anchor.ko, side, words, pattern)
                if word and (score := pattern.strength * _fit(board, i, word)) >= CONVINCING:
                    yield min(score, SUREST), i, word


def _fit(board: Board, i: int, word: Span) -> float:
    by_class = _CLASS_FIT.get(board.en_class[i] + board.korean_class(word), _CLASS_MISFIT)
    if not board.chances:
        return by_class
    return by_class * (_UNHEARD_FIT + _FIT_PER_CHANCE * board.chance((i, i + 1), word))


def _aligned_neighbour(board: Board, i: int, step: int) -> tuple[Link, list[TransferPattern]] | None:
    between = "-"
    for at in range(i + step, i + step * (_FURTHEST + 1), step):
        if not 0 <= at < len(board.en):
            return None
        token, kind = board.en[at], board.en_class[at]
        if kind and kind != "F":
            if (number := board.en_link[at]) is None:
                return None
            a, b = (board.en_class[i], kind.replace("C", "N").replace("#", "N"))[::step]
            table = _patterns()
            patterns = table.get((a, between, b)) or (table.get((a, "*", b), []) if between.isalpha() else [])
            return board.links[number], patterns
        if token.tag not in ("DT", "PRP$", "HYPH", '"') and token.form != "be":
            between = token.form
    return None


def _free_neighbour(
    board: Board, anchor: Span, side: int, words: list[Span], pattern: TransferPattern
) -> Span | None:
    if side < 0:
        word = next((word for word in reversed(words) if word[1] <= anchor[0]), None)
    else:
        word = next((word for word in words if word[0] >= anchor[1]), None)
    if word is None:
        return None
    gap = range(word[1], anchor[0]) if side < 0 else range(anchor[1], word[0])
    between = [board.ko[j].form for j in gap if board.ko[j].tag not in _PART_OF_WORD]
    skipped = [board.ko[j].form for j in gap if board.ko_class[j] in classes.OPEN or board.ko_class[j] == "C"]
    return word if pattern.korean_between.issuperset(skipped) and pattern.allows(between) else None
