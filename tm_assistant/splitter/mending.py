"""Connective endings that Kiwi reads as something else, put right."""

from collections.abc import Iterator, Sequence

from ..text.conjugation import full_form
from ..text.tokens import Token
from .word_lists import words

_NOTHING = Token("", "", -1, -1)
_MISREAD_TAGS = frozenset({"JC", "JX", "JKB", "NR", "MAJ"})


def mend_connectives(tokens: Sequence[Token]) -> Iterator[Token]:
    padded = [_NOTHING, _NOTHING, *tokens, _NOTHING, _NOTHING]
    at = 2
    while at < len(padded) - 2:
        first, second, third = padded[at : at + 3]
        if (first.form, second.form, third.form) == ("지", "말", "ᆫ") and second.start == first.end:
            yield Token("지만", "EC", first.start, third.end)
            at += 3
        elif pair := _two_as_ending(first, second, third):
            yield from pair
            at += 2
        else:
            yield from _one_as_predicate(*padded[at - 2 : at + 2]) or [padded[at]]
            at += 1


def _two_as_ending(first: Token, second: Token, following: Token) -> list[Token]:
    if second.start > first.end:
        return []
    joined = Token(first.form + second.form, "EC", first.start, second.end)
    if first.tag == "ETM" and second.form == "데":  # Without a space, 는데 is one ending.
        return [joined]
    if first.tag == "EC" and joined.form == "지만" and following.tag != "VX":  # But 크지만 않으면.
        return [joined]
    if (
        (first.form, first.tag) == ("이", "JKS")
        and second.form in ("고", "며")
        and _ends_word(second, following)
    ):
        return [first._replace(tag="VCP"), second._replace(tag="EC")]
    return []


def _one_as_predicate(earlier: Token, previous: Token, token: Token, following: Token) -> list[Token]:
    """A 하 or 이 with its ending, read as a particle or a numeral: 저장하고, 값이며, 반환하나."""
    if (token.form, token.tag, previous.tag) == ("하", "VV", "EC") and _leads_auxiliary(previous):
        return [token._replace(tag="VX")]
    stem, ending = token.form[:1], token.form[1:]
    if token.tag not in _MISREAD_TAGS or not _ends_word(token, following):
        return []
    attached, comma = token.start == previous.end, following.form == ","
    if token.form in ("하지만", "하나") and previous.tag == "EC" and _leads_auxiliary(previous):
        tag = "VX"
    elif not attached:
        return []
    elif token.form in ("이고", "이며") or (token.form == "이나" and comma and previous.form == "것"):
        tag = "VCP"
    elif stem == "하" and ending in ("고", "며", "나", "지만") and previous.tag == "NNG":
        # 사과하고 배를 is "apples and pears": it takes an argument or a comma to make a verb of it.
        if not (comma or ending == "지만" or earlier.tag in ("JKO", "JKB")):
            return []
        tag = "XSV"
    else:
        return []
    return [Token(stem, tag, token.start, token.start + 1), Token(ending, "EC", token.start + 1, token.end)]


def _leads_auxiliary(ending: Token) -> bool:
    return full_form(ending.form) in words("wide-auxiliary") - words("coordinating")


def _ends_word(token: Token, following: Token) -> bool:
    return following.start > token.end or following.form == ","
