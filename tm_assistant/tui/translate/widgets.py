"""The fields and lists of the Translate screen."""

from textual import events
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import TextArea

from ...workspace.work_files import WorkFile
from ..text import GOOD, MUTED, cell, line


class SentenceField(TextArea):
    """Wraps its text, and leaves Enter, Esc and the screen's control keys alone. Ctrl+J breaks a line."""

    DEFAULT_CSS = """
    SentenceField, SentenceField:focus { height: auto; max-height: 6; padding: 0 1; background: $background; }
    """

    def __init__(self, placeholder: str, id: str, classes: str = "") -> None:
        super().__init__(id=id, classes=classes, placeholder=placeholder, highlight_cursor_line=False)

    async def _on_key(self, event: events.Key) -> None:
        if event.key == "enter":
            event.prevent_default()
        elif event.key == "ctrl+j" and not self.read_only:
            self.insert("\n")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """With nothing typed to undo, the key undoes the last change to the database."""
        return bool(self.history.undo_stack) if action == "undo" else True

    def show(self, text: str) -> None:
        with self.prevent(TextArea.Changed):
            self.load_text(text)

    @property
    def offset_of_cursor(self) -> int:
        return len(self.get_text_range((0, 0), self.cursor_location))

    def select_characters(self, start: int, end: int) -> None:
        def location(offset: int) -> tuple[int, int]:
            before = self.text[:offset]
            return before.count("\n"), len(before.rpartition("\n")[2])

        self.move_cursor(location(start))
        self.move_cursor(location(end), select=True)


class DraftView(VerticalScroll, inherit_bindings=False):
    """Holds the focus while keys act on the draft, so the arrows are the screen's."""


def segment_row(work: WorkFile, at: int, width: int) -> Content:
    segment = work.segments[at]
    mark = line("✓", GOOD) if work.is_done(at) else line("?" if segment.target else " ")
    number = cell(str(at + 1), len(str(len(work.segments))), MUTED, "right")
    return Content.assemble(number, " ", mark, " ", cell(segment.source, width))
