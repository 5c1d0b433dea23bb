"""What `suggest` and `pretranslate` share: the options of a look-up."""

import click

from ..translate.drafting import MATCHES
from ..workspace import Workspace
from ..workspace.translation import translating
from .output import warn

threshold_option = click.option(
    "--threshold",
    type=click.FloatRange(1, 100),
    metavar="PERCENT",
    help="The least score of a match. Default: 60, or as set on the Translate screen.",
)
grammar_option = click.option("--no-grammar", is_flag=True, help="Do without the transfer grammar.")
split_option = click.option("--no-split", is_flag=True, help="Never look up a sentence clause by clause.")


def options(
    workspace: Workspace, threshold: float | None, no_grammar: bool, no_split: bool, limit: int = MATCHES
) -> translating.Options:
    if unlinked := translating.unlinked(workspace):
        warn(f"{unlinked:,} pairs have no word links yet, which weakens the drafts. `tma mine` makes them.")
    return translating.Options(
        threshold or translating.threshold(workspace), limit, not no_grammar, not no_split
    )
