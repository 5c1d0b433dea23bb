"""The two languages."""

from typing import Literal, TypeVar

from .hangul import has_hangul

Language = Literal["en", "ko"]

Side = TypeVar("Side")
LANGUAGES: tuple[Language, Language] = ("en", "ko")
LANGUAGE_NAMES: dict[Language, str] = {"en": "English", "ko": "Korean"}


def other(language: Language) -> Language:
    return "ko" if language == "en" else "en"


def english_first(source: Side, target: Side, source_language: Language) -> tuple[Side, Side]:
    return (source, target) if source_language == "en" else (target, source)


def detect_language(text: str) -> Language:
    """Korean if it holds Hangul: Korean text often quotes English, and English seldom Korean."""
    return "ko" if has_hangul(text) else "en"
