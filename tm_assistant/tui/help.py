"""The help, built from the keys that work where it was called for."""

from collections.abc import Iterator
from typing import Any, ClassVar

from textual.binding import BindingType
from textual.content import Content
from textual.screen import Screen

from ..resources import config_folder
from . import keys
from .base import EVERYWHERE, BaseScreen
from .dialogs import Report
from .keys import bind
from .text import KEY, MUTED, cell, line, plain
from .widgets.bars import LiveBinding, live_bindings

_KEYS_WIDTH = 12
_TEXT_WIDTH = 42
_GAP = 2
_MOVES = ("up", "down", "page_up", "page_down", "first", "last")


class Help(Report):
    BINDINGS: ClassVar[list[BindingType]] = [bind("help", "back", show=False)]

    def __init__(self, screen: Screen[Any]) -> None:
        super().__init__("Help", _lines(screen))
        self.add_class("tall")


def described(live: LiveBinding) -> str:
    text = live.binding.tooltip or live.binding.description
    return text[:1].upper() + text[1:]


def _lines(screen: Screen[Any]) -> Iterator[Content]:
    shared = {binding.action for binding in EVERYWHERE}
    sections: dict[str, list[LiveBinding]] = {"Here": [], "Everywhere": [], "Moving": []}
    for live in live_bindings(screen):
        title = (
            "Everywhere"
            if live.binding.action in shared
            else "Moving"
            if live.binding.id in _MOVES
            else "Here"
        )
        sections[title].append(live)
    if about := screen.help_text() if isinstance(screen, BaseScreen) else getattr(screen, "HELP", ""):
        yield plain(f"{about.strip()}\n")
    for live in sections["Everywhere"]:
        if live.binding.id == "palette":
            yield (
                line(keys.shown(live.keys[0]), KEY)
                + " finds every command by name: import, align, export and more.\n"
            )
    for title, members in sections.items():
        if members:
            heading = cell(line(title, "bold underline"), _KEYS_WIDTH + _TEXT_WIDTH + _GAP)
            yield heading + line("in keys.toml", f"italic {MUTED}")
            yield from (each for live in members for each in _entry(live))
            yield Content()
    yield plain("Letter keys also work while the Korean input method is on.", MUTED)
    yield plain("To change a key, give its name (at the right) a new one in", MUTED)
    yield plain(str(config_folder() / "keys.toml"), MUTED)


def _entry(live: LiveBinding) -> Iterator[Content]:
    first, *rest = line(described(live)).wrap(_TEXT_WIDTH)
    shown = line(" ".join(map(keys.shown, live.keys)) + " ", KEY)
    name = line(live.binding.id or "", MUTED)
    yield cell(shown, max(_KEYS_WIDTH, shown.cell_length)) + cell(first, _TEXT_WIDTH + _GAP) + name
    yield from (more.pad_left(_KEYS_WIDTH) for more in rest)
