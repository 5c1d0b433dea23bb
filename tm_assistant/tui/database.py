"""The palette's commands on the database as a whole: statistics and backups."""

from datetime import date
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from textual.content import Content

from ..workspace import backups, stats, stats_report
from .dialogs import Confirm, Report
from .parts import Command
from .path_prompt import PathPrompt
from .text import KEY, MUTED, plain

if TYPE_CHECKING:
    from .app import Shell


def _show_stats(shell: "Shell") -> None:
    def show(found: stats.Stats) -> None:
        lines: list[str | Content] = []
        if not found.up_to_date:
            lines.append(plain("Mining has not caught up with the latest changes.", MUTED))
        for heading, own in stats_report.sections(found).items():
            lines += [plain(heading, KEY), *own]
        report = Report("Statistics", lines)
        report.add_class("tall")
        shell.push_screen(report)

    shell.fetch(partial(stats.stats, shell.workspace), show, key="stats")


def _ask_for_backup(shell: "Shell") -> None:
    def write(path: Path, force: bool) -> None:
        work = partial(backups.back_up, shell.workspace, path.absolute(), force=force)
        shell.run_long("Backing up", lambda step: work(progress=step), lambda done: shell.say(done.summary))

    def check(path: Path) -> None:
        try:
            backups.check_target(shell.workspace, path)
        except backups.AlreadyExists:
            shell.push_screen(Confirm(f"{path} exists. Replace it?", partial(write, path, True), "replace"))
        else:
            write(path, False)

    name = f"{shell.workspace.path.stem}-{date.today()}.db"
    shell.push_screen(PathPrompt("Back up the database to", check, name, to_write=True))


COMMANDS = [
    Command("Statistics", "Counts, review progress and term coverage (stats)", _show_stats),
    Command("Back up", "A backup of the whole database", _ask_for_backup),
]
