"""The Korean side of a term: which spans can be one, and their dictionary form."""

from typing import NamedTuple

from ..align.board import Board
from ..align.growth import is_auxiliary
from ..text.english_words import look_up
from ..text.tokens import Span
from .phrases import Phrase
from .sightings import BARE_VERB

LONGEST = 10
"""In morphemes."""

_PREDICATES = frozenset({"VV", "VA", "VX", "VCN", "XSV", "XSA"})
_NOMINAL = frozenset({"NNG", "NNP", "NNB", "NR", "MM", "XSN", "XR", "SL", "SH", "SN", "UN", "CODE", "XPN"})
_INSIDE_NOUN_PHRASE = (
    _PREDICATES | _NOMINAL | {"ETM", "ETN", "EC", "JKG", "VCP", "MAG", "SO", "Z_SIOT", "IC", "NP"}
)


class KoreanForm(NamedTuple):
    text: str
    word_class: str
    span: Span


def is_term_shaped(board: Board, span: Span, word_class: str) -> bool:
    """Whether the span is free of case particles and punctuation, and splits no word that is not linked on."""
    first, end = span
    if is_auxiliary(board, first):
        return False
    if end - first == 1:
        return board.ko[first].tag not in ("XSN", "XPN", "NP")
    if end - first > LONGEST:
        return False
    return word_class != "n" or all(
        t.tag in _INSIDE_NOUN_PHRASE or t.form in ("-", "/", "ᆫ") for t in board.ko[first:end]
    )


def dictionary_form(board: Board, phrase: Phrase, span: Span) -> KoreanForm | None:
    """A noun bare, a verb or an adjective in -다. None where the Korean is of a class that does not fit."""
    first, end = span
    last = board.ko[end - 1]
    after = board.ko[end] if end < len(board.ko) else None
    written = " ".join(board.korean(span).split())
    kind = phrase.word_class
    if kind == "adv":
        return _adverb(board, span, written)
    if last.tag in _PREDICATES:
        if kind == "n":
            is_verbal_noun = after is not None and after.tag == "ETN"
            return (
                KoreanForm(board.korean((first, end + 1)), kind, (first, end + 1)) if is_verbal_noun else None
            )
        stem = board.ko_text[board.ko[first].start : last.start] + last.form
        return KoreanForm(" ".join(stem.split()) + "다", kind, span)
    if after is not None and after.tag in ("XSV", "XSA") and (kind != "n" or last.tag == "XR"):
        if kind == "n":
            return None
        is_passive = after.form == "되" and kind == "v" and board.en[phrase.span[0]].tag == "VBN"
        return KoreanForm(written + ("하" if is_passive else after.form) + "다", kind, span)
    if kind == "v":
        return _verb_as_noun(board, phrase, span, written)
    return KoreanForm(written.removesuffix("들") if len(written) > 2 else written, kind, span)


def _verb_as_noun(board: Board, phrase: Phrase, span: Span, written: str) -> KoreanForm | None:
    """Labels and headings render a verb by its noun: Save is 저장."""
    token = board.en[phrase.span[0]]
    if board.ko[span[1] - 1].tag not in _NOMINAL:
        return None
    if look_up(token.form).noun or written.isascii():
        return KoreanForm(written, "n", span)
    return KoreanForm(written + "하다", BARE_VERB, span)


def _adverb(board: Board, span: Span, written: str) -> KoreanForm | None:
    """With the ending that makes it one: 명시적으로, 안전하게."""
    first, end = span
    if board.ko[end - 1].tag in ("MAG", "MAJ") or written.isascii():
        return KoreanForm(written, "adv", span)
    for at in range(end, min(end + 2, len(board.ko))):
        if board.ko[at].form in ("게", "으로", "로", "히", "이") and board.ko[at].tag in ("EC", "JKB", "XSM"):
            return KoreanForm(board.korean((first, at + 1)), "adv", (first, at + 1))
    return KoreanForm(written, "adv", span) if board.ko[end - 1].tag == "NNG" else None
