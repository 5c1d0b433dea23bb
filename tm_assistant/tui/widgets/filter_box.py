"""The line in which a list is filtered by text."""

from collections.abc import Callable
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.widget import Widget
from textual.widgets import Input

from ...text.normalise import normalise
from ..base import Part
from ..keys import bind
from .line_input import LineInput


class FilterBox(Part, LineInput):
    """Hidden while empty. Enter keeps the text, Esc drops it, and both give the focus back to `target`."""

    DEFAULT_CSS = "FilterBox { display: none; }"
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("accept", "leave", "keep filter"),
        bind("back", "clear_filter", "clear"),
        Binding("down,tab", "leave", show=False),
    ]

    def __init__(self, target: Widget, changed: Callable[[str], object], placeholder: str = "") -> None:
        super().__init__(placeholder=placeholder or "English or Korean")
        self.can_focus = False
        self._target, self._changed, self._reported = target, changed, ""

    def open(self) -> None:
        self.display = self.can_focus = True
        self.screen.set_focus(self)

    def action_leave(self) -> None:
        self.screen.set_focus(self._target)
        self.display, self.can_focus = bool(self.value), False
        self._report()  # The next key must already meet the filtered list.

    def action_clear_filter(self) -> None:
        self.value = ""
        self.action_leave()

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        self._report()

    def _report(self) -> None:
        if (text := normalise(self.value)) != self._reported:
            self._reported = text
            with self.shell.reporting():
                self._changed(text)
