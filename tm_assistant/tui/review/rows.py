"""How a candidate is written in the list, and above its examples."""

from dataclasses import dataclass
from functools import lru_cache

from textual.content import Content

from ...workspace.terminology.glossary import Decision
from ...workspace.terminology.review import Candidate
from ..term_form import WORD_CLASSES
from ..text import BAD, GOOD, MUTED, cell, line
from ..widgets.evidence_view import uses

_FIGURES_WIDTH = 11
_METHOD_WIDTH = 15
_METHODS_FROM = 72
"""The width from which a row also names its methods."""

_MARKS = {
    "accepted": ("✓", GOOD, "Accepted"),
    "rejected": ("✗", BAD, "Rejected"),
    "replaced": ("~", GOOD, "Accepted in another wording"),
    "gone": ("–", MUTED, "No longer found"),
    "new": ("+", "bold $accent", "New"),
}


@dataclass(frozen=True, slots=True)
class Row:
    candidate: Candidate
    decision: Decision | None
    flag: str = ""
    """`new` or `gone`."""

    @property
    def state(self) -> str:
        return self.decision.verdict if self.decision else self.flag

    @property
    def is_open(self) -> bool:
        return self.state in ("", "new")

    @property
    def term(self) -> tuple[str, str]:
        return self.candidate.en, self.candidate.ko


@lru_cache(maxsize=256)
def draw(row: Row, width: int) -> Content:
    candidate = row.candidate
    mark, mark_style, _ = _MARKS.get(row.state, (" ", "", ""))
    style = "" if row.is_open else GOOD if row.state == "accepted" else MUTED
    methods = _METHOD_WIDTH if width >= _METHODS_FROM else 0
    sides = width - 2 - _FIGURES_WIDTH - methods
    english = sides * 14 // 25
    return Content.assemble(
        cell(mark, 2, mark_style),
        cell(candidate.en, english - 1, style),
        " ",
        cell(candidate.ko, sides - english, style),
        cell(_percent(candidate.score) if candidate.count else "", 4, style, "right"),
        cell(_short(candidate.count), 6, MUTED, "right"),
        cell(f"  {_main_method(candidate)}", methods + 1, MUTED) if methods else " ",
    )


def facts(row: Row) -> list[Content]:
    candidate, parts = row.candidate, list[Content]()
    if row.state:
        mark, style, words = _MARKS[row.state]
        parts.append(line(f"{mark} {words}", style))
    if candidate.count:
        parts.append(line(uses(candidate)))
        parts.append(line(f"{_percent(candidate.score)} sure"))
    if candidate.word_class:
        parts.append(line(WORD_CLASSES.get(candidate.word_class, candidate.word_class), MUTED))
    if candidate.by:
        parts.append(line(", ".join(dict.fromkeys(candidate.by)), MUTED))
    note = [line("note: ", MUTED) + line(row.decision.note)] if row.decision and row.decision.note else []
    return [line(" · ", MUTED).join(parts), *note]


def _main_method(candidate: Candidate) -> str:
    """The most telling one, and how many others agree. Nearly every pair has `statistics` or `lexicon`."""
    methods = sorted(dict.fromkeys(candidate.by), key=lambda method: method in ("statistics", "lexicon"))
    return "".join(methods[:1]) + (f" +{len(methods) - 1}" if len(methods) > 1 else "")


def _percent(score: float) -> str:
    """An estimate is never certain."""
    return f"{min(score, 0.99):.0%}"


def _short(count: int) -> str:
    return f"{count // 1000}k" if count >= 10_000 else str(count or "")
