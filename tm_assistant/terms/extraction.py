"""The term pairs of one aligned sentence pair: each English phrase, carried to Korean through the links."""

import re
import zlib
from collections.abc import Iterator

from ..align.affixes import derivations
from ..align.board import Board
from ..align.growth import half_translated
from ..align.links import Link, Method
from ..lexicon import korean_root
from ..text.english_words import look_up
from ..text.hangul import jamo
from ..text.tokens import CODE, Span, characters
from .korean_forms import dictionary_form as korean_form
from .korean_forms import is_term_shaped
from .phrases import Phrase, dictionary_form, is_bare_noun, is_name, phrases
from .sightings import INFLECTED, Sighting, Trait, Variant

_NEGATED = re.compile("[비미무불부언논않없못]|아[니닌님]|해제|취소|이외|non")
_DEGREES = ("더", "보다", "가장", "제일", "최")

_BEFORE_A_HEAD = ("ETM", "XSV", "XSA", "XSN", "VCP", "SO")
"""What may stand between a Korean modifier and its noun."""
_UNLINKED_WORD = 0.4
"""The confidence of a phrase that holds a word without a link."""

_WHOLE, _HEAD, _LOOSE, _UNCOVERED, _GUESSED, _ALONE, _GLOSSED, _NAME, _PLAIN_MODIFIER = (
    trait.value for trait in Trait
)


def sightings(board: Board) -> list[Sighting]:
    found = {phrase.span: phrase for phrase in _linked_phrases(board)} | {p.span: p for p in phrases(board)}
    glossed = dict(board.glossed)
    words = [n for n, token in enumerate(board.en) if token.tag[0].isalpha() and token.tag != "SYM"]
    segment = (words[0], words[-1] + 1) if words else None
    seen = (_sighting(board, phrase, glossed.get(phrase.span), segment) for phrase in found.values())
    return [*filter(None, seen), *_copied_strings(board)]


def _linked_phrases(board: Board) -> Iterator[Phrase]:
    """What a gloss or a lexicon entry shows to be a phrase, whatever its tags say."""
    spans = [en for en, _ in board.glossed] + [
        link.en
        for link in board.links
        if link.by is Method.LEXICON and (link.en[1] - link.en[0] > 1 or board.en_class[link.en[0]] == "F")
    ]
    for first, end in spans:
        if board.en_class[first] == "V" and end - first > 1 and board.en[first + 1].tag in ("IN", "RP", "DT"):
            if board.en[first].tag != "VBG":
                yield Phrase((first, end), "v")  # take into account; but not "according to"
        elif board.en_class[end - 1] == "N" and board.en_class[first] in ("N", "J", "V"):
            yield Phrase((first, end), "n")
        elif board.en[end - 1].tag in ("IN", "RP") and board.en_class[first] in ("F", "R"):
            yield Phrase((first, end), "prep")
        elif (
            board.en[first].tag in ("VB", "VBZ", "VBP", "VBD")
            and end - first > 1
            and all(token.tag != "HYPH" for token in board.en[first:end])
        ):
            yield Phrase((first, end), "v")


def _copied_strings(board: Board) -> Iterator[Sighting]:
    """Identifiers that the Korean keeps as they are. Placeholders are not worth a glossary entry."""
    for en, ko, by, _ in board.links:
        token = board.en[en[0]]
        if by is Method.IDENTICAL and token.tag == CODE and token.form[0].isalpha() and "/" not in token.form:
            variant = Variant(board.english(en), board.korean(ko), "n")
            spans = _characters(board, en, ko)
            yield Sighting(variant, *spans, 1.0, _WHOLE | _HEAD | _NAME, 1 << by, 0)


def _characters(board: Board, en: Span, ko: Span) -> tuple[Span, Span]:
    return characters(board.en, en), characters(board.ko, ko)


def _sighting(board: Board, phrase: Phrase, gloss: Span | None, segment: Span | None) -> Sighting | None:
    en = phrase.span
    links = [board.links[n] for n in dict.fromkeys(board.en_link[en[0] : en[1]]) if n is not None]
    if any(link.by is Method.EXPRESSION for link in links):
        return None
    phrase = _reclassed(board, phrase, links[0].ko) if links else phrase
    english = dictionary_form(board, phrase)
    if len(english) < 2:
        return None
    ko, traits = (gloss, _GLOSSED) if gloss else _project(board, phrase, links)
    form = korean_form(board, phrase, ko) if ko else None
    is_compared = en[1] - en[0] == 1 and board.en[en[0]].tag in ("JJR", "JJS")
    if form and is_compared and form.text.startswith(_DEGREES):
        english = board.english(en).lower()  # The Korean holds the comparison too.
    if not (ko and form) or _lost_negation(board, en, form.text) or board.lexicon.rejects(english, form.text):
        return Sighting(Variant(english.lower(), "", ""), (0, 0), (0, 0), 0.0, 0, 0, 0)
    traits |= _traits(board, phrase, ko) | _ALONE * (en == segment)
    if gloss:
        confidence = 1.0
    else:
        confidence = _UNLINKED_WORD if traits & (_UNCOVERED | _GUESSED) else min(k.confidence for k in links)
    methods = sum({1 << link.by for link in links} | ({1 << Method.PARENTHESIS} if gloss else set()))
    variant, spans = Variant(english, form.text, form.word_class), _characters(board, en, form.span)
    return Sighting(variant, *spans, confidence, traits, methods, _container_byte(board, phrase))


def _reclassed(board: Board, phrase: Phrase, ko: Span) -> Phrase:
    """A participle in the class that its Korean shows it to have."""
    (first, end), tag = phrase.span, board.en[phrase.span[0]].tag
    if phrase.word_class == "v" and tag in ("VBN", "VBD", "VBG") and is_bare_noun(board, ko):
        # disabled, 비활성: no verb on either side.
        return phrase._replace(word_class="adj" if phrase.container else INFLECTED)
    is_gerund = phrase.word_class == "n" and tag == "VBG" and end - first == 1
    if is_gerund and not _is_term_in_ing(board, phrase.span, ko):
        return phrase._replace(word_class=INFLECTED)
    return phrase


def _traits(board: Board, phrase: Phrase, ko: Span) -> int:
    (first, end), container = phrase.span, phrase.container
    return (
        _WHOLE * (container is None)
        | _HEAD * (container is None or container[1] == end)
        | _LOOSE * _is_loose(board, phrase, ko)
        | _UNCOVERED * (end - first == 1 and half_translated(board, first, ko) != 0)
        | _NAME * is_name(board, phrase.span)
        | _PLAIN_MODIFIER * phrase.has_plain_modifier
    )


def _container_byte(board: Board, phrase: Phrase) -> int:
    if phrase.container is None:
        return 0
    return zlib.crc32(" ".join(token.form for token in board.en[slice(*phrase.container)]).encode()) & 0xFF


def _lost_negation(board: Board, en: Span, korean: str) -> bool:
    """non-negative is not 음수, nor unhashable 해시. Such a pair would say the opposite."""
    for token in board.en[en[0] : en[1]]:
        if token.form.startswith(("non", "un")) and not _NEGATED.search(korean):
            bases = [base for found in derivations(token.form) if found.negates for base in found.bases]
            roots = {korean_root(entry.ko) for base in bases for entry in board.lexicon.listed_under(base)}
            if token.form == "non" or (
                not board.lexicon.knows(token.form, korean) and any(r in korean for r in roots)
            ):
                return True
    return False


def _is_term_in_ing(board: Board, en: Span, ko: Span) -> bool:
    """hashing (해싱) and indexing are words of their own; creating (생성) is a form of create."""
    return jamo(board.korean(ko)).endswith("ㅣㅇ") or bool(look_up(board.english(en).lower()).noun)


def _project(board: Board, phrase: Phrase, links: list[Link]) -> tuple[Span | None, int]:
    """The Korean that the phrase's links span, if it holds nothing else and is no part of a word."""
    first, end = phrase.span
    if not links or any(link.en[0] < first or link.en[1] > end for link in links):
        return None, 0
    ko = min(link.ko[0] for link in links), max(link.ko[1] for link in links)
    traits = 0
    if end - first > 1:
        if any(
            n is not None and not first <= board.links[n].en[0] < end for n in board.ko_link[ko[0] : ko[1]]
        ):
            return None, 0
        unlinked = [i for i in range(first, end) if board.en_link[i] is None and board.en_class[i]]
        wider = _take_in(board, ko, first in unlinked, end - 1 in unlinked) if unlinked else ko
        has_spare = wider != ko or any(board.ko_class[j] and board.ko_link[j] is None for j in range(*ko))
        traits = _GUESSED if has_spare else _UNCOVERED if unlinked else 0
        ko = wider
    return (ko, traits) if is_term_shaped(board, ko, phrase.word_class) else (None, 0)


def _take_in(board: Board, ko: Span, before: bool, after: bool) -> Span:
    """Give an unlinked English word at the phrase's edge the free Korean word at the same edge."""
    first, end = ko
    if before:
        at = first - 1
        while board.is_free_korean(at) and board.ko[at].tag in _BEFORE_A_HEAD:
            at -= 1
        if board.is_spare_korean(at, ("N", "J", "V")):
            first = board.korean_word((at, at + 1))[0]
    if after and board.is_spare_korean(end, ("N",)):
        end = board.korean_word((end, end + 1))[1]
    return first, end


def _is_loose(board: Board, phrase: Phrase, ko: Span) -> bool:
    if board.is_spare_korean(ko[0] - 1, ("N",)) or board.is_spare_korean(ko[1], ("N",)):
        return True
    first, end = phrase.container or phrase.span
    if end == phrase.span[1] and end + 1 < len(board.en) and board.en[end].form == "of":
        end += 2
    return any(
        board.en_link[i] is None and board.en_class[i] == "N"
        for i in range(first, end)
        if not phrase.span[0] <= i < phrase.span[1]
    )
