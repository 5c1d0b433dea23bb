"""Tells a word from the same syllables inside another, where the analyser has cut that one up."""

from ..lexicon import Lexicon
from ..text.hangul import is_syllable
from ..text.tokens import Span


def is_buried(text: str, span: Span, lexicon: Lexicon, meaning: str = "") -> bool:
    """Whether the syllable before makes it an unrelated word: 파일 in 컴파일, but not 설정 in 재설정."""
    start, end = span
    if not start or not is_syllable(text[start - 1]) or is_syllable(text[start - 2 : start - 1] or " "):
        return False
    longer = [entry.en.lower() for entry in lexicon.sources(text[start - 1 : end])]
    own = {entry.en.lower() for entry in lexicon.sources(text[start:end])} | ({meaning} - {""})
    return bool(longer) and not any(word in other for word in own for other in longer)
