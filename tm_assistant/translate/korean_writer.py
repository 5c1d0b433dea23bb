"""Fits new words into a Korean example: particles agree, and a predicate keeps its tense and speech level."""

from functools import cached_property

from ..lexicon import korean_root
from ..text import particles
from ..text.conjugation import conjugate, endings_after, swap_stem
from ..text.speech_levels import Level, restyle, speech_level
from ..text.tokens import Span
from .draft import Origin
from .patches import Patch
from .renderings import STEMS, Rendering, Slot
from .sentence import NOMINALS, VERBS
from .writer import Role, Writer

FORCED = 0.6
"""The fit of a word that had to change its class: a noun made a verb, or a verb a noun."""

NO_MARKER = 0.6
"""The fit of a phrase whose preposition or auxiliary has no known Korean."""

_CONJUNCTIONS = {"and": "와 ", "or": " 또는 ", ",": ", ", "/": "/"}


class KoreanWriter(Writer):
    @cached_property
    def level(self) -> Level | None:
        return speech_level(self.target.text, self.target.tokens) if self.target.tokens else None

    def replace(self, slot: Slot, rendering: Rendering, role: Role, tag: str) -> Patch | None:
        target, (first, end) = self.target, slot.core
        whole, ending = target.characters(slot.whole), target.tag(slot.whole[1] - 1)
        is_conjugated = target.tag(end - 1) in STEMS
        if role is Role.MARKED and not (is_conjugated and rendering.is_predicate and not rendering.ending):
            closes = self._is_last(slot.whole[1])
            if rendering.ending and closes != (rendering.ending in ("EF", "ETN")) and is_conjugated:
                return None
            has_marker = rendering.attested or rendering.word_class == "adv"
            return Patch(whole, self.form(rendering, role, tag), 1.0 if has_marker else NO_MARKER)
        if role is Role.MODIFIER and (
            ending == "ETM" or (rendering.is_predicate and slot.whole == slot.core)
        ):
            return Patch(whole, self.form(rendering, role, tag))
        if is_conjugated:
            return self._replace_predicate(first, end - 1, rendering, tag)
        if rendering.is_predicate:
            return self._predicate_for_noun(slot, rendering)
        return Patch(target.characters(slot.core), rendering.text)

    def _replace_predicate(self, first: int, stem: int, rendering: Rendering, tag: str) -> Patch | None:
        target = self.target
        end = stem + 1 + len(endings_after(target.tokens, stem))
        old_suffix = target.forms[stem] if stem > first else ""
        lemma, fit = rendering.text, 1.0
        if not rendering.is_predicate:
            lemma, fit = (
                f"{lemma}하다",
                1.0 if tag in VERBS and rendering.origin is not Origin.UNKNOWN else FORCED,
            )
        if old_suffix in ("하", "되") and lemma.endswith(("하다", "되다")) and rendering.word_class != "adj":
            lemma = f"{lemma[:-2]}{old_suffix}다"
        elif lemma.endswith("되다") and tag != "VBN" and rendering.origin is not Origin.APPROVED:
            lemma = f"{lemma[:-2]}하다"
        word_tag = "VA" if rendering.word_class == "adj" else "VV"
        word = swap_stem(target.written((stem, end)), lemma, word_tag, target.tokens[stem:end])
        return Patch(target.characters((first, end)), word, fit) if word else None

    def _predicate_for_noun(self, slot: Slot, rendering: Rendering) -> Patch:
        target, end = self.target, slot.core[1]
        if target.tag(end) == "VCP" and (endings := endings_after(target.tokens, end)):
            span = end, end + 1 + len(endings)
            tag = "VA" if rendering.word_class == "adj" else "VV"
            if word := swap_stem(target.written(span), rendering.text, tag, target.tokens[span[0] : span[1]]):
                return Patch(target.characters((slot.core[0], span[1])), word)
        if rendering.text.endswith(("하다", "되다")) and korean_root(rendering.text) != rendering.text:
            return Patch(target.characters(slot.core), rendering.text[:-2])
        return Patch(target.characters(slot.core), conjugate(rendering.text[:-1], "기"), FORCED)

    def form(self, rendering: Rendering, role: Role, tag: str) -> str:
        stem, word_tag = rendering.text[:-1], "VA" if rendering.word_class == "adj" else "VV"
        is_attested = (
            rendering.ending == "ETM" if role is Role.MODIFIER else role is Role.MARKED and rendering.ending
        )
        if is_attested:
            return rendering.attested
        if not rendering.is_predicate:
            return rendering.text
        if role is Role.MARKED:
            return conjugate(stem, "게" if word_tag == "VA" else "고", tag=word_tag)
        if stem.endswith(("하", "되")) and len(stem) > 2 and tag in NOMINALS:
            return stem[:-1]
        if role is Role.HEAD:
            return stem[:-1] if stem.endswith(("하", "되")) and len(stem) > 2 else conjugate(stem, "기")
        return conjugate(stem, "은" if tag == "VBN" else "는", tag=word_tag)

    def delete(self, slot: Slot, role: Role) -> Patch | None:
        target, (first, end) = self.target, slot.core
        if target.tag(end - 1) in STEMS and self._is_last(slot.whole[1]) and first > 0:
            return None
        ends_compound = target.tag(first - 1) in NOMINALS | {"XSN", "SSC"} or target.form(first - 1) in "\"'"
        if first and ends_compound and role is not Role.MARKED and target.tag(end - 1) not in STEMS:
            if end < slot.whole[1]:
                return Patch((target.tokens[first - 1].end, target.tokens[end - 1].end), "")
            return self.cut(slot.core)
        if target.tag(first - 1) == "JC" or target.form(first - 1) in ("및", "또는"):
            return Patch((target.tokens[first - 2].end, target.tokens[end - 1].end), "")
        return self.cut(
            slot.core if target.tag(end) == "VCP" and self._is_last(slot.whole[1]) else slot.whole
        )

    def conjunction(self, source: str) -> str:
        return _CONJUNCTIONS.get(source, ", ")

    def negate(self, verb: Span, negative: bool) -> Patch | None:
        target = self.target
        stem = next(
            (at for at in range(verb[1] - 1, min(verb[1] + 1, len(target))) if target.tag(at) in STEMS), None
        )
        if stem is None:
            return None
        after = stem + 1 + len(endings_after(target.tokens, stem))
        tag = "VA" if target.tag(stem) in ("VA", "XSA") else "VV"
        base = target.forms[stem]
        if target.form(after) == "수" and target.form(after + 1) == ("있" if negative else "없"):
            return self._swap(after + 1, after + 1, "없다" if negative else "있다", "VA")
        if base == ("있" if negative else "없"):
            return self._swap(stem, stem, "없다" if negative else "있다", "VA")
        if negative:
            return self._swap(stem, stem, f"{base}지 않다", tag) if target.tag(after) != "VX" else None
        return self._swap(stem, after, f"{base}다", tag) if target.form(after) in ("않", "못하") else None

    def _swap(self, first: int, stem: int, lemma: str, tag: str) -> Patch | None:
        target = self.target
        end = stem + 1 + len(endings_after(target.tokens, stem))
        word = swap_stem(target.written((stem, end)), lemma, tag, target.tokens[stem:end])
        return Patch(target.characters((first, end)), word) if word else None

    def agree(self, text: str, span: Span) -> str:
        start, end = span
        if text[start:end].startswith("와 "):
            text = particles.mend(text, start)
        return particles.mend(text, end)

    def finish(self, text: str) -> str:
        """A predicate from another pair may be at another speech level."""
        if self.level is None or text.rstrip(".:")[-2:] == self.target.text.rstrip(".:")[-2:]:
            return text
        return restyle(text, self.level)

    def _is_last(self, end: int) -> bool:
        """Whether a clause ends before this token."""
        return end >= len(self.target) or self.target.form(end) in (".", ":", "?", "!", ";")
