"""List the stored sentence pairs, with their word links."""

from itertools import islice

import click

from ...workspace import memory
from ..common import json_option, open_workspace
from ..output import say_json, say_table, warn


@click.command("pairs", help=__doc__)
@click.option("--limit", type=click.IntRange(min=0), help="At most so many rows.")
@json_option
def command(limit: int | None, as_json: bool) -> None:
    with open_workspace() as workspace:
        listed = islice(memory.linked_pairs(workspace), limit)
        if as_json:
            for pair, links in listed:
                described = [{"en": link.en, "ko": link.ko, "by": link.by.label} for link in links]
                say_json(
                    {"id": pair.id, "en": pair.en, "ko": pair.ko, "status": pair.status, "links": described}
                )
        elif not say_table(
            ("Id", "English", "Korean", "Links"), ((p.id, p.en, p.ko, len(links)) for p, links in listed)
        ):
            warn("No pairs yet. `tma import FILE` adds some.")
