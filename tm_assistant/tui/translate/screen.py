"""The Translate screen: a source, its matches, and a draft to accept, edit or reject."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.timer import Timer
from textual.widgets import TextArea

from ...errors import TmaError
from ...text.languages import other
from ...text.normalise import normalise
from ...text.wording import counted
from ...workspace.translation import translating
from ..base import BaseScreen
from ..dialogs import Confirm, Prompt
from ..keys import bind
from ..messages import Change, ShowPair
from ..text import line
from ..widgets.paged_list import PagedList
from .commands import OpenFile
from .desk import Desk
from .files import OpenWork
from .panel import DIRECTIONS, Panel
from .views import Offer
from .widgets import segment_row

_TYPING_PAUSE = 0.15
"""Seconds without a key after which the source is looked up."""

_EDITED = "edited by you"
_WITH_FILE = ("previous", "next", "next_flagged", "view", "save", "close")


class TranslateScreen(BaseScreen):
    HELP = (
        "Type or paste a sentence, or open a file. Accepting stores the pair in the memory.\n"
        "In the draft, [brackets] show an edit, and [?brackets] one that you must check.\n"
        "In a match, [-words] are only in the stored source, and [+words] only in yours; ▸ is the draft's example.\n"
        "Edits: I insert, R replace, D delete. In a field, Ctrl+J breaks a line."
    )
    AUTO_FOCUS = "#source"
    DEFAULT_CSS = """
    TranslateScreen #segments { width: 30%; display: none; }
    TranslateScreen.-wide.-file #segments { display: block; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("accept", "look", "draft", help="Go from the source to its draft"),
        bind("accept", help="Accept the translation, and store the pair"),
        bind("reject", help="Never offer this draft for this sentence again"),
        bind("edit", help="Edit the translation"),
        bind("other", help="Show the next draft"),
        bind("skip", help="Leave this sentence, and go to the next"),
        bind("split", help="Split the source at its cursor, or undo the split there"),
        bind("previous", help="The previous segment", show=False),
        bind("next", help="The next segment", show=False),
        bind("next_flagged", label="unfinished", help="The next unfinished segment", show=False),
        bind("view", label="go to", help="Go to a segment, by its number or its words"),
        bind("up", "scroll_matches(-2)", help="Scroll the matches", show=False),
        bind("down", "scroll_matches(2)", help="Scroll the matches", show=False),
        bind("page_up", "scroll_edits(-3)", help="Scroll the edits", show=False),
        bind("page_down", "scroll_edits(3)", help="Scroll the edits", show=False),
        bind("show_pair", help="Open the draft's example in Corpus", show=False),
        bind("open", help="Open a file to translate"),
        bind("save", help="Save the file with the accepted translations"),
        bind("translate.close", help="Close the file; its work is kept", show=False),
        bind("narrow", "threshold", "threshold", help="Set the least score of a match", show=False),
        bind("direction", help="Take the source for the other language", show=False),
        bind("back", help="Leave a field for the draft, or the draft for the source"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._panel = panel = Panel()
        self._source, self._editor, self._draft = panel.source, panel.editor, panel.draft
        self._segments = PagedList[int](self._segment_row, id="segments", classes="box")
        self._segments.can_focus, self._segments.border_title = False, line("Segments")
        self._typing: Timer | None = None
        self._typed: dict[tuple[int, int], str] = {}
        """Translations that were edited and left unaccepted, by file and segment."""

    @cached_property
    def desk(self) -> Desk:
        return Desk(self.shell, self._draw)

    @cached_property
    def file(self) -> OpenWork:
        return OpenWork(self.shell, self._show_segment)

    def body(self) -> ComposeResult:
        with Horizontal():
            yield self._segments
            yield self._panel

    def on_mount(self) -> None:
        self._draw()
        self.file.resume()
        self.shell.fetch(partial(translating.warm_up, self.workspace), None)

    def take(self, request: object) -> None:
        if isinstance(request, OpenFile):
            self.action_open()

    def data_changed(self, change: Change) -> None:
        """Mining leaves the draft alone: it must not change between reading it and accepting it."""
        if change.cause in ("undo", "redo", "elsewhere"):
            changed = self.file.refresh()
            if changed is not None and not self._is_editing:
                self.file.go_to(changed)
            elif self.desk.source:
                if change.cause != "elsewhere":
                    self.desk.put(self.desk.source, self.desk.own)
                self.desk.look_up()

    def unsaved(self) -> str:
        is_typed = self._is_editing and self._is_changed
        has_kept = self._typed or any(offer.label == _EDITED for offer in self.desk.own)
        return "the translation that you edited" if is_typed or has_kept else ""

    @property
    def _is_editing(self) -> bool:
        return self._panel.has_class("-editing")

    @property
    def _is_changed(self) -> bool:
        return normalise(self._editor.text) not in ("", self.desk.offer.text if self.desk.offer else "")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        in_source, offer = self.focused is self._source, self.desk.offer
        if action in _WITH_FILE:
            return self.file.work is not None and not (self._is_editing and action in ("previous", "next"))
        available = {
            "look": in_source,
            "accept": not in_source,
            "reject": offer is not None,
            "other": len(self.desk.offers) > 1,
            "split": bool(self.desk.source) and not self._is_editing,
            "show_pair": bool(offer and offer.draft and offer.draft.pair_id),
            "back": not in_source or bool(self.desk.source),
        }
        return available.get(action, True)

    def on_descendant_focus(self) -> None:
        if self._is_editing and self.focused is not self._editor:
            self._leave_editor()

    def on_text_area_changed(self, event: TextArea.Changed) -> None:
        if event.text_area is self._editor:
            self.desk.check_terms(self._editor.text)
        elif self._take_source():
            self._typing = self.set_timer(_TYPING_PAUSE, self.desk.look_up)

    def _take_source(self) -> bool:
        """Whether the field has another sentence than the desk had."""
        if normalise(self._source.text) == self.desk.source:
            return False
        if self._typing:
            self._typing.stop()
        self.desk.put(self._source.text, [offer for offer in self.desk.own if offer.label == _EDITED])
        return True

    def _show_segment(self) -> None:
        work, segment, own = self.file.work, self.file.segment, []
        if work and segment:
            if typed := self._typed.get((work.id, self.file.place)):
                own.append(Offer(typed, _EDITED))
            if target := work.target(self.file.place):
                in_file = "in the file, to review" if segment.needs_review else "in the file"
                own.append(Offer(target, "accepted" if self.file.place in work.accepted else in_file))
            self._segments.show(
                len(work.segments), lambda first, count: range(first, first + count), self.file.place
            )
        self.set_class(work is not None, "-file")
        self._panel.remove_class("-editing")
        self._source.read_only = work is not None
        self._source.show(segment.source if segment else "")
        self.desk.chosen_language = segment.source_language if segment else None
        self.desk.put(self._source.text, own)
        self.set_focus(self._draft if work else self._source)
        self.desk.look_up()
        self._draw()

    def _segment_row(self, at: int, width: int) -> Content:
        return segment_row(self.file.work, at, width) if self.file.work else line("")

    def _draw(self) -> None:
        self._panel.draw(self.desk, self.file)
        self.refresh_bindings()

    def action_look(self) -> None:
        if self._take_source() or self.desk.suggestion is None:
            if self._typing:
                self._typing.stop()
            self.desk.look_up()
            self._draw()
        if self.desk.source:
            self.set_focus(self._draft)

    def action_accept(self) -> None:
        desk = self.desk
        if not self._is_editing and desk.offer is None:
            if desk.suggestion is not None:
                self.action_edit()
            return
        target = normalise(self._editor.text) if self._is_editing or desk.offer is None else desk.offer.text
        if not target:
            raise TmaError("Type the translation first.")
        if self.file.work:
            self._typed.pop((self.file.work.id, self.file.place), None)
            self.file.accept(target, self._receipt(f"Accepted segment {self.file.place + 1:,}"))
        else:
            work = partial(translating.accept, self.workspace, desk.source, target, desk.language)
            self.shell.commit(
                work, partial(self._stored, self._receipt("Accepted, and stored in the memory"))
            )

    def _receipt(self, done: str) -> str:
        draft = self.desk.offer.draft if self.desk.offer and not self._is_editing else None
        if not (draft and draft.doubts):
            return f"{done}."
        undo = self.shell.key_for("undo", typing=not self.file.work)
        return f"{done}, with {counted(len(draft.doubts), 'doubt')} unchecked. {undo} undoes it."

    def _stored(self, message: str, _: None) -> None:
        self._show_segment()
        self.shell.say(message)

    def action_edit(self) -> None:
        if not self.desk.source:
            return
        offer = self.desk.offer
        self._editor.show(offer.text if offer else "")
        self._panel.add_class("-editing")
        self.set_focus(self._editor)
        doubts = offer.draft.doubts if offer and offer.draft else []
        place = doubts[0].span[1] if doubts else len(self._editor.text)
        self._editor.put_cursor(place)
        self._draw()

    def _leave_editor(self) -> None:
        self._panel.remove_class("-editing")
        if self._is_changed:
            text = normalise(self._editor.text)
            self.desk.keep(Offer(text, _EDITED))
            if self.file.work:
                self._typed[self.file.work.id, self.file.place] = text
        self._draw()

    def _leaving(self, then: Callable[[], object]) -> None:
        if self._is_editing:
            self.action_back()
        then()

    def action_back(self) -> None:
        if self._is_editing:
            self._leave_editor()
            self.set_focus(self._draft)
        elif self.focused is self._source:
            self.action_look()
        else:
            self.set_focus(self._source)

    def action_reject(self) -> None:
        if self.file.work and self.desk.offer and self.desk.offer.label == _EDITED:
            self._typed.pop((self.file.work.id, self.file.place), None)
        self.desk.reject()

    def action_other(self) -> None:
        self.desk.choose_next()

    def action_skip(self) -> None:
        if self.file.work:
            self.file.go_on()
        elif any(offer.label == _EDITED for offer in self.desk.own):
            self.shell.push_screen(Confirm("Drop the translation that you edited?", self._show_segment))
        else:
            self._show_segment()

    def action_split(self) -> None:
        self._take_source()
        self.desk.split(len(normalise(self._source.text[: self._source.offset_of_cursor] + ".")) - 1)

    def action_previous(self) -> None:
        self.file.go_to(self.file.place - 1)

    def action_next(self) -> None:
        self.file.go_to(self.file.place + 1)

    def action_next_flagged(self) -> None:
        self.file.go_on()

    def action_view(self) -> None:
        self.file.ask_for_place()

    def action_scroll_matches(self, by: int) -> None:
        self._panel.matches.scroll_relative(y=by, animate=False, immediate=True)

    def action_scroll_edits(self, by: int) -> None:
        self._draft.scroll_relative(y=by, animate=False, immediate=True)

    def action_show_pair(self) -> None:
        if (offer := self.desk.offer) and offer.draft and offer.draft.pair_id:
            self.shell.open("corpus", ShowPair(offer.draft.pair_id))

    def action_open(self) -> None:
        self._leaving(self.file.ask_to_open)

    def action_save(self) -> None:
        self._leaving(self.file.ask_to_save)

    def action_close(self) -> None:
        self._leaving(self.file.close)

    def action_direction(self) -> None:
        language = other(self.desk.language)
        if self.file.work:
            self._leaving(partial(self.file.open, self.file.work.job.path, language))
            return
        self.desk.chosen_language = language
        self.desk.put(self._source.text, self.desk.own)
        self.desk.look_up()
        self.shell.say(f"{DIRECTIONS[language]}, for this sentence.")

    def action_threshold(self) -> None:
        self.shell.push_screen(
            Prompt(
                "Least score of a match",
                lambda text: self.desk.set_threshold(_percentage(text)),
                f"{self.desk.threshold:g}",
                hint="From 1 to 100. It also holds for `tma suggest` and `tma pretranslate`.",
                check=_percentage,
            )
        )


def _percentage(text: str) -> float:
    number = text.removesuffix("%").strip()
    if not (number.isascii() and number.replace(".", "", 1).isdigit() and 1 <= float(number) <= 100):
        raise TmaError("Give a number from 1 to 100.")
    return float(number)
