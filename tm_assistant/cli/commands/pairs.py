"""List the stored sentence pairs, with their word links."""

from itertools import islice

import click

from ...workspace.memory import corpus
from ..common import open_workspace
from ..options import json_option, limit_option
from ..output import say_json, say_table, warn


@click.command("pairs", help=__doc__)
@limit_option
@json_option
def command(limit: int | None, as_json: bool) -> None:
    with open_workspace() as workspace:
        listed = islice(corpus.linked_pairs(workspace), limit)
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
