"""A document of any known format as its paragraphs."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path

from ...errors import FileError
from ...text.normalise import normalise
from ..encoding import HTML_EXTENSIONS, Source, extension, read_text
from . import markup, plain, word

_TEXT_FORMATS: dict[str, Callable[[str], Iterable[str]]] = {
    **dict.fromkeys((".txt", ".text", ".en", ".ko"), plain.paragraphs),
    **dict.fromkeys((".md", ".markdown"), markup.markdown_paragraphs),
    **dict.fromkeys(HTML_EXTENSIONS, markup.html_paragraphs),
}
EXTENSIONS = frozenset({*_TEXT_FORMATS, ".docx"})

# Fixed-width exports pad with NUL, and text saved from a terminal has its colour codes.
_NOT_TEXT = re.compile(r"\x00|\x1b\[[0-9;]*m")


def read_paragraphs(path: Path, encoding: str | None = None, *, by_line: bool = False) -> list[str]:
    """Each heading, paragraph, list item and table cell, in normal form and on one line.

    With `by_line`, plain text comes line for line, empty lines too. Raises `FileError`.
    """
    kind = extension(path) or ".txt"
    if kind not in EXTENSIONS:
        cause = "is not TXT, Markdown, HTML or DOCX; save it as one of those"
        raise FileError(path, cause if path.exists() else "no such file")
    if kind == ".docx":
        found: Iterable[str] = word.paragraphs(path)
    elif by_line and _TEXT_FORMATS[kind] is plain.paragraphs:
        return [normalise(line) for line in _text(path, encoding).split("\n")]
    else:
        found = _TEXT_FORMATS[kind](_text(path, encoding))
    return [text for paragraph in found if (text := " ".join(normalise(paragraph).split()))]


def _text(path: Path, encoding: str | None) -> str:
    """No-break spaces are made plain before Markdown is parsed, which takes none for the space after `#`."""
    return _NOT_TEXT.sub("", read_text(path, encoding)).replace("\u00a0", " ")


def is_guessed_as_cp949(path: Path) -> bool:
    """Of an English document this is worth saying: its few signs would fit other code pages as well."""
    return extension(path) != ".docx" and Source(path).encoding == "cp949"
