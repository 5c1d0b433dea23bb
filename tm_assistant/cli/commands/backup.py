"""Write a checked copy of the database, even while it is in use.

The copy is a complete database: `tma --db FILE` opens it.
"""

from pathlib import Path

import click

from ...workspace import backups
from ..common import open_workspace
from ..options import (
    FILE,
    force_option,
    json_option,
)
from ..output import progress_bars, say, say_json


@click.command("backup", help=__doc__)
@click.argument("file", type=FILE)
@force_option
@json_option
def command(file: Path, force: bool, as_json: bool) -> None:
    with open_workspace() as workspace, progress_bars() as progress:
        backup = backups.back_up(workspace, file, force=force, progress=progress)
    if as_json:
        say_json({"file": str(backup.path), "bytes": backup.bytes})
    else:
        say(backup.summary)
