"""Turning lines of `Content` into strips, for widgets that draw line by line."""

from collections.abc import Hashable

from rich.segment import Segment
from textual.cache import LRUCache
from textual.content import Content
from textual.strip import Strip
from textual.style import Style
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
            # The line fits already, so `Visual.to_strips` would only wrap it again, at three times the cost.
            pieces = cell(text, width).render(style or self._widget.visual_style, end="")
            strip = self._painted[key] = Strip([Segment(piece, own.rich_style) for piece, own in pieces])
        return strip

    def clear(self) -> None:
        """Call it when the widget's styles change."""
        self._painted.clear()
