"""`Stats` as lines of text, the same on the command line and in the interface.

A chart ends its line: Korean terminals may draw blocks two cells wide, which would push a column aside.
"""

from collections.abc import Iterator
from dataclasses import astuple

from ...text.wording import file_size
from . import charts
from .charts import SHADES, percent
from .figures import DAYS, Band, Coverage, Stats

_BAR = 28
"""With the columns before it, a line fits a dialog in 80 columns."""


def sections(stats: Stats) -> dict[str, list[str]]:
    """The lines under each heading."""
    found = {"Memory": _memory(stats), "Review": _review(stats), "Term coverage": _coverage(stats)}
    return {heading: [line.rstrip() for line in lines] for heading, lines in found.items()}


def _row(label: str, number: int, share: str = "", rest: str = "") -> str:
    return f"  {label:<20}{number:>11,} {share:>5}  {rest}"


def _memory(stats: Stats) -> Iterator[str]:
    yield f"  {stats.database} ({file_size(stats.bytes)})"
    yield _row("Sentence pairs", stats.pairs, rest=f"{stats.doubtful:,} doubtful" * bool(stats.doubtful))
    yield _row("Origins", stats.origins)
    yield _row("Approved terms", stats.glossary)
    yield _row("Dictionary entries", stats.dictionary)


def _review(stats: Stats) -> Iterator[str]:
    parts = {"Accepted": stats.accepted, "Rejected": stats.rejected, "To review": stats.pending}
    total = sum(parts.values())
    if not total:
        yield "  No candidates to review." + " Import sentence pairs to get some." * (not stats.pairs)
    else:
        for label, count in parts.items():
            yield _row(label, count, percent(count, total), charts.bar(count, total, _BAR))
        for least, count in stats.pending_by_score.items():
            label = f"  score {least}-{least + 9 + (least == 90)}%"
            yield _row(label, count, percent(count, total), charts.bar(count, total, _BAR, SHADES[2]))
        recent = list(stats.decisions_by_day.values())
        yield _row(f"Decided in {DAYS} days", sum(recent), rest=f"{charts.sparkline(recent)} today")
    if stats.weak or stats.verbatim:
        yield f"  Outside the queue: {stats.weak:,} weak, {stats.verbatim:,} verbatim"


def _coverage(stats: Stats) -> Iterator[str]:
    if not stats.occurrences.total:
        yield "  No terms have been found in the corpus."
        return
    yield f"  {'':<25}number  done  {SHADES[0]} approved {SHADES[1]} known {SHADES[2]} to review"
    for band in stats.bands:
        if band.terms.total:
            yield _covered(_band_name(band), band.terms)
    yield _covered("All occurrences", stats.occurrences)


def _band_name(band: Band) -> str:
    if band.most == 1:
        return "Terms seen once"
    return f"Terms seen {band.least}{f'-{band.most}' if band.most else '+'}×"


def _covered(label: str, coverage: Coverage) -> str:
    share = percent(coverage.accepted + coverage.known, coverage.total)
    return _row(label, coverage.total, share, charts.stacked_bar(astuple(coverage), _BAR))
