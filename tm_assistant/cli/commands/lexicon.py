"""Add your own dictionaries and glossaries to the lexicon."""

from typing import Any

import click

from ..files import import_options, run_import


@click.group("lexicon", help=__doc__)
def command() -> None:
    pass


@command.command("import")
@import_options("read_glossary")
@click.option("--approved", is_flag=True, help="Take the terms as approved, and forbidden ones as forbidden.")
def import_(approved: bool, **options: Any) -> None:
    """Add a dictionary or a glossary: TBX, MultiTerm XML, OmegaT, CSV, TSV or XLSX.

    A plain dictionary helps alignment and drafts. With --approved the terms also enter your glossary.
    """
    run_import("glossary" if approved else "dictionary", **options)
