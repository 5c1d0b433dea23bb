"""The English words and phrases of a sentence that could be terms, and their dictionary forms."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..align.board import Board
from ..align.classes import plain_modifiers
from ..align.links import Method
from ..text.english_words import look_up
from ..text.tokens import CODE, Span

MOST_WORDS = 4

_NOUNS = frozenset({"NN", "NNS", "NNP"})
_MODIFIERS = _NOUNS | {"JJ", "JJS", "JJR", "VBN", "VBG"}
_BEFORE_MODIFIER = frozenset({"DT", "PRP$", "POS", "JJ", "CD", ".", ":", "(", '"'})
_OPENS_OBJECT = _MODIFIERS | {"DT", "PRP", "PRP$", CODE}
_INITIALS = re.compile(r"\b[A-Z]/[A-Z]\b")
_CLASSES = {"N": "n", "V": "v", "J": "adj", "R": "adv"}


class Phrase(NamedTuple):
    span: Span
    word_class: str
    container: Span | None = None
    """The longer noun phrase that it is part of."""
    has_plain_modifier: bool = False


def phrases(board: Board) -> Iterator[Phrase]:
    """Each open-class word, each run of modifiers and nouns that ends in a noun, "A of B", and short commands."""
    tags = _tags(board)
    run: list[Span] = []
    previous: list[Span] = []
    for word in (*_words(board), None):
        if word and _may_be_in_noun_phrase(board, tags, word, bool(run)):
            run.append(word)
            continue
        if run:
            yield from _noun_phrases(board, tags, run)
            yield from _around(board, tags, previous, run)
            previous, run = run, []
        is_plain_word = word and word[1] - word[0] == 1 and "." not in board.en[word[0]].form
        if word and is_plain_word and (kind := _CLASSES.get(board.en_class[word[0]])):
            yield Phrase(word, kind)


def _tags(board: Board) -> list[str]:
    """The English tags, but for verbs that their Korean shows to be nouns: occlusion culling, scale bar."""
    tags = [token.tag for token in board.en]
    for (first, end), ko, by, _ in sorted(board.links):
        if (
            tags[first] in ("VBG", "VB", "VBP")
            and end - first == 1
            and by is not Method.IDENTICAL
            and is_bare_noun(board, ko)
        ):
            before = board.en_link[first - 1] if first and tags[first - 1] in _MODIFIERS else None
            continues = before is not None and board.links[before].ko[1] == ko[0]
            has_object = end < len(tags) and tags[end] in _OPENS_OBJECT
            if continues or (tags[first] == "VBG" and not has_object):
                tags[first] = "NN"
    return tags


def is_bare_noun(board: Board, ko: Span) -> bool:
    """Whether the Korean is a noun that no 하다 or 되다 makes a verb of."""
    after = board.ko[ko[1]] if ko[1] < len(board.ko) else None
    return board.korean_class(ko) == "N" and not (after and after.form in ("하", "되", "시키"))


def _words(board: Board) -> Iterator[Span]:
    """Tokens, with those that are written as one word taken as one: built-in, 3D, I/O."""
    tokens, text, first = board.en, board.en_text, 0
    for at, (_, tag, start, end) in enumerate(tokens):
        if at + 1 < len(tokens) and tokens[at + 1].start == end:
            following = tokens[at + 1]
            if "HYPH" in (tag, following.tag) or (tag == "CD" and text[end].isalpha()):
                continue
            if _INITIALS.match(text, start - 1 if text[start] == "/" and start else start):
                continue
        yield first, at + 1
        first = at + 1


def _may_be_in_noun_phrase(board: Board, tags: list[str], word: Span, continues: bool) -> bool:
    first, end = word
    if end - first > 1:
        return CODE not in tags[first:end] and (tags[first] != "CD" or board.english(word).isupper())
    if tags[first] in ("VBN", "VBG"):
        before = tags[first - 1] if first else "."
        if end == len(tags) or tags[end] not in _MODIFIERS:
            return False
        follows_verb = before[0] in "IVTC" and board.en[first - 1].form not in ("be", "have")
        return continues or before in _BEFORE_MODIFIER or (tags[first] == "VBN" and follows_verb)
    return tags[first] in _MODIFIERS and bool(board.en_class[first])


def _noun_phrases(board: Board, tags: list[str], run: list[Span]) -> Iterator[Phrase]:
    heads = [tags[end - 1] for _, end in run]
    plain = [board.english(word).lower() in plain_modifiers() for word in run]
    nouns = [n for n, tag in enumerate(heads) if tag in _NOUNS]
    for n, word in enumerate(run):
        if heads[n] not in _NOUNS:
            is_participle = heads[n][0] == "V" and word[1] - word[0] == 1
            modified = (word[0], run[n + 1][1]) if n + 1 < len(run) else None
            yield Phrase(word, "v" if is_participle else "adj", modified)
            continue
        # A plural ends its phrase: in "the modules users need", two phrases meet.
        last = n if heads[n] == "NNS" else nouns[-1]
        for m in range(n, max(n - MOST_WORDS, -1), -1):
            if heads[m] == "NNS" and m + 1 < n:
                break
            opens = m == 0 or plain[m - 1]
            container = (
                None if opens and n == last else (run[m if opens else m - 1][0], run[min(n + 1, last)][1])
            )
            yield Phrase((run[m][0], word[1]), "n", container, any(plain[m:n]))


def _around(board: Board, tags: list[str], previous: list[Span], run: list[Span]) -> Iterator[Phrase]:
    """Phrases that reach beyond a run. Most are free combinations, and the ranking treats them so."""
    first, end = run[0][0], run[-1][1]
    if tags[end - 1] not in _NOUNS or len(run) >= MOST_WORDS:
        return
    before = board.en[first - 1] if first else None
    if before and before.form == "of" and previous and previous[-1][1] + 1 == first:
        if len(run) == 1 and tags[first - 2] in _NOUNS and tags[end - 1] == "NN":
            yield Phrase((previous[-1][0], end), "n", None, True)  # bill of lading
    elif before and tags[first - 1] in ("VB", "VBP") and _is_linked_to_bare_noun(board, first - 1):
        yield Phrase((first - 1, end), "n", None, True)  # add layer, 레이어 추가
    if end < len(tags) and tags[end] in ("VBD", "VBN") and _is_linked_to_bare_noun(board, end):
        yield Phrase((first, end + 1), "n", None, True)  # connection failed, 연결 실패


def _is_linked_to_bare_noun(board: Board, i: int) -> bool:
    number = board.en_link[i]
    if number is None or board.korean_class(ko := board.links[number].ko) not in ("N", "V"):
        return False
    return is_bare_noun(board, ko) or (ko[1] < len(board.ko) and board.ko[ko[1]].tag == "ETN")


def is_name(board: Board, span: Span) -> bool:
    return all(t.tag in ("NNP", "HYPH") for t in board.en[span[0] : span[1]])


def dictionary_form(board: Board, phrase: Phrase) -> str:
    """Singular, and in lower case but for names and acronyms."""
    first, end = phrase.span
    if phrase.word_class == "adj" and board.en[first].tag in ("JJR", "JJS") and end - first == 1:
        return board.en[first].form
    if phrase.word_class == "v":
        return " ".join(
            [board.en[first].form, *(board.english((n, n + 1)).lower() for n in range(first + 1, end))]
        )
    parts, at = [], board.en[first].start
    for n in range(first, end):
        form, tag, start, stop = board.en[n]
        written = board.en_text[start:stop]
        if tag == "NNP":
            written = _name(written, form, n == end - 1)
        elif tag == "NNS" and (n == end - 1 or board.en[n + 1].form == "of"):
            written = form
        elif not (len(written) == 1 and end - first > 1):
            written = written.lower()
        parts.append(" " * (start > at) + written)
        at = stop
    return "".join(parts)


def _name(written: str, form: str, is_head: bool) -> str:
    """A capitalised common noun is singular like any other: Advanced Settings."""
    lemma = (look_up(form).known and look_up(form).noun) or form
    if is_head and lemma != written.lower():
        return written[: len(lemma)] if written.lower().startswith(lemma) else lemma.capitalize()
    return written
