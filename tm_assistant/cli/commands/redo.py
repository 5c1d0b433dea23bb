"""Do again what `undo` reversed."""

import click

from ...errors import TmaError
from ...workspace import history
from ..common import open_workspace
from ..output import progress_bars, say


@click.command("redo", help=__doc__)
def command() -> None:
    with open_workspace() as workspace, progress_bars() as progress:
        action = history.redo(workspace, progress)
    if action is None:
        raise TmaError("there is nothing to redo")
    say(f"Redone: {action.label}")
