"""Bring word links and term candidates up to date."""

import click

from ...workspace.terminology import mining, review
from ..common import open_workspace
from ..options import json_option
from ..output import progress_bars, say, say_json


@click.command("mine", help=__doc__)
@click.option(
    "--all", "everything", is_flag=True, help="Rebuild everything that was computed. Decisions are kept."
)
@json_option
def command(everything: bool, as_json: bool) -> None:
    with open_workspace() as workspace:
        with progress_bars() as progress:
            mined = mining.mine(workspace, progress, everything=everything)
        pending = review.count(workspace)
    if as_json:
        say_json({"aligned": mined.pairs, "new_candidates": mined.new_candidates, "pending": pending})
    else:
        done = f"Pairs aligned: {mined.pairs:,}" if mined.pairs else "Up to date"
        say(f"{done}. Candidates to review: {pending:,} ({mined.new_candidates:,} new).")
