"""The speech level of a Korean sentence (합니다, 해요, 한다), and final endings for each level."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache

from ..resources import data_rows
from .conjugation import STEM_TAGS, class_at, conjugate, full_form
from .korean import analyse
from .tokens import Token


class Level(StrEnum):
    FORMAL = "formal"  # 합니다
    POLITE = "polite"  # 해요
    PLAIN = "plain"  # 한다
    INTIMATE = "intimate"  # 해
    NOMINAL = "nominal"  # 함


class Mood(StrEnum):
    STATEMENT = "statement"
    QUESTION = "question"
    COMMAND = "command"
    PROPOSAL = "proposal"


@dataclass(frozen=True)
class Style:
    level: Level
    mood: Mood


def final_ending(level: Level, mood: Mood = Mood.STATEMENT) -> str:
    """The ending to give `conjugate`: `conjugate("열", "었", final_ending(Level.FORMAL))` is 열었습니다."""
    return next(ending for style, ending, _ in _styles() if style == Style(level, mood))


def speech_level(sentence: str, tokens: Sequence[Token] | None = None) -> Level | None:
    """The level of the sentence's last predicate. None if it has no final ending, as in a label."""
    style = sentence_style(sentence, tokens)
    return style.level if style else None


def sentence_style(sentence: str, tokens: Sequence[Token] | None = None) -> Style | None:
    """The level and the mood of the sentence's last predicate."""
    tokens = tokens or analyse(sentence)
    found = _final(tokens)
    if found is None:
        return None
    first, last = found
    ending = full_form("".join(token.form for token in tokens[first : last + 1]))
    style = next((style for style, _, pattern in _styles() if pattern.fullmatch(ending)), None)
    if style and "?" in sentence[tokens[last].end :]:
        return Style(style.level, Mood.QUESTION)
    return style


def restyle(sentence: str, level: Level, tokens: Sequence[Token] | None = None) -> str:
    """The sentence at another level, with its tense and mood. One without a final ending is unchanged."""
    tokens = tokens or analyse(sentence)
    style, found = sentence_style(sentence, tokens), _final(tokens)
    if style is None or found is None or style.level is level:
        return sentence
    first, last = found
    stem = next((i for i in reversed(range(first)) if tokens[i].tag != "EP"), None)
    if stem is None or tokens[stem].tag not in STEM_TAGS:
        return sentence
    kept = [token.form for token in tokens[stem + 1 : first]]
    if style.mood is Mood.COMMAND:  # Its honorific 시 belongs to the level.
        kept = []
    word = sentence[: tokens[stem].start] + tokens[stem].form
    word = conjugate(word, *kept, final_ending(level, style.mood), tag=class_at(tokens, stem))
    return word + sentence[tokens[last].end :]


def _final(tokens: Sequence[Token]) -> tuple[int, int] | None:
    """The first and last token of the final ending, with its 요. Remarks in brackets after it are passed."""
    depth = 0
    for at in reversed(range(len(tokens))):
        token = tokens[at]
        depth += (token.form == ")") - (token.form == "(")
        if depth > 0 or not token.tag.startswith(("E", "J", "N", "V", "M", "X")):
            continue
        if token.form == "요" and token.tag == "JX" and at and tokens[at - 1].tag.startswith("E"):
            return at - 1, at
        # Without a full stop, Kiwi often takes a final ending for a connective.
        is_final = token.tag in ("EF", "ETN") or (token.tag == "EC" and token.form.endswith(("다", "요")))
        return (at, at) if is_final else None
    return None


@cache
def _styles() -> list[tuple[Style, str, re.Pattern[str]]]:
    rows = data_rows("korean/speech-levels.tsv")
    return [
        (Style(Level(level), Mood(mood)), ending, re.compile(found)) for level, mood, ending, found in rows
    ]
