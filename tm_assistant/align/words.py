"""Word alignment from what is known: the lexicon, identical strings and the corpus statistics.

The first two are section 3.1 of Kong Joo Lee (2013).
"""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..lexicon import Entry, Lexicon, Tier, korean_key, korean_root, korean_stem
from ..lexicon.matching import KoreanText, find_english
from ..text.tokens import Span
from .board import Board
from .links import Method

# The score of a match. One more English word outweighs all else, as in the paper's example.
PER_ENGLISH_WORD = 100.0
PER_KOREAN_SYLLABLE = 1.0
PER_TIER = 6.0
EXACT = 2.0
SINGLE_OPTION = 5.0
PER_CHANCE = 20.0
WORD_END = -20.0
"""One syllable that only ends a longer word: the 초 of 마이크로초, where another 초 stands alone."""

IDENTICAL_TIER = Tier.IMPORTED

DOUBTED = 0.12
"""A one-word match under this chance is a coincidence: the statistics see its words elsewhere."""

LIKELY = 0.5
SUPPORTED = 0.7
"""A statistical link needs that chance, and this many links between its words in other places."""
KNOWN = 0.8
"""The confidence of a link that the lexicon gives. The statistics' chance fills the rest, up to 1."""
BOTH_PARTS_KNOWN = 0.9
ONE_PART_KNOWN = 0.7
"""The confidences of a compound."""


class _Match(NamedTuple):
    score: float
    en: Span
    ko: Span
    by: Method
    chance: float


def link_known_words(board: Board, korean: KoreanText, lexicon: Lexicon, by: Method = Method.LEXICON) -> None:
    """Link lexicon entries and identical strings, the best first and without overlaps."""
    found = [
        *_lexicon_matches(board, korean, lexicon, by),
        *(_identical_matches(board) if by is Method.LEXICON else ()),
    ]
    options = Counter(en for en, _ in {(match.en, match.ko[0]) for match in found})
    found.sort(key=lambda m: (-m.score - SINGLE_OPTION * (options[m.en] == 1), m.en, m.ko))
    for match in found:
        board.add(match.en, match.ko, match.by, KNOWN + (1 - KNOWN) * match.chance)


@lru_cache(maxsize=1 << 17)
def _korean_forms(ko: str) -> tuple[str, str, str]:
    return korean_key(ko), korean_stem(ko), korean_root(ko)


def _lexicon_matches(board: Board, korean: KoreanText, lexicon: Lexicon, by: Method) -> Iterator[_Match]:
    starts = korean.starts
    for en, entries in find_english(lexicon, board.en_text, board.en):
        if board.en_link[en[0]] is not None:
            continue
        tried = set()
        for entry in entries:
            if entry.ko[0].lower() not in starts or entry.ko in tried:
                continue
            tried.add(entry.ko)
            key, stem, root = _korean_forms(entry.ko)
            exact = korean.find_key(key, stem)
            # Failing that, as another word class: 사용 for 사용하다.
            for first, end in exact or (korean.find_key(root, root) if root != key else ()):
                # 하 and 되 only make a verb of the noun before them, as an ending would.
                ko = first, end - (end - first > 1 and board.ko[end - 1].tag in ("XSV", "XSA"))
                chance = board.chance(en, ko)
                if chance < DOUBTED and _is_doubtable(board, en, ko, entry):
                    continue
                length = PER_ENGLISH_WORD * (en[1] - en[0]) + PER_KOREAN_SYLLABLE * len(root)
                score = length + PER_TIER * entry.tier + EXACT * bool(exact) + PER_CHANCE * chance
                is_word_end = len(root) == 1 and first > 0 and board.joined(first - 1)
                yield _Match(score + WORD_END * is_word_end, en, ko, by, chance)


def _is_doubtable(board: Board, en: Span, ko: Span, entry: Entry) -> bool:
    if not board.chances or entry.tier is Tier.ACCEPTED or en[1] - en[0] > 1:
        return False
    return bool(board.en_class[en[0]] and any(board.ko_class[ko[0] : ko[1]]))


def _identical_matches(board: Board) -> Iterator[_Match]:
    copied: dict[str, list[int]] = {}
    for j, token in enumerate(board.ko):
        if token.tag in ("SL", "SN", "CODE"):
            copied.setdefault(token.form, []).append(j)
    for i, token in enumerate(board.en if copied else ()):
        written = board.en_text[token.start : token.end]
        for j in copied.get(written.lower()) or copied.get(token.form) or ():
            if not any(first <= j < end for first, end in board.glosses):
                chance = board.chance((i, i + 1), (j, j + 1))
                exact = written == board.korean((j, j + 1))
                score = PER_ENGLISH_WORD + PER_TIER * IDENTICAL_TIER + EXACT * exact + PER_CHANCE * chance
                yield _Match(score, (i, i + 1), (j, j + 1), Method.IDENTICAL, 1.0)


def link_compounds(board: Board) -> None:
    """Link two English words to a compound that Kiwi left whole, if the lexicon knows a part: 전자서명, 최대값."""
    free = [i for i in board.free_english() if board.en_class[i] in ("N", "J")]
    phrases = [
        i for i, following in pairwise(free) if following == i + 1 and board.en_class[following] == "N"
    ]
    for j, (form, tag, _, _) in enumerate(board.ko if phrases else ()):
        if tag in ("NNG", "NNP") and len(form) > 2 and board.ko_link[j] is None:
            for i in phrases:
                first, last = (_roots(board, at, form) for at in (i, i + 1))
                opening = max((len(root) for root in first if form.startswith(root)), default=0)
                closing = max((len(root) for root in last if form.endswith(root)), default=0)
                if opening + closing >= len(form) or (opening + closing > 1 and not _is_claimed(board, i, j)):
                    confidence = BOTH_PARTS_KNOWN if opening and closing else ONE_PART_KNOWN
                    board.add((i, i + 2), (j, j + 1), Method.LEXICON, confidence)


def _is_claimed(board: Board, i: int, j: int) -> bool:
    """Whether the statistics see word `i` or the next in another morpheme than `j`."""
    return any(
        c.both >= LIKELY and at in (i, i + 1) and other != j for (at, other), c in board.chances.items()
    )


def _roots(board: Board, i: int, compound: str) -> list[str]:
    return [
        root for e in board.lexicon.listed_under(board.en[i].form) if (root := korean_root(e.ko)) != compound
    ]


def link_by_statistics(board: Board) -> None:
    """Link the words that the rest of the corpus has shown to translate each other."""
    likely = [
        (-c.both, i, j) for (i, j), c in board.chances.items() if c.support >= SUPPORTED and c.both >= LIKELY
    ]
    for chance, i, j in sorted(likely):
        if board.ko_class[j] != "C":
            board.add((i, i + 1), (j, j + 1), Method.STATISTICS, -chance)
