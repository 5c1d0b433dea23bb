"""The tokens of a text in either language."""

from . import english, korean
from .languages import Language
from .tokens import Token


def analyse(text: str, language: Language) -> list[Token]:
    """The first call for Korean loads Kiwi."""
    return korean.analyse(text) if language == "ko" else english.analyse(text)
