"""Fixed expressions: the rules in force, the user's own files and settings, and what they match in the corpus."""

import os
from functools import lru_cache
from pathlib import Path

from ..errors import FileError
from ..expressions import library
from ..expressions.finder import Finder
from ..expressions.transducer import Style
from ..text.tokens import Language, Token


def finder() -> Finder:
    """The rules in force. It is the same object until one of the user's files changes."""
    return _finder(library.fingerprint())


@lru_cache(maxsize=1)
def _finder(_: str) -> Finder:
    return Finder()


def analyse(text: str, language: Language) -> list[Token]:
    from ..text import english, korean

    return korean.analyse(text) if language == "ko" else english.analyse(text)


def set_style(style: Style) -> None:
    """Keep the date and clock settings. They belong to the user, and hold for every database."""
    _write(library.settings_file(), f'dates = "{style.dates}"\nclock = {style.clock}\n')


def _write(path: Path, text: str) -> None:
    """Whole or not at all."""
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        draft.write_text(text, encoding="utf-8")
        draft.replace(target)
    except OSError as error:
        raise FileError(path, error.strerror or str(error)) from None
