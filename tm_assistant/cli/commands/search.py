"""Find a word or a phrase in the memory, with its translations.

TEXT is English or Korean, in any inflection and with any particle; - reads one from each line of stdin.
The newest pairs come first.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from itertools import islice
from typing import TYPE_CHECKING

import click

from ...errors import TmaError
from ...text.normalise import printable
from ...text.tokens import Language, Span
from ...workspace import indexing
from ...workspace.concordance import Occurrence, Search, ways
from .. import matching
from ..common import json_option, open_workspace, texts
from ..output import progress_bars, say, say_json, say_table

if TYPE_CHECKING:
    from rich.text import Text

_SHOWN = 20
_COUNTED = 2_000
"""Pairs over which the translations are counted beside a table. `--counts` takes them all."""

_WAYS_SHOWN = 8
_UNCLEAR = "(no clear counterpart)"


@click.command("search", help=__doc__)
@click.argument("text")
@matching.language_option
@click.option(
    "--limit", type=click.IntRange(0), help=f"Pairs to list; 0 for all. [default: {_SHOWN}; all with --json]"
)
@click.option("--counts", is_flag=True, help="Only count each way it was translated, over all pairs.")
@json_option
def command(text: str, language: Language | None, limit: int | None, counts: bool, as_json: bool) -> None:
    if not text.strip():
        raise TmaError("give a word or a phrase to search for")
    with open_workspace() as workspace:
        with progress_bars() as progress:
            indexing.index(workspace, progress)
        for line in texts(text):
            search = Search(workspace, line, language)
            if not as_json:
                _show_counts(search) if counts else _show(search, _SHOWN if limit is None else limit)
                continue
            rows: Iterator[Mapping[str, object]]
            if counts:
                rows = iter(
                    [{"translation": way.translation or None, "count": way.count} for way in ways(search)]
                )
            else:
                rows = map(_record, islice(search, limit or None))
            if text == "-":
                say_json({"input": line, "counts" if counts else "hits": list(rows)})
            else:
                for row in rows:
                    say_json(row)


def _record(found: Occurrence) -> dict[str, object]:
    return asdict(found) | {"translation": found.translation or None}


def _show_counts(search: Search) -> None:
    if not say_table(
        ("Translation", "Pairs"), ((way.translation or _UNCLEAR, way.count) for way in ways(search))
    ):
        say(f"No pair holds “{search.text}”.")


def _show(search: Search, limit: int) -> None:
    found = search.more(max(limit, _COUNTED)) if limit else list(search)
    if not found:
        say(f"No pair holds “{search.text}”.")
        return
    shown = found[: limit or None]
    say_table(
        ("Pair", "English", "Korean"),
        ((o.id, _marked(o.en, o.en_spans), _marked(o.ko, o.ko_spans)) for o in shown),
    )
    counted = ways(found)
    listed = " · ".join(f"{way.translation or _UNCLEAR} {way.count:,}" for way in counted[:_WAYS_SHOWN])
    scope = (
        f"the newest {len(found):,} pairs"
        if search.most_left
        else f"{len(found):,} pair{'s' * (len(found) > 1)}"
    )
    say(f"\nIn {scope}: {listed}{' · …' * (len(counted) > _WAYS_SHOWN)}")
    if len(shown) < len(found):
        say(f"{len(shown):,} are listed; --limit 0 lists all.")


def _marked(text: str, spans: Sequence[Span]) -> "Text":
    from rich.text import Text

    marked, done, text = Text(), 0, printable(text)
    for start, end in spans:
        if start >= done:
            marked.append(text[done:start]).append(f"[{text[start:end]}]", "bold")
            done = end
    return marked.append(text[done:])
