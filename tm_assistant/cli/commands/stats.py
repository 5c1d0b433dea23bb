"""Show counts, review progress and term coverage."""

from dataclasses import asdict

import click

from ...text.normalise import printable
from ...workspace.stats import figures, report
from ..common import open_workspace
from ..options import json_option
from ..output import say, say_json, warn


@click.command("stats", help=__doc__)
@json_option
def command(as_json: bool) -> None:
    with open_workspace() as workspace:
        found = figures.stats(workspace)
    if not found.up_to_date:
        warn("Some changes are not reflected yet; `tma mine` brings the figures up to date.")
    if as_json:
        by_day = {day.isoformat(): count for day, count in found.decisions_by_day.items()}
        say_json(asdict(found) | {"database": printable(str(found.database)), "decisions_by_day": by_day})
        return
    for place, (heading, lines) in enumerate(report.sections(found).items()):
        click.secho("\n" * bool(place) + heading, bold=True)
        for line in lines:
            say(line)
