"""Approve a term pair, whether it was proposed or not."""

import click

from ...workspace.terminology import review
from ..common import checked_text, open_workspace
from ..output import say


@click.command("accept", help=__doc__)
@click.argument("en")
@click.argument("ko")
@click.option("--note", default="", help="A note to keep with the term.")
def command(en: str, ko: str, note: str) -> None:
    en, ko = review.checked_pair(checked_text(en), checked_text(ko))
    with open_workspace(create=True) as workspace:
        review.accept(workspace, en, ko, note=checked_text(note))
    say(f"Accepted: {en} → {ko}")
