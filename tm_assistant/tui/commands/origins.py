"""The list of imports, from which one can be removed as a whole."""

from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.content import Content
from textual.widgets import Static

from ...text.wording import counted
from ...workspace.memory import origins
from ...workspace.memory.origins import Origin, Removal
from ..dialogs import Confirm, Dialog
from ..keys import bind
from ..parts import Command
from ..text import MUTED, cell, line, plain
from ..widgets.paged_list import PagedList

_DETAILS_WIDTH = 42


class OriginsDialog(Dialog):
    HELP = "Removing an import takes out its pairs or terms. What another import also holds stays."
    BINDINGS: ClassVar[list[BindingType]] = [bind("delete", label="remove"), bind("back", label="close")]

    def __init__(self) -> None:
        super().__init__("Origins", classes="large")
        self.rows = PagedList[Origin](_draw, selectable=True, empty="Nothing is imported yet.")
        self._path = Static(classes="hint")

    def body(self) -> ComposeResult:
        yield self.rows
        yield self._path

    def on_mount(self) -> None:
        self.shell.fetch(partial(origins.all_origins, self.workspace), self._show, key="origins")

    def on_paged_list_moved(self) -> None:
        current = self.rows.current
        self._path.update(plain(current.path or "" if current else "", MUTED))

    def action_delete(self) -> None:
        chosen = [origin for place in self.rows.chosen if (origin := self.rows.row(place))]
        if chosen:
            what = (
                f"{chosen[0].name} ({_size(chosen[0])})"
                if len(chosen) == 1
                else f"these {len(chosen)} imports"
            )
            question = f"Remove {what}? What another import also holds stays."
            self.shell.push_screen(Confirm(question, partial(self._remove, chosen), "remove"))

    def _show(self, found: list[Origin]) -> None:
        self.rows.show_rows(found)
        self.on_paged_list_moved()

    def _remove(self, chosen: list[Origin]) -> None:
        shell, workspace = self.shell, self.workspace

        def report(removal: Removal) -> None:
            shell.say(f"{removal.summary}. {shell.key_for('undo')} undoes this.")

        self.finish(lambda: shell.run_long("Removing", lambda _: origins.remove(workspace, chosen), report))


def _size(origin: Origin) -> str:
    return counted(origin.count, "term" if origin.kind in ("dictionary", "glossary") else "pair")


def _draw(origin: Origin, width: int) -> Content:
    details = f" {origin.kind:<10} {_size(origin):>17}  {origin.added:%Y-%m-%d}"
    return cell(origin.name, width - _DETAILS_WIDTH) + line(details, MUTED)


COMMANDS = [
    Command(
        "Origins",
        "List what was imported, or remove an import",
        lambda shell: shell.push_screen(OriginsDialog()),
    )
]
