"""Carries over the changes that alter what a sentence states: a date, a sum or a count, negation and tense."""

from collections.abc import Iterator

from ...expressions.comparison import pair_up, rewrite
from ...expressions.finder import Expression
from ...text.tokens import Span
from ..draft import Origin
from ..renderings import Rendering
from .bench import Bench, Plan
from .differences import Change
from .patches import Mend, Patch

ON_THE_VERB = 0.8
"""The sureness of a negation or a past tense put on, or taken off, the linked verb."""

_NATIVE_NUMERALS = {"MM", "NR"}
"""The tags of 세 and 셋, for which the new number is written out as well."""
_REACH = {"en": 3, "ko": 6}


def restated(bench: Bench, change: Change) -> Iterator[Plan]:
    """One fixed expression for another, in the form that the target gives it."""
    if change.inserts or change.deletes:
        return
    new, old = bench.vocabulary.expressions.get(change.new), bench.old_expressions.get(change.old)
    linked = {bench.target.tag(at) for at in bench.example.targets(change.old)}
    is_worded = not (bench.old.is_verbatim(change.old) and linked) and (not linked or "SN" in linked)
    if not (new or old or is_worded or linked & _NATIVE_NUMERALS):
        return
    finder = bench.vocabulary.knowledge.finder
    old = old or finder.parse(bench.old.written(change.old), bench.old.language)
    new = new or finder.parse(bench.new.written(change.new), bench.new.language)
    if old is None or new is None:
        return
    if old.value == new.value:
        yield []
    elif (stated := _stated(bench, old, change.old)) and (text := rewrite(stated, new)):
        yield [bench.mend(change, Patch(stated.span, text), Rendering(text, "n", Origin.EXPRESSION), 1.0)]


def _stated(bench: Bench, old: Expression, span: Span) -> Expression | None:
    """The expression of the target that states one of the source; of several, the one linked to it."""
    target, linked = bench.target, set(bench.example.targets(span))
    found = bench.vocabulary.knowledge.finder.find(
        target.text, target.tokens, target.language, tentative=True
    )
    free = [one for one in found if bench.is_free(Patch(one.span, ""))]
    near = [one for one in free if linked.intersection(range(*target.covering(one.span)))]
    paired = pair_up([old], near) or pair_up([old], free)
    return paired[0][1] if paired else None


def negated(bench: Bench, change: Change) -> Iterator[Plan]:
    """A bare not, no, 않다 or 없다 that came or went."""
    old, new, (first, end) = bench.old, bench.new, change.old
    before, after = old.negations(change.old), new.negations(change.new)
    if len(before) + len(after) != 1 or "HYPH" in (old.tag(end - 1), new.tag(change.new[1] - 1)):
        return
    if set(old.content_in(change.old)) - set(before) or set(new.content_in(change.new)) - set(after):
        return
    reach = _REACH[old.language]
    near = range(end, end + reach) if old.language == "en" else range(first - 1, first - reach, -1)
    word = next((at for at in near if 0 <= at < len(old) and old.content[at]), None)
    linked = bench.example.targets((word, word + 1)) if word is not None else []
    if linked and (patch := bench.writer.negate((linked[0], linked[-1] + 1), bool(after))):
        yield [bench.mend(change, patch, None, ON_THE_VERB)]


def retensed(bench: Bench, old_at: int, new_at: int) -> Mend | None:
    """For an English verb or auxiliary that went into the past, or out of it."""
    old, past = bench.old, bench.new.tag(new_at) == "VBD"
    verb = next((at for at in range(old_at, min(old_at + _REACH["en"], len(old))) if old.content[at]), None)
    if (
        past == (old.tag(old_at) == "VBD")
        or verb is None
        or not (linked := bench.example.targets((verb, verb + 1)))
    ):
        return None
    patch = bench.writer.retense((linked[0], linked[-1] + 1), past)
    change = Change((old_at, old_at + 1), (new_at, new_at + 1))
    return bench.mend(change, patch, None, ON_THE_VERB, 0.5) if patch and bench.is_free(patch) else None
