"""Recognising the words by which files name their columns, languages, word classes and statuses."""

import re
import unicodedata
from functools import cache, lru_cache

from ..resources import DATA
from .records import TermStatus

_WORD = re.compile(r"[^\W_]+")
# No heading is longer; this keeps sentences out of the cache.
_LONGEST_LABEL = 40


def meaning(section: str, label: str) -> str | None:
    """What `label` stands for in a section of `data/formats/labels.txt`."""
    return _lookup(section, label) if len(label) <= _LONGEST_LABEL else None


def column_role(heading: str) -> str | None:
    """`en` for "English", "영어 용어" or "Source (en-US)"; `note` for "비고"; None for ordinary text."""
    if len(heading) > _LONGEST_LABEL:
        return None
    whole = meaning("column", heading)
    if whole:
        return None if whole == "filler" else whole
    roles = {meaning("column", word) for word in _words(heading)} - {"filler"}
    if None in roles:
        return None
    if roles & {"en", "ko"}:
        roles -= {"source", "target"}
    if len(roles) > 1:
        roles -= {"en", "ko", "source", "target"}
    return roles.pop() if len(roles) == 1 else None


def other_language(heading: str) -> str | None:
    """The language that a heading such as "fr-FR" or "일본어" names, if it is not English or Korean."""
    words = [
        word for word in _words(heading) if meaning("column", word) not in ("filler", "source", "target")
    ]
    return meaning("language", words[0]) if 0 < len(words) <= 2 else None


def word_class(label: str) -> str:
    """The usual name of a word class, or the label itself if it is not known."""
    return meaning("word class", label) or label.strip()


def term_status(label: str) -> TermStatus | None:
    name = meaning("status", label)
    return TermStatus(name) if name else None


def _words(label: str) -> list[str]:
    return _WORD.findall(unicodedata.normalize("NFC", label).casefold())


@lru_cache(maxsize=4096)
def _lookup(section: str, label: str) -> str | None:
    return _sections()[section].get("".join(_words(label)))


@cache
def _sections() -> dict[str, dict[str, str]]:
    sections: dict[str, dict[str, str]] = {}
    for line in (DATA / "formats" / "labels.txt").read_text("utf-8").splitlines():
        if line.startswith("["):
            section = sections[line.strip("[]")] = {}
        elif line and not line.startswith("#"):
            name, _, labels = line.partition(":")
            section.update({"".join(_words(label)): name for label in labels.split(",")})
    return sections
