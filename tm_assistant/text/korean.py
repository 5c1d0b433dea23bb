"""Korean morphemes, by Kiwi."""

import threading
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import tee
from typing import Any

from .tokens import CODE, VERBATIM, Token

_SURE_SUFFIXES = {"으로": "JKB", "에서": "JKB", "를": "JKO", "는": "JX", "의": "JKG"}

_loading = threading.Lock()


def kiwi() -> Any:
    """The shared Kiwi. The first call takes about two seconds, so keep it off the UI thread."""
    with _loading:
        return _load()


@cache
def _load() -> Any:
    from kiwipiepy import Kiwi

    # The multiword dictionary doubles the load time and glues titles into single tokens.
    loaded = Kiwi(load_multi_dict=False)
    loaded.tokenize("가")  # Kiwi builds its model on first use.
    return loaded


def analyse(text: str) -> list[Token]:
    """The morphemes of one text. Tags carry no `-I` or `-R` mark of (ir)regular conjugation."""
    return _tokens(text, kiwi().tokenize(text, match_options=_match_options()))


def analyse_many(texts: Iterable[str]) -> Iterator[list[Token]]:
    """`analyse` for each text, on all cores."""
    ours, theirs = tee(texts)
    for text, morphemes in zip(ours, kiwi().tokenize(theirs, match_options=_match_options()), strict=True):
        yield _tokens(text, morphemes)


@cache
def _match_options() -> Any:
    from kiwipiepy import Match

    # Kiwi's own patterns for URLs, hashtags and serials swallow particles, and differ from the English side's.
    return Match.EMOJI


def _tokens(text: str, morphemes: Sequence[Any]) -> list[Token]:
    tokens = [Token(m.form.lower(), m.tag.partition("-")[0], m.start, m.end) for m in morphemes]
    for at in reversed([at for at, m in enumerate(morphemes) if m.oov]):
        tokens[at : at + 1] = _without_suffix(tokens[at])
    whole = [
        Token(m[0].lower(), CODE if m.lastgroup == "code" else "SN", m.start(), m.end())
        for m in VERBATIM.finditer(text)
    ]
    return _keep_whole(text, tokens, whole) if whole else tokens


def _without_suffix(token: Token) -> list[Token]:
    """Kiwi sometimes takes a particle into an unknown word. No loanword ends in one of these."""
    for suffix, tag in _SURE_SUFFIXES.items():
        if token.form.endswith(suffix) and len(token.form) > len(suffix) + 1:
            cut = token.end - len(suffix)
            return [
                Token(token.form.removesuffix(suffix), token.tag, token.start, cut),
                Token(suffix, tag, cut, token.end),
            ]
    return [token]


def _keep_whole(text: str, tokens: list[Token], whole: list[Token]) -> list[Token]:
    """Put each of `whole` in place of the pieces that Kiwi cut it into."""
    merged: list[Token] = []
    at = 0
    for kept in whole:
        while at < len(tokens) and tokens[at].start < kept.start:
            token = tokens[at]
            if token.end > kept.start:
                merged.append(_cut(text, token, token.start, kept.start))
                tokens[at] = _cut(text, token, kept.start, token.end)
            else:
                merged.append(token)
                at += 1
        merged.append(kept)
        while at < len(tokens) and tokens[at].start < kept.end:
            if tokens[at].end > kept.end:
                tokens[at] = _cut(text, tokens[at], kept.end, tokens[at].end)
            else:
                at += 1
    return merged + tokens[at:]


def _cut(text: str, token: Token, start: int, end: int) -> Token:
    return Token(text[start:end].lower(), token.tag, start, end)
