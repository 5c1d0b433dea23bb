"""The dialog that asks for a file, with completion as in a shell."""

import os
import unicodedata
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.widgets import Static

from ..errors import FileError, TmaError
from ..formats.atomic import AlreadyExists, check_writable
from .dialogs import Confirm, Dialog, Field
from .keys import bind
from .text import MUTED, line, plain
from .widgets.paged_list import PagedList


class PathPrompt(Dialog):
    """Asks for a file or a folder that exists. `marked` is a name in the first listing that Enter would take."""

    DEFAULT_CSS = "PathPrompt PagedList { height: 8; }"
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("accept", label="OK"),
        bind("path.complete", help="Complete the name, or take the marked one"),
        bind("up", "step(-1)", show=False),
        bind("down", "step(1)", "browse"),
    ]

    def __init__(
        self, title: str, then: Callable[[Path], object], value: str = "", *, hint: str = "", marked: str = ""
    ) -> None:
        super().__init__(title)
        self._then, self._hint, self._marked = then, hint, {value: marked}
        self._field = Field(value)
        # The first row stands for the text as typed.
        self._rows = PagedList[str](lambda name, _: line(name) if name else line(self._folder_name(), MUTED))
        self._rows.can_focus = False

    def body(self) -> ComposeResult:
        if self._hint:
            yield Static(plain(self._hint, MUTED), classes="hint")
        yield self._field
        yield self._rows

    def on_mount(self) -> None:
        self.on_input_changed()

    def on_input_changed(self) -> None:
        self.complain("")
        names, marked = ["", *completions(self._field.value)], self._marked.get(self._field.value)
        self._rows.show_rows(names, names.index(marked) if marked in names else 0)

    def _folder_name(self) -> str:
        return f"in {_expanded(_split(self._field.value)[0]).absolute()}"

    def action_step(self, by: int) -> None:
        self._rows.action_step(by)

    def action_complete(self) -> None:
        folder, begun = _split(self._field.value)
        name = self._rows.current or os.path.commonprefix(completions(self._field.value))  # noqa: RUF071 (by character)
        if len(name) >= len(begun):
            self._field.value = folder + name
            self._field.cursor_position = len(self._field.value)

    def action_accept(self) -> None:
        if marked := self._rows.current:
            self.action_complete()
            if marked.endswith(os.sep):
                return
        if not self._field.value.strip():
            raise TmaError("Type the name of a file.")
        self._take(typed_path(self._field.value))

    def _take(self, path: Path) -> None:
        if not os.path.exists(path):  # noqa: PTH110 (it answers where Path.exists raises)
            raise FileError(path, "there is no such file")
        self.finish(partial(self._then, path))


class SavePrompt(PathPrompt):
    """Asks for a file to write, and before replacing one. `then` may replace it if it is still there.

    It stays open until the name will do: `check` raises as `check_writable` does.
    """

    def __init__(
        self,
        title: str,
        then: Callable[[Path], object],
        value: str,
        *,
        hint: str = "",
        check: Callable[[Path], object] = check_writable,
    ) -> None:
        super().__init__(title, then, value, hint=hint)
        self._check = check

    def _take(self, path: Path) -> None:
        write = partial(self.finish, partial(self._then, path))
        try:
            self._check(path)
        except AlreadyExists:
            self.shell.push_screen(Confirm(f"{path.name} exists. Replace it?", write, "replace"))
        else:
            write()


def typed_path(text: str) -> Path:
    """A terminal quotes a file that is dropped on it, or escapes its spaces."""
    text = text.strip()
    if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"":
        return _expanded(text[1:-1])
    return _expanded(text.replace("\\ ", " ") if os.sep == "/" else text)


def completions(text: str) -> list[str]:
    """The names that the last part of a path may become, folders first and with a separator."""
    folder, begun = _split(text)
    try:
        with os.scandir(_expanded(folder)) as entries:
            names = [
                entry.name + os.sep * entry.is_dir()
                for entry in entries
                if _folded(entry.name).startswith(_folded(begun))
                and (begun or not entry.name.startswith("."))
            ]
    except (OSError, ValueError):
        return []
    return sorted(names, key=lambda name: (not name.endswith(os.sep), _folded(name)))


def _split(text: str) -> tuple[str, str]:
    cut = max(text.rfind("/"), text.rfind(os.sep)) + 1
    return text[:cut], text[cut:]


def _expanded(text: str) -> Path:
    return Path(os.path.expanduser(text))  # noqa: PTH111 (Path.expanduser raises for an unknown ~user)


def _folded(name: str) -> str:
    """macOS stores Hangul names decomposed."""
    return unicodedata.normalize("NFC", name).casefold()
