"""Rule a term pair out of links, proposals and drafts."""

import click

from ...workspace.terminology import review
from ..common import checked_text, open_workspace
from ..output import say


@click.command("reject", help=__doc__)
@click.argument("en")
@click.argument("ko")
def command(en: str, ko: str) -> None:
    en, ko = review.checked_pair(checked_text(en), checked_text(ko))
    with open_workspace(create=True) as workspace:
        review.reject(workspace, en, ko)
    say(f"Rejected: {en} → {ko}")
