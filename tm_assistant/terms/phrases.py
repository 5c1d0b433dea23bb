"""The English words and phrases of a sentence that could be terms, and their dictionary forms."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ..align.board import Board
from ..resources import data_rows
from ..text.english_words import look_up
from ..text.tokens import CODE, Span

MOST_WORDS = 4

_NOUNS = frozenset({"NN", "NNS", "NNP"})
_MODIFIERS = _NOUNS | {"JJ", "JJS", "JJR", "VBN", "VBG"}
_BEFORE_MODIFIER = frozenset({"DT", "PRP$", "POS", "JJ", "CD", ".", ":", "(", '"'})
_CLASSES = {"N": "n", "V": "v", "J": "adj", "R": "adv"}


class Phrase(NamedTuple):
    span: Span
    word_class: str
    container: Span | None = None
    """The longer noun phrase that it is part of."""
    has_plain_modifier: bool = False


@cache
def _plain_modifiers() -> frozenset[str]:
    return frozenset(data_rows("english/plain-modifiers.tsv")[0][0].split())


def phrases(board: Board) -> Iterator[Phrase]:
    """Each open-class word, each run of modifiers and nouns that ends in a noun, and "A of B"."""
    run: list[Span] = []
    previous: list[Span] = []
    for word in (*_words(board), None):
        if word and _may_be_in_noun_phrase(board, word, bool(run)):
            run.append(word)
            continue
        if run:
            yield from _noun_phrases(board, run)
            if previous and previous[-1][1] + 1 == run[0][0] and board.en[run[0][0] - 1].form == "of":
                yield from _of_phrase(board, previous[-1], run)
            previous, run = run, []
        if word and (kind := _CLASSES.get(board.en_class[word[1] - 1])):
            yield Phrase(word, kind)


def _words(board: Board) -> Iterator[Span]:
    """Tokens, with those that hyphens join taken as one."""
    tokens, first = board.en, 0
    for at, token in enumerate(tokens):
        if token.tag != "HYPH" and (at + 1 == len(tokens) or tokens[at + 1].tag != "HYPH"):
            yield first, at + 1
            first = at + 1


def _may_be_in_noun_phrase(board: Board, word: Span, continues: bool) -> bool:
    first, end = word
    tag = board.en[end - 1].tag
    if end - first > 1:
        return all(token.tag != CODE for token in board.en[first:end]) and board.english(word)[0].isalpha()
    if tag in ("VBN", "VBG"):
        before = board.en[first - 1].tag if first else "."
        noun_follows = end < len(board.en) and board.en[end].tag in _MODIFIERS
        return noun_follows and (
            continues
            or before in _BEFORE_MODIFIER
            or (tag == "VBN" and before[0] in "IVTC" and board.en[first - 1].form not in ("be", "have"))
        )
    return tag in _MODIFIERS and bool(board.en_class[first])


def _is_noun(board: Board, word: Span) -> bool:
    return board.en[word[1] - 1].tag in _NOUNS


def _noun_phrases(board: Board, run: list[Span]) -> Iterator[Phrase]:
    plain = [board.english(word).lower() in _plain_modifiers() for word in run]
    nouns = [n for n, word in enumerate(run) if _is_noun(board, word)]
    for n, word in enumerate(run):
        if not _is_noun(board, word):
            yield Phrase(word, "adj")
            continue
        # A plural ends its phrase: in "the modules users need", two phrases meet.
        last = n if board.en[word[1] - 1].tag == "NNS" else nouns[-1]
        for m in range(n, max(n - MOST_WORDS, -1), -1):
            if m < n and (board.en[run[m][1] - 1].tag == "NNS" and m + 1 < n):
                break
            opens = m == 0 or plain[m - 1]
            container = (
                None if opens and n == last else (run[m if opens else m - 1][0], run[min(n + 1, last)][1])
            )
            yield Phrase((run[m][0], word[1]), "n", container, m < n and any(plain[m:n]))


def _of_phrase(board: Board, head: Span, run: list[Span]) -> Iterator[Phrase]:
    """bill of lading. Most such phrases are free combinations, which the ranking finds out."""
    if len(run) == 1 and _is_noun(board, head) and board.en[run[0][1] - 1].tag == "NN":
        yield Phrase((head[0], run[0][1]), "n", None, True)


def is_name(board: Board, span: Span) -> bool:
    return all(t.tag in ("NNP", "HYPH") for t in board.en[span[0] : span[1]])


def dictionary_form(board: Board, phrase: Phrase) -> str:
    """Singular, and in lower case but for names and acronyms."""
    first, end = phrase.span
    if phrase.word_class == "v" and end - first == 1:
        return board.en[first].form
    parts, at = [], board.en[first].start
    for n in range(first, end):
        form, tag, start, stop = board.en[n]
        written = board.en_text[start:stop]
        if tag == "NNP":
            written = _name(written, form, n == end - 1)
        elif tag == "NNS" and (n == end - 1 or board.en[n + 1].form == "of") and written.lower() != "media":
            written = form
        else:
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
