"""The rewrite of a connective ending into the final one that fits its verb and its sentence."""

import re

from ..text.conjugation import class_at, conjugate
from ..text.final_sound import FinalSound, final_sound
from ..text.speech_levels import Level, Mood, Style, final_ending, sentence_style
from .scope import has_subject
from .sentence import Kind, Predicate, Sentence
from .word_lists import words

_PAST, _HONORIFIC = "었", "으시"
# Labels and fragments have no level of their own, and translations are mostly formal.
_DEFAULT_STYLE = Style(Level.FORMAL, Mood.STATEMENT)


def close_clause(sentence: Sentence, start: int, ending: int) -> str:
    """The text from character `start` to the morpheme `ending`, as a finished sentence."""
    stem = sentence.stem_before(ending)
    assert stem is not None
    main = _governing(sentence, ending)
    style = _style(sentence, ending)
    marks = sentence.forms[stem + 1 : ending]
    mood = Mood.STATEMENT
    if main and not marks and _takes_mood(sentence, ending, main, style):
        mood = style.mood
    elif _PAST not in marks and _is_past(sentence, stem, ending, main):
        marks.append(_PAST)
    final = final_ending(style.level, mood)
    if marks[-1:] == [_HONORIFIC] and final == "어요":
        marks, final = marks[:-1], "으세요"
    word = with_endings(sentence, start, stem, *marks, final)
    if final == "는다" and not marks and _drops_copula(sentence, stem):
        word = word.removesuffix("이다") + "다"
    return re.sub("되어(요?)$", r"돼\1", word) + "."


def with_endings(sentence: Sentence, start: int, stem: int, *endings: str) -> str:
    """The text from character `start` to the morpheme `stem`, which gets these endings."""
    token = sentence.tokens[stem]
    head = sentence.text[start : token.start]
    previous = sentence.tokens[stem - 1]
    if stem and previous.end > token.start:  # The two share a syllable: 건데 is 거 + 이 + ㄴ데.
        head = sentence.text[start : previous.start] + previous.form
    return conjugate(head + token.form, *endings, tag=class_at(sentence.tokens, stem))


def _style(sentence: Sentence, ending: int) -> Style:
    """The style of the sentence that holds the ending, should the text have several."""
    finals = (at for at in sentence.endings if at > ending and at not in sentence.enclosed)
    stop = next((at + 2 for at in finals if sentence.tag(at) == "EF" and sentence.tag(at + 1) == "SF"), None)
    tokens = sentence.tokens[:stop]
    return sentence_style(sentence.text[: tokens[-1].end], tokens) or _DEFAULT_STYLE


def _governing(sentence: Sentence, ending: int) -> Predicate | None:
    """The predicate whose tense and mood a bare -고 or -거나 may share."""
    if sentence.form(ending) not in words("narrow") | words("mood-sharing"):
        return None
    later = [p for p in sentence.predicates if p.stem > ending]
    for predicate in later:
        form = sentence.form(predicate.ending)
        is_wide = form in words("coordinating") and form not in words("narrow")
        if is_wide or sentence.tag(predicate.ending) == "EF" or predicate is later[-1]:
            return predicate
    return None


def _kind(sentence: Sentence, ending: int) -> Kind | None:
    predicate = sentence.predicate_at(ending)
    return predicate.kind if predicate else None


def _takes_mood(sentence: Sentence, ending: int, main: Predicate, style: Style) -> bool:
    return (
        style.mood in (Mood.COMMAND, Mood.PROPOSAL)
        and sentence.form(main.ending) not in words("coordinating")
        and _kind(sentence, ending) is Kind.ACTION
        and not _has_agent(sentence, ending)
        and not has_subject(sentence, ending, main.first)
    )


def _has_agent(sentence: Sentence, ending: int) -> bool:
    """Whether the clause names who acts, and so is no command. An earlier condition does not count."""
    earlier = [p.ending for p in sentence.predicates if p.ending < ending]
    return has_subject(sentence, earlier[-1] if earlier else 0, ending)


def _is_past(sentence: Sentence, stem: int, ending: int, main: Predicate | None) -> bool:
    if sentence.tag(ending) == "ETM":
        return sentence.form(ending) == "은" and class_at(sentence.tokens, stem) == "VV"
    if main is None or _PAST not in sentence.forms[main.stem : main.ending]:
        return False
    if _kind(sentence, ending) is not main.kind:
        return False
    # Two people's actions are told in one tense; two things' states need not be.
    return main.kind is Kind.ACTION or not has_subject(sentence, ending, main.first)


def _drops_copula(sentence: Sentence, stem: int) -> bool:
    """Whether the writer left 이 out after a vowel (농부고), as the plain ending then does (농부다)."""
    token = sentence.tokens[stem]
    unwritten = token.tag == "VCP" and token.start == token.end
    return unwritten and final_sound(sentence.text[: token.start]) is FinalSound.VOWEL
