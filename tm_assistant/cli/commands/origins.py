"""List what was imported, or remove an import as a whole."""

from dataclasses import asdict

import click

from ...workspace.memory import origins
from ..common import checked_text, open_workspace
from ..files import catch_up
from ..options import json_option, no_mine_option
from ..output import say, say_json, say_table, warn


@click.group("origins", help=__doc__, invoke_without_command=True)
@json_option
@click.pass_context
def command(context: click.Context, as_json: bool) -> None:
    if context.invoked_subcommand is None:
        context.invoke(list_, as_json=as_json)


@command.command("list")
@json_option
def list_(as_json: bool) -> None:
    """List the origins, with the number of pairs or terms in each. This is the default."""
    with open_workspace() as workspace:
        found = origins.all_origins(workspace)
    if as_json:
        for origin in found:
            say_json(asdict(origin))
        return
    rows = ((o.id, o.name, o.kind, o.count, f"{o.added:%Y-%m-%d %H:%M}") for o in found)
    if not say_table(("Id", "Name", "Kind", "Count", "Added"), rows):
        warn("Nothing is imported yet. `tma import FILE` adds a memory.")


@command.command()
@click.argument("names", metavar="ORIGIN...", nargs=-1, required=True)
@no_mine_option
@json_option
def remove(names: tuple[str, ...], no_mine: bool, as_json: bool) -> None:
    """Remove imports, each named by its id, file or folder. What another import also holds stays."""
    with open_workspace() as workspace:
        chosen = origins.named(workspace, map(checked_text, names))
        removal = origins.remove(workspace, chosen)
        if as_json:
            say_json({"origins": [origin.id for origin in chosen], **asdict(removal)})
        else:
            say(f"{', '.join(o.name for o in chosen)}: {removal.summary}. `tma undo` reverses this.")
        catch_up(workspace, no_mine=no_mine)
