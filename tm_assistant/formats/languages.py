"""Choosing by language code, in files that label their text."""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from ..text.languages import LANGUAGE_NAMES
from . import labels
from .records import NothingToRead

_MOST_LISTED = 25


@lru_cache(maxsize=256)
def primary(code: str) -> str:
    """`ko` for `KO-kr`, `ko_KR`, `kor` or `Korean`."""
    first = _plain(code).replace(" ", "-").partition("-")[0]
    role = labels.meaning("column", first)
    return role if role in LANGUAGE_NAMES else first


@lru_cache(maxsize=256)
def matching(codes: tuple[str, ...], favourite: str = "") -> tuple[list[int], list[int]]:
    """The positions of the English codes and of the Korean ones: the bare code first, then `favourite`."""

    def positions(language: str) -> list[int]:
        found = [i for i, code in enumerate(codes) if primary(code) == language]
        return sorted(
            found, key=lambda i: (_plain(codes[i]) != language, _plain(codes[i]) != _plain(favourite))
        )

    return positions("en"), positions("ko")


def name(code: str) -> str:
    language = primary(code)
    if language in LANGUAGE_NAMES:
        return LANGUAGE_NAMES[language]
    return labels.meaning("language", language) or code


def wrong_languages(path: Path, found: Iterable[str]) -> NothingToRead:
    codes = sorted({_plain(code): code for code in found if code}.values(), key=str.lower)
    names = [code if name(code) == code else f"{name(code)} ({code})" for code in codes]
    listed = ", ".join(names[:_MOST_LISTED])
    has = f"it has {listed}{', …' * (len(codes) > _MOST_LISTED)}" if codes else "it names no language"
    return NothingToRead(path, f"has nothing in both English and Korean; {has}")


def _plain(code: str) -> str:
    return code.strip().lower().replace("_", "-")
