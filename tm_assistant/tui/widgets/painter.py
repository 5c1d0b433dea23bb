"""Turning lines of `Content` into strips, for widgets that draw line by line."""

from collections.abc import Hashable

from textual.cache import LRUCache
from textual.content import Content
from textual.strip import Strip
from textual.style import Style
from textual.visual import Visual
from textual.widget import Widget

from ..text import cell

_LINES_KEPT = 512


class Painter:
    """Painting is most of a frame's cost, and most lines are as they were in the frame before."""

    def __init__(self, widget: Widget) -> None:
        self._widget = widget
        self._painted = LRUCache[Hashable, Strip](_LINES_KEPT)

    def paint(self, text: Content, width: int, style: Style | None = None) -> Strip:
        key = text.plain, tuple(text.spans), width, style
        if (strip := self._painted.get(key)) is None:
            base = style or self._widget.visual_style
            strips = Visual.to_strips(self._widget, cell(text, width), width, 1, base) if width > 0 else []
            strip = self._painted[key] = (
                strips[0].adjust_cell_length(width, base.rich_style) if strips else Strip([])
            )
        return strip

    def clear(self) -> None:
        """Call it when the widget's styles change."""
        self._painted.clear()
