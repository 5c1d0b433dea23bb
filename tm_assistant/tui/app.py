"""The shell: it switches screens, routes keys, and runs what the screens must not wait for."""

import asyncio
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, ClassVar

from textual import events
from textual.app import App
from textual.binding import Binding, BindingType
from textual.filter import ANSIToTruecolor, LineFilter
from textual.widgets import Input, TextArea

from ..errors import Cancelled, TmaError, os_cause
from ..text.hangul import is_syllable
from ..text.wording import counted
from ..workspace import Progress, Workspace, history, overview
from ..workspace.terminology.background import Arrivals
from . import dialogs, keys, parts, preferences
from .base import BaseScreen, Part
from .jobs import PATIENCE, Jobs, Result, Then
from .messages import Change
from .miner import Miner
from .widgets.bars import Notice, holds_typing, takes_text

_WATCH_SECONDS = 2
_WIDE = 110
_MOST_POINTED_OUT = 100
"""More new candidates than this came from an import, and marking them would mark every row."""


class Shell(App[None], inherit_bindings=False):
    TITLE = "tma"
    CSS_PATH = "shell.tcss"
    ENABLE_COMMAND_PALETTE = False
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (_WIDE, "-wide")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+q", "quit", show=False, priority=True)]

    def __init__(self, workspace: Workspace, *, first: str = "review", mine_apart: bool = True) -> None:
        self.preferences = preferences.load()
        super().__init__()
        self.workspace = workspace
        self.jobs = Jobs(self.report)
        self.miner = Miner(workspace, self._mined, self.report, self.jobs.give_way, apart=mine_apart)
        self.overview: overview.Overview | None = None
        self.notice = Notice()
        self.arrivals: set[tuple[str, str]] = set()
        """The keys of new candidates that Review has yet to mark."""
        self.animation_level = "none"
        self._first = first
        self._opened: dict[str, BaseScreen] = {}
        self._revision = overview.revision(workspace)
        for theme in self.preferences.themes.values():
            self.register_theme(theme)
        self.theme = self.preferences.theme

    async def on_mount(self) -> None:
        self.set_keymap(self.preferences.keymap)
        await self.action_open(self._first)
        if problems := self.preferences.problems:
            self.warn("\n".join(map(str, problems)))
        self._count()
        self.miner.nudge()
        self.set_interval(_WATCH_SECONDS, self.look_for_changes)

    def get_line_filters(self) -> Sequence[LineFilter]:
        """Themes hold no ANSI colours, and looking for them in every line takes a tenth of a frame."""
        return [each for each in super().get_line_filters() if not isinstance(each, ANSIToTruecolor)]

    async def _shutdown(self) -> None:
        # Textual has no public hook that runs before the screens are taken down.
        self.jobs.abandon()
        self.miner.abandon()
        await super()._shutdown()

    def close(self) -> None:
        """Call it before closing the workspace."""
        self.miner.stop()
        self.jobs.close()
        self.miner.close()

    @property
    def base(self) -> BaseScreen | None:
        """The current screen, also under a dialog."""
        return self._opened.get(self.current_mode)

    def key_for(self, id: str, *, typing: bool = False) -> str:
        """The key of an action as the user has it, for hints. `typing`: a text field is about to get the focus."""
        bound = keys.keys_of(id, self.preferences.keymap)
        usable = [key for key in bound if not ((typing or self.is_typing) and keys.is_typed(key))]
        return keys.shown((usable or bound)[0])

    @property
    def is_typing(self) -> bool:
        return takes_text(self.focused)

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key) and not event.is_forwarded:
            await self.jobs.committed()
            if self.notice.was_read:
                self.notice = Notice()
            if not self.is_typing and (letter := keys.LATIN_OF_JAMO.get(event.key)):
                event = events.Key(letter, letter)
            if await self._act_at_once(event.key):
                return
            if not self.is_typing and is_syllable(event.character or ""):
                self._point_to_a_field()
        await super().on_event(event)

    def _point_to_a_field(self) -> None:
        """Someone is typing Korean where keys are commands."""
        if any(active.binding.id == "edit" for active in self.screen.active_bindings.values()):
            self.warn(f"Keys are commands here. {self.key_for('edit')} lets you type.")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "history" or not holds_typing(self.focused)

    async def _act_at_once(self, key: str) -> bool:
        """Textual acts on a key once it has bubbled up; by then, keys typed ahead have gone to the wrong widget."""
        field = self.focused if self.is_typing else None
        if field and keys.is_typed(key):
            return False
        if isinstance(field, TextArea):  # It handles Enter, Tab and Esc without bindings, and has its own F6.
            return await self._switch_screen_by(key)
        if isinstance(self.focused, TextArea) and await self._switch_screen_by(key):
            return True
        if field:
            typed = asyncio.Event()
            field.call_later(typed.set)
            with suppress(TimeoutError):
                await asyncio.wait_for(typed.wait(), PATIENCE)
        active = self.screen.active_bindings.get(key)
        return bool(active and await self.run_action(active.binding.action, active.node))

    async def _switch_screen_by(self, key: str) -> bool:
        screens = [name for name in parts.SCREENS if key in keys.keys_of(name, self.preferences.keymap)]
        return bool(screens and self.screen is self.base and await self.run_action(f"open('{screens[0]}')"))

    async def run_action(self, *arguments: Any, **options: Any) -> bool:
        with self.reporting():
            return await super().run_action(*arguments, **options)
        return True

    def say(self, message: str) -> None:
        """Show a line in the status bar."""
        self._announce(Notice(message))

    def warn(self, message: str) -> None:
        self._announce(Notice(message, is_warning=True))

    def _announce(self, notice: Notice) -> None:
        if isinstance(self.screen, dialogs.Dialog) and notice.is_warning:
            self.screen.complain(notice.text)
            return
        self.notice = notice
        if self.base:
            self.base.draw_bars()

    def notify(self, message: str, *, severity: str = "information", **_: Any) -> None:
        self._announce(Notice(message, is_warning=severity != "information"))

    def report(self, error: Exception) -> None:
        """A failure that the user can mend is a notice. Any other is a bug, and ends the program."""
        if isinstance(error, Cancelled):
            self.say("Stopped." if type(error) is Cancelled else str(error))
        elif isinstance(error, TmaError):
            self.warn(str(error))
        elif isinstance(error, OSError):
            self.warn(f"{error.filename}: {os_cause(error)}" if error.filename else str(error))
        else:
            self._handle_exception(error)

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Show a `TmaError` as a notice. Actions, and the callbacks of jobs and dialogs, do so already."""
        try:
            yield
        except TmaError as error:
            self.report(error)

    def fetch(self, work: Callable[[], Result], then: Then[Result], *, key: Hashable = None) -> None:
        """Read or compute in a thread. A later fetch with the same key supersedes this one."""
        self.jobs.read(work, then, key)

    def commit(self, work: Callable[[], Result], then: Then[Result] = None) -> None:
        """Write in a thread; once that is committed, call `then`, tell the screens and nudge the miner."""

        def committed(result: Result) -> None:
            if then:
                then(result)
            self.changed(Change("commit"))

        self._write(work, committed)

    def _write(self, work: Callable[[], Result], then: Then[Result]) -> None:
        if self.jobs.is_blocked:
            self.warn("Not done: the last change is still being saved.")
        else:
            self.jobs.write(work, then)

    def run_long(self, title: str, work: Callable[[Progress], Result], then: Then[Result] = None) -> None:
        """Run work in a thread under a progress dialog, where Esc cancels it. The screens and the miner follow."""
        dialog = dialogs.Working(title)
        self.push_screen(dialog)

        def ended(follow: Then[Any], outcome: object) -> None:
            dialog.close()
            self.changed(Change("elsewhere"))
            if follow:
                follow(outcome)

        def run() -> Result:
            with self.jobs.right_of_way():
                return work(dialog.report)

        self.jobs.read(run, partial(ended, then), failed=partial(ended, self.report))

    def changed(self, change: Change) -> None:
        """Tell the screens that the database changed, and let the miner follow."""
        self._broadcast(change)
        self.miner.nudge()

    def look_for_changes(self) -> None:
        """Show what another process wrote. Mining it is left to that process."""
        with self.reporting():
            if (
                self.miner.is_idle
                and self.jobs.is_idle
                and overview.revision(self.workspace) != self._revision
            ):
                self._broadcast(Change("elsewhere"))

    def _mined(self, arrivals: Arrivals) -> None:
        if arrivals:
            self.notice = self.notice.adding(counted(len(arrivals), "new candidate"))
        if len(arrivals) <= _MOST_POINTED_OUT:
            self.arrivals |= arrivals
        self._broadcast(Change("mined"))

    def _broadcast(self, change: Change) -> None:
        self._revision = overview.revision(self.workspace)
        for screen in self._opened.values():
            screen.tell(change, is_shown=screen is self.base)
        self.jobs.after_frame(self._count, key="overview")

    def _count(self) -> None:
        def show(counts: overview.Overview) -> None:
            self.overview = counts
            if self.base:
                self.base.draw_bars()

        self.fetch(partial(overview.overview, self.workspace), show, key="overview")

    def open(self, name: str, request: object = None) -> None:
        """Go to a screen, and hand it a request from `messages`."""
        self.call_next(self.action_open, name, request)

    async def action_open(self, name: str, request: object = None) -> None:
        if name not in self._opened:
            screen = self._opened[name] = parts.load(parts.SCREENS[name])()
            self.add_mode(name, lambda: screen)
        elif name == self.current_mode and request is None:
            await self._opened[name].reopened()
        self.notice = Notice()
        await self.switch_mode(name)
        with self.reporting():
            self._opened[name].catch_up()
            if request is not None:
                self._opened[name].take(request)

    async def action_step(self, by: int) -> None:
        names = list(parts.SCREENS)
        await self.action_open(names[(names.index(self.current_mode) + by) % len(names)])

    def action_history(self, direction: str) -> None:
        is_undo = direction == "undo"

        def done(action: history.Action | None) -> None:
            if action is None:
                self.say(f"Nothing to {direction}.")
                return
            self.say(f"{'Undone' if is_undo else 'Redone'}: {action.label}")
            self.changed(Change("undo" if is_undo else "redo", action))

        work = partial(history.undo if is_undo else history.redo, self.workspace)
        if history.takes_long(self.workspace, undo=is_undo):
            self.run_long(direction.title(), work, done)
        else:
            self._write(work, done)

    async def action_concordance(self) -> None:
        if self.base:
            selected = self.focused.selected_text if isinstance(self.focused, Input | TextArea) else ""
            await self.push_screen(parts.load(parts.CONCORDANCE)(selected or self.base.search_text()))

    async def action_palette(self) -> None:
        from .commands.palette import palette

        await self.push_screen(palette(self))

    async def action_help(self) -> None:
        from .help import Help

        await self.push_screen(Help(self.screen))

    async def action_quit(self) -> None:
        places = [node for screen in self._opened.values() for node in screen.walk_children(with_self=True)]
        unsaved = [what for place in places if isinstance(place, Part) and (what := place.unsaved())]
        if unsaved and not isinstance(self.screen, dialogs.Confirm):
            self.push_screen(
                dialogs.Confirm(f"Quit without saving {' or '.join(unsaved)}?", self.exit, "quit")
            )
        else:
            self.exit()
