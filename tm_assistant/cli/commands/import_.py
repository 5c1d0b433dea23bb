"""Store the sentence pairs of files or folders, and mine them.

Reads TMX, XLIFF (also from Trados, memoQ and Phrase), PO, CSV, TSV and XLSX, gzipped or not.
If any file is broken, nothing is imported.
"""

from typing import Any

import click

from ..files import import_options, run_import


@click.command("import", help=__doc__)
@import_options("read_memory")
@click.option("--unconfirmed", is_flag=True, help="Also take fuzzy, draft and rejected translations.")
def command(**options: Any) -> None:
    run_import("memory", **options)
