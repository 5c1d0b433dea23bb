"""Small charts in plain text. Their shapes carry the meaning, so they need no colour."""

from collections.abc import Sequence
from itertools import accumulate

SHADES = "█▒░"
_HEIGHTS = "·▁▂▃▄▅▆▇█"


def bar(value: int, largest: int, width: int, shade: str = SHADES[0]) -> str:
    """Anything but nought shows."""
    return shade * max(round(width * value / largest), 1) if value else ""


def stacked_bar(parts: Sequence[int], width: int) -> str:
    """The parts of a whole in the `SHADES`, each with at least one cell unless it is nought."""
    if not (total := sum(parts)):
        return ""
    spare = width - sum(map(bool, parts))
    edges = [round(spare * reached / total) for reached in accumulate(parts, initial=0)]
    return "".join(SHADES[n] * (edges[n + 1] - edges[n] + bool(part)) for n, part in enumerate(parts))


def sparkline(values: Sequence[int]) -> str:
    top, steps = max(values, default=0) or 1, len(_HEIGHTS) - 1
    return "".join(_HEIGHTS[-(-value * steps // top)] for value in values)


def percent(part: int, whole: int) -> str:
    """Says 0% or 100% only when that is exactly so."""
    if not whole:
        return "-"
    rounded = round(100 * part / whole)
    if rounded == 0 and part:
        return "<1%"
    return ">99%" if rounded == 100 and part < whole else f"{rounded}%"
