"""The inline tags of an XLIFF segment. The translator places those among the words by typing <1>, <2> and so on."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from html import unescape
from itertools import groupby
from typing import NamedTuple

from ...errors import TmaError
from ...text.normalise import normalise
from .. import inline
from .xml_text import MARKUP

MARK = re.compile(r"<([1-9]\d*)>")
_OPENED_BY = {"ept": "bpt", "ex": "bx", "ec": "sc", "em": "sm"}
"""Codes that close a stretch of formatting, which XML's own nesting does not show."""


@dataclass(frozen=True, slots=True)
class Tags:
    before: str
    among: tuple[str, ...]
    """Tags that touch each other move as one."""
    after: str
    marked: str
    """The source with a mark for each of `among`. Empty if there is none, or if its own text looks like one."""

    @classmethod
    def of(cls, markup: str) -> "Tags":
        gaps, words = _cut(markup)
        before, *between, after = gaps if words else [*gaps, []]
        among: list[str] = []
        marked = "".join(words[:1])
        for gap, word in zip(between, words[1:], strict=True):
            for is_tag, pieces in groupby(gap, key=lambda piece: piece.is_tag):
                text = _joined(pieces)
                among += [text] * is_tag
                marked += f"<{len(among)}>" if is_tag else text
            marked += word
        can_be_marked = among and not any(map(MARK.search, words))
        return cls(_joined(before), tuple(among), _joined(after), normalise(marked) if can_be_marked else "")

    def placed(self, target: str) -> list[str] | None:
        """The text before the first mark, that mark's tags, the next text, and so on. None without marks."""
        parts = MARK.split(target)
        if not self.marked or len(parts) == 1:
            return None
        numbers = list(map(int, parts[1::2]))
        if sorted(numbers) != list(range(1, len(self.among) + 1)):
            wanted = " ".join(f"<{n}>" for n in range(1, len(self.among) + 1))
            raise TmaError(f"Type each of the tags once, or none of them: {wanted}")
        parts[1::2] = (self.among[number - 1] for number in numbers)
        source, moved = (self.before + "".join(tags) + self.after for tags in (self.among, parts[1::2]))
        if _closed_too_early(moved) > _closed_too_early(source):
            raise TmaError(f"A closing tag stands before its opening one. The source has: {self.marked}")
        return parts


class _Piece(NamedTuple):
    text: str
    is_tag: bool
    """If not, it is space."""


def _joined(pieces: Iterable[_Piece]) -> str:
    return "".join(piece.text for piece in pieces)


def _cut(markup: str) -> tuple[list[list[_Piece]], list[str]]:
    """The tags and space before, between and after the runs of words; and those runs."""
    gaps: list[list[_Piece]] = [[]]
    words, position, code_depth = list[str](), 0, 0

    def pass_text(text: str) -> None:
        if code_depth:
            gaps[-1].append(_Piece(text, True))
            return
        if space := text[: len(text) - len(text.lstrip())]:
            gaps[-1].append(_Piece(space, False))
        if text.strip():
            words.append(unescape(text.strip()))
            gaps.append([_Piece(text[len(text.rstrip()) :], False)])

    for tag in MARKUP.finditer(markup):
        pass_text(markup[position : tag.start()])
        position = tag.end()
        if tag["data"] is not None and not code_depth:
            pass_text(tag["data"])
            continue
        gaps[-1].append(_Piece(tag[0], True))
        if _name(tag) in inline.CODES and not tag[0].endswith("/>"):
            code_depth += -1 if tag["close"] else 1
    pass_text(markup[position:])
    return gaps, words


def _name(tag: re.Match[str]) -> str:
    return (tag["name"] or "").rpartition(":")[2]


def _closed_too_early(markup: str) -> int:
    """How many tags close what is not open. A segment's own may, where the formatting began in an earlier one."""
    elements, codes, faults = list[str](), list[str](), 0
    for tag in MARKUP.finditer(markup):
        name = _name(tag)
        if tag["close"]:
            faults += not elements or elements.pop() != name
            continue
        if name and not tag[0].endswith("/>"):
            elements.append(name)
        if name not in _OPENED_BY:
            codes.append(name)
        elif _OPENED_BY[name] in codes:
            codes.remove(_OPENED_BY[name])
        else:
            faults += 1
    return faults
