"""The paragraphs of plain text, whether it has one on each line or is wrapped at a margin."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise

from ...text.hangul import has_hangul

_BULLET = re.compile(r"\s*(?:[-*+–]\s+|[•◦▪■□●○·※▶]\s*)")
_NUMBERED = re.compile(r"\s*(?:\(?(?:\d{1,2}(?:\.\d+)*|[a-z가나다라마바사])[.)]\s|[①-⑳])")
_RULE = re.compile(r"\s*([-=_*~#─━])(?:\s?\1){2,}\s*")
_FINISHED = re.compile(r"[.?!:。…][\"'’”)\]]*\s*$")
_MARGINS = range(30, 133)
"""In columns. Narrower text is a list, and wider text was not wrapped."""
_FULL = 0.85
"""A line is full if the next word would have taken it past this share of the margin."""
_BEYOND_MARGIN = 0.05
"""The share of lines that may be too long to wrap, such as addresses."""


def paragraphs(text: str) -> Iterator[str]:
    """Bullets and rules are left out, and the cells of a row are parted at their tabs."""
    lines = ["" if _RULE.fullmatch(line) else line for line in unicodedata.normalize("NFC", text).split("\n")]
    margin = _margin(lines)
    breaks_words = margin is not None and _breaks_words(lines, margin)
    pieces: list[str] = []
    for line, following in pairwise([*lines, ""]):
        pieces.append(line)
        if not _continues(line, following, margin):
            paragraph = ("" if breaks_words else " ").join(pieces)
            bullet = _BULLET.match(paragraph)
            paragraph = paragraph[bullet.end() :] if bullet else paragraph
            yield from paragraph.split("\t") if _is_row(line) else [paragraph]
            pieces = []


def _continues(line: str, following: str, margin: int | None) -> bool:
    if not line.strip() or not following.strip() or _is_row(line) or _is_row(following):
        return False
    if _BULLET.match(following) or _NUMBERED.match(following):
        return False
    if margin is not None and _is_full(line, following, margin):
        return True
    # Without a margin to go by, only a sentence that plainly runs on is joined.
    runs_on = following.lstrip()[0].islower() and not has_hangul(following) and _width(line) >= _MARGINS.start
    return line.rstrip().endswith(",") or (runs_on and not _FINISHED.search(line))


def _margin(lines: list[str]) -> int | None:
    """The column at which the text is wrapped: most lines that reach it break off inside a sentence."""
    widths = sorted((_width(line) for line in lines if line.strip()), reverse=True)
    margin = widths[int(len(widths) * _BEYOND_MARGIN)] if widths else 0
    if margin not in _MARGINS or not any(map(_FINISHED.search, lines)):
        return None
    full = [a for a, b in pairwise(lines) if a.strip() and b.strip() and _is_full(a, b, margin)]
    return margin if 2 * sum(not _FINISHED.search(line) for line in full) > len(full) else None


def _breaks_words(lines: list[str], margin: int) -> bool:
    """Korean may be wrapped after any syllable. Then every line that goes on ends right at the margin."""
    full = [a for a, b in pairwise(lines) if b.strip() and not _FINISHED.search(a) and _is_full(a, b, margin)]
    return len(full) > 2 and all(has_hangul(line) and _width(line) >= margin - 1 for line in full)


def _is_full(line: str, following: str, margin: int) -> bool:
    return _width(f"{line} {following.split(maxsplit=1)[0]}") > _FULL * margin


def _is_row(line: str) -> bool:
    marker = _BULLET.match(line) or _NUMBERED.match(line)
    return "\t" in line[marker.end() if marker else 0 :].strip()


def _width(line: str) -> int:
    return len(line) if line.isascii() else sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in line)
