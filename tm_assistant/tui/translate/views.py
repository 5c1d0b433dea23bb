"""What the Translate screen shows of a suggestion."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from textual.content import Content

from ...formats.jobs.tags import MARK as TAG_MARK
from ...formats.jobs.tags import Tags
from ...translate.display import BASES, percent, pieces, word_diff
from ...translate.draft import Draft, Op
from ...translate.drafting import Match, Suggestion
from ...translate.terms import KnownTerm
from ..text import BAD, GOOD, KEY, MARK, MUTED, line, marked, plain
from .widgets import Hanging

_DOUBT = "bold $warning"
_NEW_LINE = Content("\n")


@dataclass(frozen=True, slots=True)
class Offer:
    """A translation that can be accepted: a draft, or what the file or the translator already has."""

    text: str
    label: str
    draft: Draft | None = None

    @classmethod
    def of(cls, draft: Draft) -> "Offer":
        return cls(draft.text, BASES[draft.basis].format(draft.pair_id), draft)


def offered(offer: Offer) -> Content:
    if offer.draft is None:
        return plain(offer.text)
    shown = (
        plain(text, "" if edit is None else _DOUBT if edit.doubt else MARK)
        for text, edit in pieces(offer.draft)
    )
    return Content.assemble(*shown)


def tags(found: Tags) -> Content:
    if not found.marked:
        return line("Its inline tags will follow the text. Place them in your CAT tool.", MUTED)
    marks = [mark.span() for mark in TAG_MARK.finditer(found.marked)]
    return line("Type its tags too  ", KEY) + marked(found.marked, marks, one_line=True)


def explained(draft: Draft | None) -> Content:
    """A line for each edit. The doubts come first, so that a small screen shows them."""
    edits = (
        sorted((edit for edit in draft.edits if edit.op is not Op.KEEP), key=lambda e: not e.doubt)
        if draft
        else []
    )
    return _NEW_LINE.join(
        line("? ", _DOUBT) + line(edit.explanation)
        if edit.doubt
        else line(f"{edit.op.value} ", KEY) + line(edit.explanation, MUTED)
        for edit in edits
    )


def matches(suggestion: Suggestion, draft: Draft | None, threshold: float) -> list[Hanging]:
    """Those of the whole sentence, after those of its clauses if it was split."""
    rows: list[Hanging] = []
    for number, clause in enumerate(suggestion.clauses, 1):
        rows.append(Hanging(line(f"Clause {number} ", KEY), line(clause.text)))
        used = clause.draft.pair_id if clause.draft else None
        best = next((match for match in clause.matches if match.id == used), next(iter(clause.matches), None))
        rows += _match(best, clause.text, is_used=best.id == used) if best else [_remark("      no match")]
    if suggestion.clauses and suggestion.matches:
        rows.append(Hanging(line("Whole sentence", KEY), Content()))
    for match in suggestion.matches:
        rows += _match(match, suggestion.source, is_used=draft is not None and match.id == draft.pair_id)
    if not rows:
        rows.append(_remark(f"No match of {threshold:g}% or more."))
    if not suggestion.matches and not suggestion.clauses:
        known = {term.source: ", ".join(term.targets) for term in suggestion.terms if not term.approved}
        rows += [Hanging(line(f"{source} → "), line(targets)) for source, targets in known.items()]
    return rows


def _remark(text: str) -> Hanging:
    return Hanging(Content(), line(text, MUTED))


def _match(match: Match, source: str, *, is_used: bool) -> Iterator[Hanging]:
    score = line(f"{'▸' if is_used else ' '}{percent(match.score):>4} ", KEY)
    penalties = line(f"  ({', '.join(match.penalties)})" if match.penalties else "", MUTED)
    yield Hanging(score, Content.assemble(*map(_changed, word_diff(match.source, source)), penalties))
    yield Hanging(line(" " * score.cell_length), line(match.target))


def _changed(piece: tuple[Op, str]) -> Content:
    op, text = piece
    if op is Op.KEEP or text.isspace():
        return line(text if op is not Op.DELETE else "")
    before, after = text[: len(text) - len(text.lstrip())], text[len(text.rstrip()) :]
    sign, style = ("-", BAD) if op is Op.DELETE else ("+", f"bold {GOOD}")
    return line(before) + line(f"[{sign}{text.strip()}]", style) + line(after)


def terms(suggestion: Suggestion, missing: Sequence[KnownTerm] | None) -> Content:
    """The approved terms, each with whether the translation uses it, if there is one."""
    shown = []
    for term in {term.source: term for term in suggestion.terms if term.approved}.values():
        mark = (
            line("")
            if missing is None
            else line(" ✗ missing", f"bold {BAD}")
            if term in missing
            else line(" ✓", GOOD)
        )
        shown.append(line(f"{term.source} → {', '.join(term.targets)}") + mark)
    return line("Terms  ", KEY) + Content("   ").join(shown) if shown else Content()
