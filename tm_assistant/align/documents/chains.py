"""The heaviest set of groups that keeps the order of both documents."""

from collections.abc import Sequence
from typing import NamedTuple


class Bead(NamedTuple):
    """English sentences `[en_start, en_end)` with Korean ones, in Gale and Church's word, and its weight."""

    en_start: int
    en_end: int
    ko_start: int
    ko_end: int
    weight: float


def heaviest_chain(beads: Sequence[Bead]) -> list[Bead]:
    """Beads that neither cross nor overlap, in order. It takes n log n, with a Fenwick tree of maxima."""
    nothing = (0.0, -1)
    tree = [nothing] * (max((bead.ko_end for bead in beads), default=0) + 1)
    totals, previous = [0.0] * len(beads), [-1] * len(beads)
    events = [(bead.en_start, True, n) for n, bead in enumerate(beads)]
    events += [(bead.en_end, False, n) for n, bead in enumerate(beads)]
    for _, opens, n in sorted(events):
        if opens:
            best, at = nothing, beads[n].ko_start
            while at:
                best = max(best, tree[at])
                at &= at - 1
            totals[n], previous[n] = best[0] + beads[n].weight, best[1]
        else:
            at = beads[n].ko_end
            while at < len(tree):
                tree[at] = max(tree[at], (totals[n], n))
                at += at & -at
    chain, n = [], max(tree)[1]
    while n >= 0:
        chain.append(beads[n])
        n = previous[n]
    return chain[::-1]
