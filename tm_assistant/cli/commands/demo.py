"""Open the interface on your own copy of the sample.

The copy is built on first use, and is kept apart from your database.
"""

import sys

import click

from ...errors import FileError
from ...workspace import Workspace, demo
from ..common import open_interface
from ..output import progress_bars, say


@click.command("demo", help=__doc__)
@click.option("--reset", is_flag=True, help="Build the copy anew, without the changes that you made to it.")
@click.pass_context
def command(context: click.Context, reset: bool) -> None:
    if context.find_root().obj:
        raise click.UsageError("the demo has a database of its own; leave out --db")
    if reset:
        demo.discard()
    with _opened() as workspace, workspace.explaining():
        with progress_bars() as progress:
            demo.build(workspace, progress)
        if sys.stdin.isatty() and sys.stdout.isatty():
            open_interface(workspace)
        else:
            say(f"The demo is ready in {workspace.path}. Run `tma demo` in a terminal to open it.")


def _opened() -> Workspace:
    try:
        return Workspace(demo.demo_path(), create=True)
    except FileError as error:
        if not demo.demo_path().is_file():
            raise
        raise FileError(error.path, f"{error.cause}. `tma demo --reset` builds it anew") from error
