"""Find and replace: the form, and the preview in which each change can be left out."""

import unicodedata
from collections.abc import Callable, Sequence
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.content import Content

from ...errors import TmaError
from ...text.languages import Language, detect_language
from ...text.tokens import Span
from ...text.wording import counted
from ...workspace.memory.replacing import Replacement, Search
from ..dialogs import Dialog, Field
from ..form import Choice, Form
from ..keys import bind
from ..text import BAD, GOOD, MUTED, around, cell, line, marked
from ..widgets.paged_list import PagedList

_SIDES = {"": "the side that the text is written for", "ko": "Korean", "en": "English"}


class ReplaceForm(Form):
    HELP = "A whole Korean word may have a particle after it, which is made to agree with the replacement."

    def __init__(self, scope: str, last: Search, then: Callable[[Search], object]) -> None:
        super().__init__(f"Find and replace in {scope}")
        self._then = then
        self._find, self._replacement = Field(last.find), Field(last.replacement)
        self._side = Choice(_SIDES)
        self._words = Choice({"whole": "whole words", "": "also inside words"}, "whole" * last.whole_words)
        self._case = Choice({"": "any case", "exact": "exactly as typed"}, "exact" * last.match_case)

    def body(self) -> ComposeResult:
        yield self.row("Find", self._find)
        yield self.row("Replace with", self._replacement)
        yield self.row("Side", self._side, apart=True)
        yield self.row("Match", self._words)
        yield self.row("Case", self._case)

    def action_accept(self) -> None:
        find, replacement = (
            unicodedata.normalize("NFC", field.value) for field in (self._find, self._replacement)
        )
        if not find:
            raise TmaError("Type the text to find.")
        side: Language = "ko" if (self._side.value or detect_language(find + replacement)) == "ko" else "en"
        search = Search(find, replacement, side, bool(self._words.value), bool(self._case.value))
        self.finish(partial(self._then, search))


class ReplacePreview(Dialog):
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("accept", label="replace all that are ticked"),
        bind("skip", label="tick or untick"),
    ]

    def __init__(
        self, search: Search, changes: Sequence[Replacement], then: Callable[[list[Replacement]], object]
    ) -> None:
        title = f"{search.find} → {search.replacement or '(nothing)'} in {counted(len(changes), 'pair')}"
        super().__init__(title, classes="large")
        self._changes, self._then = changes, then
        self._left_out: set[int] = set()
        self._rows = PagedList[Replacement](self._draw, row_height=2)

    def body(self) -> ComposeResult:
        yield self._rows

    def on_mount(self) -> None:
        self._rows.show_rows(self._changes, 0)

    def _draw(self, change: Replacement, width: int) -> list[Content]:
        is_out = change.pair.id in self._left_out
        old = (
            cell("[ ] " if is_out else "[x] ", 4)
            + line("- ", BAD)
            + _marked(change.old, change.old_spans, width - 6)
        )
        new = line("    + ", GOOD) + _marked(change.new, change.new_spans, width - 6)
        return [old, line("      left as it is", MUTED) if is_out else new]

    def action_skip(self) -> None:
        self._left_out ^= {self._changes[self._rows.cursor].pair.id}
        self._rows.redraw()
        self._rows.action_step(1)

    def action_accept(self) -> None:
        self.finish(
            partial(self._then, [each for each in self._changes if each.pair.id not in self._left_out])
        )


def _marked(text: str, spans: Sequence[Span], width: int) -> Content:
    """A long text is cut around its first change, and says how many more it has."""
    whole = marked(text, spans, one_line=True)
    if whole.cell_length <= width:
        return whole
    more = line(f" +{len(spans) - 1}" if len(spans) > 1 else "", MUTED)
    return around(text, spans[0], width - more.cell_length - 2) + more
