"""A term pair's rivals and its sentence pairs, a page at a time."""

from collections.abc import Sequence
from functools import partial

from textual.cache import LRUCache
from textual.content import Content
from textual.widget import Widget

from ...workspace.evidence import EXAMPLES_AT_ONCE, Evidence, Example, Rival, evidence
from ...workspace.review import Candidate
from ..base import Part
from ..text import BAD, GOOD, MUTED, around, cell, counted, line, plain

Term = tuple[str, str]

_CACHED = 64
_MOST_LINES = 4
"""Of one side of an example. A longer one is cut around the term."""

_RIVAL_MARKS = {"accepted": ("✓ ", GOOD), "rejected": ("✗ ", MUTED), "forbidden": ("⊘ ", BAD)}


class EvidenceView(Part, Widget):
    DEFAULT_CSS = "EvidenceView { height: 1fr; padding: 0 1; }"

    def __init__(self, *, with_uses: bool = False) -> None:
        """`with_uses` adds to the first fact how often the English is translated so."""
        super().__init__(classes="box")
        self._with_uses = with_uses
        self._term: Term | None = None
        self._facts: Sequence[Content] = ()
        self._cache = LRUCache[Term, Evidence](_CACHED)
        self._pages = [0]
        """The first example of each page so far."""
        self._limit = EXAMPLES_AT_ONCE

    @property
    def evidence(self) -> Evidence | None:
        return self._cache.get(self._term) if self._term else None

    @property
    def example(self) -> Example | None:
        """The first on the page."""
        return next(iter(self._examples()), None)

    def show(self, term: Term | None, facts: Sequence[Content] = (), *, upcoming: Term | None = None) -> None:
        """Draw what is known of the term at once, and read it anew. `upcoming` is read ahead."""
        if term != self._term:
            self._pages, self._limit = [0], EXAMPLES_AT_ONCE
        self._term, self._facts = term, facts
        self.border_title = line(" → ".join(term), "bold") if term else None
        self._redraw()
        if term:
            self._read(term, self._limit, upcoming)

    def _read(self, term: Term, limit: int, upcoming: Term | None = None) -> None:
        def arrived(found: Evidence) -> None:
            is_news = self._cache.get(term) != found
            self._cache.discard(term)  # Setting a key that is there does nothing.
            self._cache[term] = found
            if term == self._term and is_news:
                self._redraw()
            if upcoming and upcoming not in self._cache:
                self._read(upcoming, EXAMPLES_AT_ONCE)

        self.shell.fetch(partial(evidence, self.workspace, *term, limit), arrived, key=self)

    def turn(self, by: int) -> None:
        found, shown = self.evidence, self._layout_page()[1]
        if by < 0:
            self._pages = self._pages[:-1] or [0]
        elif found and shown < len(self._examples()):
            self._pages.append(self._pages[-1] + shown)
        if self._term and found and found.has_more and len(self._examples()) < EXAMPLES_AT_ONCE // 2:
            self._limit = len(found.examples) + EXAMPLES_AT_ONCE
            self._read(self._term, self._limit)
        self._redraw()

    def on_resize(self) -> None:
        self._redraw()

    def _examples(self) -> list[Example]:
        """Those from this page on."""
        found = self.evidence
        return (found.examples[self._pages[-1] :] or found.examples[-1:]) if found else []

    def _redraw(self) -> None:
        found, shown, subtitle = self.evidence, self._layout_page()[1], ""
        if found and 0 < shown < len(found.examples):
            first = len(found.examples) - len(self._examples()) + 1
            places = f"{first}-{first + shown - 1}" if shown > 1 else str(first)
            turning = f"{self.shell.key_for('previous')} {self.shell.key_for('next')}"
            subtitle = f"{places} of {len(found.examples)}{'+' * found.has_more}  {turning}"
        self.border_subtitle = line(subtitle) if subtitle else None
        self.refresh()

    def render(self) -> Content:
        return Content("\n").join(self._layout_page()[0])

    def _layout_page(self) -> tuple[list[Content], int]:
        """The lines, and how many examples they hold."""
        width, height = self.size
        found = self.evidence
        if not self._term or not width:
            return [], 0
        facts = list(self._facts)
        if self._with_uses and found and found.candidate:
            facts[0] += line(f" · {uses(found.candidate)}")
        lines = [part for fact in facts for part in fact.wrap(width)[:2]]
        if found and found.rivals:
            lines.append(
                cell(line("also: ", MUTED) + Content(", ").join(map(_rival_text, found.rivals[:20])), width)
            )
        if found and not found.examples:
            lines += [Content(), plain("No sentence pair holds both sides.", MUTED)]
        most = max(min(_MOST_LINES, (height - len(lines) - 1) // 2), 1)
        shown = 0
        for example in self._examples():
            block = [Content()]
            for text, span in ((example.en, example.en_span), (example.ko, example.ko_span)):
                block += _wrapped(text, span, width, most)
            if shown and len(lines) + len(block) > height:
                break
            lines += block
            shown += 1
        return lines, shown


def _wrapped(text: str, span: tuple[int, int], width: int, most: int) -> list[Content]:
    cells = width * most
    while len(lines := around(text, span, cells).wrap(width)) > most and cells > width:
        cells -= max(width // 8, 1)
    return lines[:most]


def uses(candidate: Candidate) -> str:
    return f"{candidate.count:,} of {counted(max(candidate.total, candidate.count), 'use')}"


def _rival_text(rival: Rival) -> Content:
    mark, style = _RIVAL_MARKS.get(rival.status, ("", ""))
    return line(mark + rival.ko, style) + line(f" ({rival.count:,})" if rival.count else "", MUTED)
