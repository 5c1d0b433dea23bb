"""Reverse the latest decision or edit."""

import click

from ...errors import TmaError
from ...workspace import history
from ..common import open_workspace
from ..output import progress_bars, say


@click.command("undo", help=__doc__)
def command() -> None:
    with open_workspace() as workspace, progress_bars() as progress:
        action = history.undo(workspace, progress)
    if action is None:
        raise TmaError("there is nothing to undo")
    say(f"Undone: {action.label}")
