"""Results on stdout, for people or as JSON; progress and warnings on stderr."""

import json
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from ..text.normalise import printable
from ..workspace import Progress, silent

if TYPE_CHECKING:
    from rich.text import Text

_RAW_CONTROL = re.compile("[\x7f-\x9f\u2028\u2029]")
_ROWS_AT_ONCE = 200


def say(line: str) -> None:
    print(printable(line))


def warn(line: str) -> None:
    print(printable(line), file=sys.stderr)


def say_json(record: Mapping[str, object]) -> None:
    line = json.dumps(record, ensure_ascii=False)
    print(_RAW_CONTROL.sub(lambda match: f"\\u{ord(match[0]):04x}", line))


def say_table(headers: Sequence[str], rows: Iterable[Sequence["str | int | Text"]]) -> int:
    """Print rows a page at a time, so that a long list starts at once. Returns how many there were."""
    from itertools import islice

    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    console, rest, count = Console(highlight=False), iter(rows), 0
    while page := list(islice(rest, _ROWS_AT_ONCE)):
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
        for header, cell in zip(headers, page[0], strict=True):
            table.add_column(header, justify="right" if isinstance(cell, int) else "left", overflow="fold")
        for row in page:
            table.add_row(*(cell if isinstance(cell, Text) else Text(printable(str(cell))) for cell in row))
        console.print(table)
        count += len(page)
    return count


@contextmanager
def progress_bars() -> Iterator[Progress]:
    """One bar for each stage, on stderr, if that is a terminal."""
    if not sys.stderr.isatty():
        yield silent
        return
    from rich import progress as bars
    from rich.console import Console

    columns = (
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(),
        bars.MofNCompleteColumn(),
        bars.TimeElapsedColumn(),
    )
    with bars.Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
    ) as display:
        tasks: dict[str, bars.TaskID] = {}

        def show(stage: str, done: int, total: int | None) -> None:
            if stage not in tasks:
                tasks[stage] = display.add_task(printable(stage), total=total)
            display.update(tasks[stage], completed=done, total=total)

        yield show
