"""The source, the draft, the terms and the matches, one above the other."""

from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.widgets import Static

from ..base import Part
from ..text import MUTED, line, plain
from . import views
from .desk import Desk
from .files import OpenWork
from .widgets import DraftView, HangingLines, SentenceField

DIRECTIONS = {"en": "English → Korean", "ko": "Korean → English"}


class Panel(Part, Vertical):
    """With the class `-editing`, the editor stands in the draft's place."""

    DEFAULT_CSS = """
    Panel #note, Panel #terms { height: auto; max-height: 2; padding: 0 2; }
    Panel #tags { height: auto; max-height: 4; padding: 0 2; }
    Panel #draft { height: auto; max-height: 45%; padding: 0 1; }
    Panel #editor { display: none; border: none; padding: 0; background: $cursor; }
    Panel.-editing #editor { display: block; }
    Panel.-editing #offer { display: none; }
    Panel .-empty { display: none; }
    Panel #matches { height: 1fr; padding: 0 1; }
    """

    def __init__(self) -> None:
        super().__init__()
        self.source = SentenceField("Type or paste a sentence in English or Korean", "source", "box")
        self.editor = SentenceField("Type the translation", "editor")
        self.draft = DraftView(id="draft", classes="box")
        self.matches = VerticalScroll(id="matches", classes="box", can_focus=False)
        self._texts = {id_: Static(id=id_) for id_ in ("tags", "note", "offer", "edits", "terms", "hint")}
        self._found = HangingLines()

    def compose(self) -> ComposeResult:
        yield from (self.source, self._texts["tags"], self._texts["note"])
        with self.draft:
            yield from (self._texts["offer"], self.editor, self._texts["edits"])
        yield self._texts["terms"]
        with self.matches:
            yield from (self._texts["hint"], self._found)

    def draw(self, desk: Desk, file: OpenWork) -> None:
        offer, segment, count = desk.offer, file.segment, len(desk.offers)
        suggestion = desk.suggestion if desk.source else None
        draft = offer.draft if offer else None
        self.source.border_title = line(f"Source · {DIRECTIONS[desk.language]}" if desk.source else "Source")
        self.source.border_subtitle = line(file.caption)
        self.draft.border_title = line(f"Draft · {offer.label}" if offer else "Draft")
        if self.has_class("-editing"):
            self.draft.border_title = line("Editing the translation")
        doubts = f"{len(draft.doubts)} to check" if draft and draft.doubts else ""
        self.draft.border_subtitle = _joined(doubts, f"{desk.chosen + 1} of {count}" if count > 1 else "")
        self.matches.border_title = line(f"Matches · {desk.threshold:g}% or more")
        no_draft = (
            f"No draft. {self.shell.key_for('accept')} lets you type the translation." if suggestion else " "
        )
        shown = {
            "tags": views.tags(segment.tags) if segment and segment.tags else Content(),
            "note": _joined(segment.context, segment.note).stylize(MUTED) if segment else Content(),
            "offer": views.offered(offer) if offer else line(no_draft, MUTED),
            "edits": views.explained(draft),
            "terms": views.terms(suggestion, desk.missing) if suggestion else Content(),
            "hint": Content() if suggestion else self._hint(desk),
        }
        for id_, content in shown.items():
            self._texts[id_].update(content)
            self._texts[id_].set_class(not content, "-empty")
        if self._found.show(views.matches(suggestion, draft, desk.threshold) if suggestion else []):
            self.matches.scroll_home(animate=False)

    def _hint(self, desk: Desk) -> Content:
        if desk.source:
            return line("Looking…", MUTED)
        opening = f"{self.shell.key_for('open')} opens a text, TSV, XLIFF or PO file."
        return plain(f"The closest stored sentences appear here as you type.\n{opening}", MUTED)


def _joined(*parts: str) -> Content:
    return line(" · ".join(filter(None, parts)))
