"""Presumptive alignment of the words that no lexicon knows (Kong Joo Lee, 2013, section 3.2)."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from rapidfuzz.distance import Levenshtein

from ..lexicon import english_key, korean_root
from ..text.hangul import jamo
from ..text.tokens import Span
from .affixes import Derivation, derivations
from .board import Board
from .links import Link, Method
from .loans import loan_similarity

SIMILARITY_GATE = 1.0
"""Pairs under it are translated too freely for guesses (the paper's section 4.1)."""

SPELLED_ALIKE = 0.75
SHORTEST_RESPELLED = 3
"""In syllables. Two-syllable words that differ in one jamo are mostly other words (사용, 사양)."""

PLAUSIBLE = 0.25
PROBABLE = 0.55
"""The chances that an affix, and that a word class alone, need from the statistics."""

GLOSSED = 0.95
RESPELLED = 0.9
BY_CLASS_ALONE = 0.8
"""The confidences of those links. The last is multiplied by the statistics' chance."""
# Of two overlapping stretches that sound like a word, the longer wins unless it ends in a particle.
_PER_SYLLABLE = 0.05
_SYLLABLES_COUNTED = 6
_ENDS_IN_PARTICLE = -0.1

_SHORTEST_COMPOUND = 7
"""An unlisted word of so many letters may be two in Korean: whiteout, 화이트 아웃."""
_LONGEST_LOAN = 4
"""Morphemes that Kiwi may have cut one loanword into."""
_AFFIX_REACH = 5
"""Morphemes after a word in which its suffix may stand: 할당 + 되, 지, 않."""


def passes_gate(board: Board, alikes: Sequence[Link] = ()) -> bool:
    """The paper's equation 1: aligned words over unaligned ones, function words left out.

    A glossed word and words that sound alike count as aligned, since they too show a close translation.
    """
    glossed = len(board.glosses)
    aligned = sum(link.en[1] - link.en[0] + 1 for link in board.links)
    aligned += 2 * (len({alike.en for alike in alikes}) + glossed)
    unaligned = len(board.free_english(alikes)) + len(board.free_korean(alikes)) - 2 * glossed
    return aligned >= SIMILARITY_GATE * unaligned


def presume_by_parenthesis(board: Board) -> None:
    """플렉시블(flexible): the words before an English gloss translate it."""
    for gloss in board.glosses:
        key = english_key(board.korean(gloss))
        for en in _places_of(board, key):
            if _link_gloss(board, en, gloss[0] - 1):
                break


def _places_of(board: Board, key: str) -> Iterator[Span]:
    words = key.split()
    for first, token in enumerate(board.en):
        if token.form[:2] == key[:2] or board.english((first, first + 1)).lower() == words[0]:
            for end in range(first + 1, min(first + 2 * len(words), len(board.en)) + 1):
                last = board.en[end - 1]
                if key in (
                    english_key(board.english((first, end))),
                    english_key(board.en_text[token.start : last.start] + last.form),
                ):
                    yield first, end


def _link_gloss(board: Board, en: Span, bracket: int) -> bool:
    inside = {number for number in board.en_link[en[0] : en[1]] if number is not None}
    if any(link.en[0] < en[0] or link.en[1] > en[1] for link in map(board.links.__getitem__, inside)):
        return False
    ko = _glossed_start(board, en, bracket, inside), bracket
    if ko[0] == bracket or board.is_rejected(en, ko):
        return False
    board.glossed.append((en, ko))
    if len(inside) == 1:
        link = board.links[number := min(inside)]
        if link.en == en and link.ko[1] == bracket:
            board.widen(number, en, ko, link.by, GLOSSED)
    return bool(inside) or board.add(en, ko, Method.PARENTHESIS, GLOSSED)


def _glossed_start(board: Board, en: Span, bracket: int, inside: set[int]) -> int:
    """The Korean has as many words as the English, unless links, the statistics or a compound say otherwise."""
    ko, first, spaces = board.ko, bracket, 0
    english = english_key(board.english(en))
    words = len(english.split())
    is_compound = (
        words == 1 and len(english) >= _SHORTEST_COMPOUND and not board.lexicon.listed_under(english)
    )
    while (
        first > 0
        and board.ko_link[first - 1] in (None, *inside)
        and _may_be_in_term(board, first - 1, bracket)
    ):
        if first < bracket and ko[first - 1].end < ko[first].start:
            spaces += 1
            written = board.korean((first, bracket))
            pulls = [(c.forward, en[0] <= i < en[1]) for (i, j), c in board.chances.items() if j == first - 1]
            pull, is_ours = max(pulls, default=(0.0, True))
            is_tied = board.ko_link[first - 1] in inside or (is_ours and pull > PROBABLE)
            has_begun = (
                board.en_link[en[0]] is not None and board.en_link[en[0]] in board.ko_link[first:bracket]
            )
            is_half = (
                is_compound
                and spaces == 1
                and is_ours
                and board.ko_class[first - 1] in ("N", "R")
                and len(written) <= 2
            )
            if not is_tied and not is_half and (spaces >= words or has_begun):
                break
        first -= 1
    while first < bracket and ko[first].tag.startswith(("J", "E", "XS", "VC")):
        first += 1
    return first


def _may_be_in_term(board: Board, j: int, bracket: int) -> bool:
    token = board.ko[j]
    if token.tag[0] == "J":
        return token.tag == "JKG"
    if token.tag[0] == "E":
        return token.tag in ("ETM", "ETN") or board.ko[j + 1].start <= token.end
    return token.tag[0] != "S" or (token.tag in ("SL", "SN", "SO") and j + 1 < bracket)


def _loan_spans(board: Board) -> list[tuple[Span, str]]:
    """Each run of free morphemes that could be one loanword, however Kiwi cut it."""
    ko, spans = board.ko, []
    for first, token in enumerate(ko):
        if (
            board.ko_link[first] is None
            and token.tag[0] in "NMVXIU"
            and token.tag not in ("XSN", "XSV", "XSA", "VCP")
        ):
            for end in range(first + 1, min(first + _LONGEST_LOAN, len(ko)) + 1):
                last = ko[end - 1]
                if board.ko_link[end - 1] is not None or last.tag[0] in "SC":
                    break
                if end > first + 1 and last.start > ko[end - 2].end and ko[end - 2].tag[0] != "N":
                    break
                if end == len(ko) or ko[end].start >= last.end:
                    spans.append(((first, end), board.ko_text[token.start : last.end]))
    return spans


def presume_by_spelling(board: Board) -> None:
    """플렉서블 is a few jamo away from the known 플렉시블."""
    words = [
        (word, written)
        for word in board.free_korean()
        if len(written := board.korean(word)) >= SHORTEST_RESPELLED
    ]
    for i in board.free_english() if words else ():
        for entry in board.lexicon.translations(board.en[i].form):
            known = korean_root(entry.ko)
            for word, written in words if len(known) >= SHORTEST_RESPELLED else ():
                if Levenshtein.normalized_similarity(jamo(known), jamo(written)) >= SPELLED_ALIKE:
                    board.add((i, i + 1), word, Method.SPELLING, RESPELLED)


def sound_alikes(board: Board) -> list[Link]:
    """The free words that sound alike, the closest and longest first."""
    free = board.free_english()
    spans = _loan_spans(board) if free else []
    if not spans:
        return []
    words = [((i, i + 1), board.en[i].form) for i in free]
    for i in free:
        if (written := board.english((i, i + 1))).lower() != board.en[i].form or written.isupper():
            words.append(((i, i + 1), written))
    for i, following in pairwise(free):
        if following == i + 1 or (following == i + 2 and board.en[i + 1].tag == "HYPH"):
            words.append(((i, following + 1), board.english((i, following + 1))))
    found = [
        Link(en, ko, Method.SOUND, similarity)
        for en, english in words
        for ko, hangul in spans
        if (similarity := loan_similarity(english, hangul))
        and (len(hangul) > 1 or board.chance(en, ko) >= PLAUSIBLE or not board.chances)
        and (en[1] - en[0] == 1 or " " not in hangul)
    ]

    def merit(link: Link) -> float:
        ends_in_particle = board.ko[link.ko[1] - 1].tag[0] in "JE"
        syllables = min(len(board.korean(link.ko)), _SYLLABLES_COUNTED)
        return link.confidence + _PER_SYLLABLE * syllables + _ENDS_IN_PARTICLE * ends_in_particle

    return sorted(found, key=merit, reverse=True)


def presume_by_sound(board: Board, alikes: Sequence[Link]) -> None:
    """phablet sounds like 패블릿."""
    for link in alikes:
        board.add(*link)


def affixed(board: Board, word: Span, derivation: Derivation) -> Span | None:
    """The word together with the Korean affix that answers to the English one, if it has it."""
    written = board.korean(word)
    if len(written) > 1 and (
        written.startswith(derivation.korean_prefixes) or written.endswith(derivation.korean_suffixes)
    ):
        return word
    if board.is_free_korean(before := word[0] - 1) and board.ko[before].form in derivation.korean_prefixes:
        return before, word[1]
    tail = ""
    for j in range(word[1], min(word[1] + _AFFIX_REACH, len(board.ko))):
        tail += board.ko[j].form
        if board.ko_link[j] is not None or board.ko[j].tag in ("JKO", "JKB", "SP", "SF"):
            break
        if tail.endswith(derivation.korean_suffixes):
            return word if board.ko[j].tag[0] in "EJ" else (word[0], j + 1)
        if board.ko_class[j] in ("N", "V", "C"):
            break
    return None


def presume_by_affix(board: Board, reserved: Sequence[Link] = ()) -> None:
    """-tic answers to -적, multi- to 다-, un- to -지 않다."""
    words = board.free_korean(reserved)
    guesses = []
    for i in board.free_english(reserved) if words else ():
        for derivation in derivations(board.english((i, i + 1)).lower()):
            fitting = [span for word in words if (span := affixed(board, word, derivation))]
            for span in fitting:
                chance = board.chance((i, i + 1), span) if board.chances else PLAUSIBLE / len(fitting)
                if chance >= PLAUSIBLE:
                    guesses.append((chance, i, span))
    for chance, i, span in _likeliest_first(guesses):
        board.add((i, i + 1), span, Method.AFFIX, (1 + chance) / 2)


def presume_by_word_class(board: Board) -> None:
    """Of the words that are left, a noun goes with a noun and a verb with a verb."""
    words = [(word, board.korean_class(word)) for word in board.free_korean()]
    free = board.free_english() if words else []
    guesses = []
    for i in free:
        kind = board.en_class[i]
        alike = [word for word, other in words if other == kind or kind + other in ("JN", "RJ")]
        is_only_option = len(alike) == 1 and sum(board.en_class[other] == kind for other in free) == 1
        for word in alike:
            chance = board.chance((i, i + 1), word) if board.chances else PROBABLE * is_only_option
            if chance >= PROBABLE:
                guesses.append((chance, i, word))
    for chance, i, word in _likeliest_first(guesses):
        board.add((i, i + 1), word, Method.WORD_CLASS, BY_CLASS_ALONE * chance)


def _likeliest_first(guesses: list[tuple[float, int, Span]]) -> list[tuple[float, int, Span]]:
    return sorted(guesses, key=lambda guess: (-guess[0], *guess[1:]))
