"""Reverse the latest decision or edit."""

import click

from ...errors import TmaError
from ...workspace import history
from ..common import open_workspace
from ..output import say


@click.command("undo", help=__doc__)
def command() -> None:
    with open_workspace() as workspace:
        action = history.undo(workspace)
    if action is None:
        raise TmaError("there is nothing to undo")
    say(f"Undone: {action.label}")
