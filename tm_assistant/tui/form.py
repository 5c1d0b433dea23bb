"""Dialogs of labelled fields."""

from collections.abc import Mapping
from typing import ClassVar

from textual.binding import BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.widget import Widget
from textual.widgets import Static

from ..errors import TmaError
from .dialogs import Dialog
from .keys import bind
from .text import KEY, MUTED, cell, line


class Choice(Widget, can_focus=True):
    """A field that steps through values; `options` gives each its title."""

    DEFAULT_CSS = """
    Choice { height: 1; padding: 0 1; background: $panel; }
    Choice:focus { background: $cursor; text-style: bold; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("previous", "step(-1)", "previous value", show=False),
        bind("next", "step(1)", "change", "Next value"),
    ]

    def __init__(self, options: Mapping[str, str], value: str | None = None) -> None:
        super().__init__()
        self.value = next(iter(options)) if value is None else value
        self._options = dict(options) if self.value in options else {**options, self.value: self.value}

    def render(self) -> Content:
        place = line(f"{list(self._options).index(self.value) + 1}/{len(self._options)}", MUTED)
        title = Content.assemble(("‹ ", KEY), line(self._options[self.value]), (" ›", KEY))
        return cell(title, self.size.width - place.cell_length) + place

    def action_step(self, by: int) -> None:
        values = list(self._options)
        self.value = values[(values.index(self.value) + by) % len(values)]
        self.refresh()

    def on_click(self) -> None:
        self.action_step(1)


class Form(Dialog):
    """`body` yields `row`s, and `action_accept` reads them. A `TmaError` there keeps the form open."""

    DEFAULT_CSS = """
    Form .row { height: auto; }
    Form .row > .label { width: 13; color: $muted; }
    Form .row:focus-within > .label { color: $primary; text-style: bold; }
    Form .row > .value { width: 1fr; }
    Form .row.apart { margin-top: 1; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("accept", label="OK"),
        bind("up", "field(-1)", "previous field", show=False),
        bind("down", "field(1)", "next field"),
    ]

    def row(self, label: str, value: Widget, *, apart: bool = False) -> Horizontal:
        value.add_class("value")
        return Horizontal(
            Static(line(label), classes="label"), value, classes="row apart" if apart else "row"
        )

    def action_field(self, by: int) -> None:
        if by > 0:
            self.focus_next()
        else:
            self.focus_previous()


def two_values(label: str, text: str) -> tuple[str, str]:
    english, _, korean = (part.strip() for part in text.partition(","))
    if not english or not korean or "," in korean:
        raise TmaError(f"{label}: give two, with a comma between: the English, then the Korean")
    return english, korean
