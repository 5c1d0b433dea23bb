"""Carries the differences between a new sentence and an example's source over to its target.

Each difference can be mended in several ways: as a whole, with a neighbouring word so that another pair
can give the phrase, or word by word. The way with the least expected loss is taken.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from ..expressions.comparison import pair_up, rewrite
from ..expressions.finder import Expression
from ..text.tokens import Span
from . import marks
from .differences import Change, compare
from .draft import Basis, Draft, Edit, Op, Origin
from .english_writer import EnglishWriter
from .example import Example
from .insertion import Insertion
from .korean_writer import KoreanWriter
from .patches import Mend, Patch, apply, rewritten, with_kept
from .renderings import Rendering, slot_of
from .safeguards import missing_slots, replace_rejected
from .sentence import COPIED, NOMINALS, Sentence
from .vocabulary import Vocabulary, fixed_expressions
from .writer import Role, role_of

SAFE = 0.5
"""An edit that is less sure than this is marked for the translator."""

GOOD_ENOUGH = 0.15
"""With a loss under this, no other way is tried."""

FUNCTION_WORD = 0.4
"""What a function word weighs, beside a content word."""

DELETION = 0.85
"""The sureness of a deletion whose words are all linked."""

COPY_FOR_COPY = 0.75
"""A word that replaces one which the translator left in English is, more often than not, a name too."""

NEIGHBOUR_REWORDED = 0.6
"""What is left of a phrase's sureness if it words a kept neighbour otherwise than the example does."""

LOOSE_END = 0.7
"""The same, if it ends in a function word, whose translation may lie outside it."""

MOVED = 0.3
"""The loss of a word that only changed its place."""

_LONGEST_PHRASE = 8

Plan = list[Mend]


def repair(example: Example, vocabulary: Vocabulary) -> Draft:
    return _Repair(example, vocabulary).draft()


def _loss(plan: Plan) -> float:
    return sum(mend.loss for mend in plan)


class _Repair:
    """Spans count tokens."""

    def __init__(self, example: Example, vocabulary: Vocabulary) -> None:
        self.example, self.vocabulary = example, vocabulary
        self.old, self.new, self.target = example.source, vocabulary.sentence, example.target
        self.writer = (KoreanWriter if self.target.language == "ko" else EnglishWriter)(example)
        finder = vocabulary.knowledge.finder
        self.old_expressions = fixed_expressions(self.old, finder) if vocabulary.expressions else {}
        self.difference = compare(
            self.old, self.new, list(self.old_expressions), list(vocabulary.expressions)
        )
        self.done: Plan = []

    def draft(self) -> Draft:
        changes = self.difference.changes
        moved = self._moved(changes)
        for change in changes:
            self.done += self._note_move(change) if change in moved else self._best(change)
        for mend in (*self._respelled(), *replace_rejected(self.writer, self.vocabulary)):
            if self._is_free(mend.patch):
                self.done.append(mend)
        text, edits = apply(self.target.text, self.done, self.writer.agree)
        text, edits = rewritten(text, self.writer.finish(text), edits)
        edits += missing_slots(text, edits, self.example, self.new)
        size = max(self._weight(self.new, (0, len(self.new))), 1.0)
        basis = Basis.EXACT if self.old.text == self.new.text and not edits else Basis.REPAIRED
        sureness = size / (size + _loss(self.done))
        return Draft(text, basis, tuple(with_kept(text, edits)), self.example.pair_id, sureness)

    def _best(self, change: Change) -> Plan:
        best = self._left_undone(change)
        for plan in self._ways(change):
            if _loss(plan) < _loss(best) and all(self._is_free(mend.patch) for mend in plan):
                best = plan
            if _loss(best) <= GOOD_ENOUGH:
                break
        return best

    def _is_free(self, patch: Patch | None) -> bool:
        return not (patch and any(mend.patch and mend.patch.overlaps(patch) for mend in self.done))

    def _ways(self, change: Change) -> Iterator[Plan]:
        old, new = self.old, self.new
        if old.written(change.old).lower() == new.written(change.new).lower():
            yield []
        if all(map(old.is_mark, range(*change.old))) and all(map(new.is_mark, range(*change.new))):
            yield marks.mend(self.writer, new, change, self.difference.kept)
            return
        yield from self._expression(change)
        yield from self._negation(change)
        has_old, has_new = bool(self.example.targets(change.old)), bool(new.content_in(change.new))
        if has_old and not change.deletes:
            yield from self._replaced(change, change)
        if change.parts:
            yield self._word_by_word(change.parts)
        if has_old and has_new and change.new[1] - change.new[0] > 1:
            yield from self._fitted(change, self.vocabulary.compose(change.new), 1.0)
        if not has_new:
            yield from self._deleted(change)
        for wider in self._widened(change):
            yield from self._replaced(wider, change)
        if has_new and not has_old:
            yield self._inserted(change)

    def _word_by_word(self, parts: Sequence[Change]) -> Plan:
        before = len(self.done)
        for part in parts:
            self.done += self._best(part)
        plan = self.done[before:]
        del self.done[before:]
        return plan

    @staticmethod
    def _weight(sentence: Sentence, span: Span) -> float:
        return len(sentence.content_in(span)) + FUNCTION_WORD * len(sentence.function_words(span))

    def _size(self, change: Change) -> float:
        return max(self._weight(self.old, change.old), self._weight(self.new, change.new), FUNCTION_WORD)

    def _edit(self, change: Change, rendering: Rendering | None = None, doubt: str = "") -> Edit:
        op = Op.INSERT if change.inserts else Op.DELETE if change.deletes else Op.REPLACE
        edit = Edit(op, (0, 0), self.old.written(change.old), self.new.written(change.new), doubt=doubt)
        if len(self.old.negations(change.old)) != len(self.new.negations(change.new)):
            edit = replace(edit, doubt="the negation differs")
        if rendering is None:
            return edit
        if rendering.unknown:
            edit = replace(edit, doubt=f"no translation is known for {', '.join(rendering.unknown)}")
        return replace(edit, origin=rendering.origin, pair_id=rendering.pair_id, rules=rendering.rules)

    def _mend(
        self, change: Change, patch: Patch, rendering: Rendering | None, sureness: float, size: float
    ) -> Mend:
        sureness *= patch.fit
        doubt = ""
        if sureness < SAFE:
            is_wording = rendering is not None and rendering.sureness < max(SAFE, patch.fit)
            doubt = "the wording is uncertain" if is_wording else "its place in the sentence is uncertain"
        return Mend(patch, self._edit(change, rendering, doubt), size * (1 - sureness))

    def _left_undone(self, change: Change) -> Plan:
        """The target stays as it is, and the translator is pointed to the place."""
        near = change.old if not change.inserts else (change.old[0], min(change.old[0] + 2, len(self.old)))
        linked = self.example.targets(near)
        place = len(self.target.text)
        span = self.target.characters((linked[0], linked[-1] + 1)) if linked else (place, place)
        edit = self._edit(change, doubt="not carried over")
        if edit.doubt != "not carried over":
            edit = replace(edit, doubt=f"{edit.doubt}, and was not carried over")
        has_negation = self.old.negations(change.old) or self.new.negations(change.new)
        return [Mend(None, replace(edit, span=span), self._size(change) + bool(has_negation))]

    def _replaced(self, change: Change, narrow: Change) -> Iterator[Plan]:
        """`change` is `narrow`, perhaps with kept words on either side."""
        if change.new[1] - change.new[0] > _LONGEST_PHRASE or not self.example.project(change.old):
            return
        if not self.new.content_in(change.new) and change.new[1] - change.new[0] > 1:
            return
        renderings = self.vocabulary.renderings(change.new)[:3]
        if change.new[1] - change.new[0] == 1 and self.new.content[change.new[0]]:
            renderings = self._for_one_word(change, renderings)
        neighbours = [
            self.target.forms[j]
            for i in self.old.content_in(change.old)
            if not narrow.old[0] <= i < narrow.old[1]
            for j in self.example.targets((i, i + 1))
        ]
        plans: list[Plan] = []
        for rendering in renderings:
            trust = 1.0 if all(form in rendering.text.lower() for form in neighbours) else NEIGHBOUR_REWORDED
            plans += self._fitted(change, rendering, trust, self._size(narrow))
        yield from sorted(plans, key=_loss)

    def _for_one_word(self, change: Change, renderings: list[Rendering]) -> list[Rendering]:
        linked = self.example.targets(change.old)
        is_approved = bool(renderings) and renderings[0].origin is Origin.APPROVED
        if (
            self.new.language == "en"
            and not is_approved
            and all(self.target.tag(j) in COPIED for j in linked)
        ):
            seen = next((one.sureness for one in renderings if one.origin is Origin.COPY), 0.0)
            is_plain = self.old.tag(change.old[0]) not in ("CODE", "CD", "NNP")
            prior = COPY_FOR_COPY if is_plain or not renderings else COPY_FOR_COPY / 2
            others = [replace(one, sureness=one.sureness * (1 - prior / 2)) for one in renderings]
            return [self.vocabulary.copy(change.new, prior + (1 - prior) * seen), *others]
        return renderings or [self.vocabulary.compose(change.new)]

    def _fitted(self, change: Change, rendering: Rendering, trust: float, size: float = 0) -> Iterator[Plan]:
        projection = self.example.project(change.old)
        if projection is None or not rendering.text:
            return
        roles = role_of(self.old, change.old), role_of(self.new, change.new)
        role = Role.MARKED if Role.MARKED in roles else roles[1]
        slot = slot_of(self.example, projection.span)
        patch = self.writer.replace(slot, rendering, role, self.new.tag(change.new[1] - 1))
        if patch:
            if self._loose_end(self.old, change.old) != self._loose_end(self.new, change.new):
                trust *= LOOSE_END
            sureness = trust * rendering.sureness * projection.sureness
            yield [self._mend(change, patch, rendering, sureness, size or self._size(change))]

    @staticmethod
    def _loose_end(sentence: Sentence, span: Span) -> str:
        at = span[1] - 1 if sentence.language == "en" else span[0]
        return sentence.forms[at] if not sentence.content[at] else ""

    def _widened(self, change: Change) -> Iterator[Change]:
        """The change with the kept word before it, with the one after it, and with the noun phrase after it."""
        kept, new = self.difference.kept, self.new
        first, end = change.new
        at = end
        while at < len(new) and at < end + 4 and (at in kept or new.is_silent(at)) and not new.is_mark(at):
            if new.content[at] and self._reaches(change.old[1], kept[at]):
                yield Change((change.old[0], kept[at] + 1), (first, at + 1))
                if new.tag(at + 1) not in NOMINALS or new.tag(first) not in ("IN", "TO"):
                    break
            at += 1
        at = first - 1
        while at > first - 4 and at >= 0 and (at in kept or new.is_silent(at)) and not new.is_mark(at):
            if new.content[at]:
                if self._reaches(kept[at] + 1, change.old[0]):
                    yield Change((kept[at], change.old[1]), (at, end))
                break
            at -= 1

    @cached_property
    def _kept_old(self) -> set[int]:
        return set(self.difference.kept.values())

    def _reaches(self, first: int, end: int) -> bool:
        return all(at in self._kept_old or self.old.is_silent(at) for at in range(first, end))

    def _inserted(self, change: Change) -> Plan:
        patch, rendering = Insertion(self.writer, self.new, change, self._render).place()
        size = self._size(change)
        mend = self._mend(change, patch, rendering, rendering.sureness, size)
        if self.old.content_in(change.old):
            doubt = f"the translation of “{self.old.written(change.old)}” was not found, and may remain"
            mend = Mend(patch, replace(mend.edit, doubt=doubt), (mend.loss + size) / 2)
        return [mend]

    def _render(self, span: Span) -> Rendering:
        known = self.vocabulary.renderings(span) if span[1] - span[0] <= _LONGEST_PHRASE else []
        return known[0] if known else self.vocabulary.compose(span)

    def _deleted(self, change: Change) -> Iterator[Plan]:
        """The linked words go, in as many stretches as the target has them."""
        example, (first, end) = self.example, change.old
        if not self.old.content_in(change.old) or not (linked := example.targets(change.old)):
            return
        projection = example.project(change.old)
        runs = [projection.span] if projection else self._runs(linked, change.old)
        words = self.old.content_in(change.old)
        found = sum(bool(example.links[0][at]) for at in words) / len(words)
        sureness = DELETION * found * (0.7 if example.guessed.intersection(range(first, end)) else 1.0)
        patches = [self.writer.delete(slot_of(example, run), role_of(self.old, change.old)) for run in runs]
        plan: Plan = []
        for patch in patches:
            if patch is None:
                return
            if not any(mend.patch and mend.patch.overlaps(patch) for mend in plan):
                plan.append(
                    self._mend(
                        Change(change.old, (0, 0)), patch, None, sureness, self._size(change) / len(runs)
                    )
                )
        if plan:
            yield plan + ([] if change.deletes else self._left_undone(Change((end, end), change.new)))

    def _runs(self, linked: list[int], old: Span) -> list[Span]:
        backward, runs = self.example.links[1], list[Span]()
        for j in linked:
            if all(old[0] <= i < old[1] for i in backward[j]):
                if runs and not any(backward[between] for between in range(runs[-1][1], j)):
                    runs[-1] = runs[-1][0], j + 1
                else:
                    runs.append((j, j + 1))
        return runs

    def _expression(self, change: Change) -> Iterator[Plan]:
        new = self.vocabulary.expressions.get(change.new)
        old = self.old_expressions.get(change.old)
        if new and old and old.value == new.value:
            yield []
        if not (new or old) or change.inserts or change.deletes:
            return
        finder = self.vocabulary.knowledge.finder
        old = old or finder.parse(self.old.written(change.old), self.old.language)
        new = new or finder.parse(self.new.written(change.new), self.new.language)
        if old and new and (stated := self._stated(old, change.old)) and (text := rewrite(stated, new)):
            rendering = Rendering(text, "n", Origin.EXPRESSION)
            yield [self._mend(change, Patch(stated.span, text), rendering, 1.0, 1.0)]

    def _stated(self, old: Expression, span: Span) -> Expression | None:
        """The expression of the target that states one of the source; of several, the one linked to it."""
        target = self.target
        found = self.vocabulary.knowledge.finder.find(
            target.text, target.tokens, target.language, tentative=True
        )
        linked = self.example.targets(span)
        free = [one for one in found if self._is_free(Patch(one.span, ""))]
        near = [one for one in free if not set(range(*target.covering(one.span))).isdisjoint(linked)]
        paired = pair_up([old], near) or pair_up([old], free)
        return paired[0][1] if paired else None

    def _negation(self, change: Change) -> Iterator[Plan]:
        """A bare not, 않다 or 없다 that came or went."""
        old, new = self.old, self.new
        before, after = old.negations(change.old), new.negations(change.new)
        if len(before) + len(after) != 1 or old.content_in(change.old) or new.content_in(change.new):
            return
        if old.language == "en":
            near = range(change.old[1], min(change.old[1] + 3, len(old)))
        else:
            near = range(change.old[0] - 1, max(change.old[0] - 6, -1), -1)
        verb = next((at for at in near if old.content[at]), None)
        linked = self.example.targets((verb, verb + 1)) if verb is not None else []
        if linked and (patch := self.writer.negate((linked[0], linked[-1] + 1), bool(after))):
            yield [self._mend(change, patch, None, 0.8, 1.0)]

    def _moved(self, changes: Sequence[Change]) -> set[Change]:
        """Deletions and insertions of the same content words. The target's own order is likelier to be right."""
        gone = {
            tuple(sorted(self.old.forms[at] for at in self.old.content_in(change.old))): change
            for change in changes
            if not self.new.content_in(change.new) and not self.old.negations(change.old)
        }
        moved = set()
        for change in changes:
            words = tuple(sorted(self.new.forms[at] for at in self.new.content_in(change.new)))
            if (
                words
                and words in gone
                and not self.old.content_in(change.old)
                and not self.new.negations(change.new)
            ):
                moved |= {change, gone.pop(words)}
        return moved

    def _note_move(self, change: Change) -> Plan:
        mend = self._left_undone(change)[0]
        return [Mend(None, replace(mend.edit, doubt="the words are in another order"), MOVED)]

    def _respelled(self) -> Iterator[Mend]:
        """Kept words in another case or inflection. It matters where they are copied, and for a verb's tense."""
        for j, i in self.difference.kept.items():
            was, now = self.old.words[i], self.new.words[j]
            if was == now or (not self.new.content[j] and self.new.form(j) not in ("be", "do", "have")):
                continue
            change, linked = Change((i, i + 1), (j, j + 1)), self.example.targets((i, i + 1))
            if len(linked) == 1 and self.target.words[linked[0]] == was:
                patch = Patch(self.target.characters((linked[0], linked[0] + 1)), now)
                yield self._mend(change, patch, self.vocabulary.copy(change.new), 1.0, 1.0)
            elif was.lower() != now.lower():
                tags = {self.old.tag(i), self.new.tag(j)}
                if len(tags) > 1 and not tags <= {"NN", "NNS", "NNP", "VB", "VBZ", "VBP"}:
                    mend = self._left_undone(change)[0]
                    yield Mend(None, replace(mend.edit, doubt="the form of the word differs"), MOVED)
