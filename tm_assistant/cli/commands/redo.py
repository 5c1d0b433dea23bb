"""Do again what `undo` reversed."""

import click

from ...errors import TmaError
from ...workspace import history
from ..common import open_workspace
from ..output import say


@click.command("redo", help=__doc__)
def command() -> None:
    with open_workspace() as workspace:
        action = history.redo(workspace)
    if action is None:
        raise TmaError("there is nothing to redo")
    say(f"Redone: {action.label}")
