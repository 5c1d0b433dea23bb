"""Check the corpus for misaligned pairs, differing numbers, broken terms and more."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import islice

import click
from rich.text import Text

from ...checks.findings import Check, Finding
from ...errors import TmaError
from ...store.pairs import Pair
from ...text.normalise import printable
from ...text.tokens import Span
from ...text.wording import counted
from ...workspace.memory import checking, corpus
from ...workspace.rules import expressions
from ..common import checked_text, open_workspace, origin_ids
from ..options import json_option, limit_option, origin_option
from ..output import progress_bars, say_json, say_table, warn

_NAMES = click.Choice([check.value for check in Check])
_LONGEST_SHOWN = 240


@click.command("check", help=__doc__)
@click.option(
    "--only", multiple=True, type=_NAMES, metavar="CHECK", help=f"Only this check: {', '.join(Check)}."
)
@click.option(
    "--skip", multiple=True, type=_NAMES, metavar="CHECK", help="Leave out this check. Both may repeat."
)
@click.option("--term", default="", metavar="EN", help="Only the pairs that break this term of the glossary.")
@origin_option
@click.option("--ignored", is_flag=True, help="The findings that were ignored on the Corpus screen instead.")
@click.option("--all", "everything", is_flag=True, help="Check every pair again, not only what changed.")
@limit_option
@click.option("--strict", is_flag=True, help="Exit with 1 if anything is listed.")
@json_option
def command(
    only: tuple[str, ...],
    skip: tuple[str, ...],
    term: str,
    origin: str | None,
    ignored: bool,
    everything: bool,
    limit: int | None,
    strict: bool,
    as_json: bool,
) -> None:
    checks = set(only or Check) - set(skip)
    finding = corpus.IGNORED if ignored else only[0] if len(only) == 1 else corpus.ANY
    with open_workspace() as workspace:
        ids = origin_ids(workspace, origin)
        for fault in expressions.in_force().faults:
            warn(f"Left out: {fault}")
        with progress_bars() as progress:
            checking.check(workspace, progress, everything=everything)
        found = (
            (pair, each)
            for origin_id in ids
            for pair, each in corpus.flagged(
                workspace, corpus.Filter(origin_id=origin_id, finding=finding, term=checked_text(term))
            )
            if each.check in checks
        )
        tally: Counter[Check] = Counter()
        with closing(found):
            _show(_counted(islice(found, limit), tally), as_json)
    if not as_json:
        listed = ", ".join(f"{tally[check]:,} {check}" for check in Check if tally[check])
        warn(f"Listed {listed}. The Corpus screen filters by finding." if tally else "No findings.")
    if strict and tally:
        raise TmaError(f"the checks found {counted(tally.total(), 'fault')}")


def _counted(found: Iterable[tuple[Pair, Finding]], tally: Counter[Check]) -> Iterator[tuple[Pair, Finding]]:
    for pair, finding in found:
        tally[finding.check] += 1
        yield pair, finding


def _show(found: Iterable[tuple[Pair, Finding]], as_json: bool) -> None:
    if as_json:
        for pair, f in found:
            say_json(
                {"id": pair.id, "check": f.check.value, "message": f.message, "en": pair.en, "ko": pair.ko}
                | {"en_spans": f.en_spans, "ko_spans": f.ko_spans}
            )
    else:
        say_table(
            ("Id", "Check", "Finding"), ((pair.id, f.check.value, _described(pair, f)) for pair, f in found)
        )


def _described(pair: Pair, finding: Finding) -> Text:
    sides = _marked(pair.en, finding.en_spans), _marked(pair.ko, finding.ko_spans)
    return Text("\n  ").join([Text(printable(finding.message), "bold"), *sides])


def _marked(side: str, spans: Iterable[Span]) -> Text:
    """A long side is cut, so that its first span stays in view."""
    text, first = Text(printable(side).replace("\n", " ")), 0
    for start, end in sorted(spans, reverse=True):
        text.stylize("bold underline", start, end)
        first = start
    first = max(0, min(first - _LONGEST_SHOWN // 2, len(side) - _LONGEST_SHOWN))
    end = first + _LONGEST_SHOWN
    return Text.assemble("…" * (first > 0), text[first:end], "…" * (end < len(side)))
