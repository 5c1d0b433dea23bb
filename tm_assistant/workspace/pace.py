"""How much work goes into one transaction."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Pace:
    pairs_indexed: int
    pairs_aligned: int
    terms_ranked: int
    rows_updated: int
    spare_cores: int = 0


BRISK = Pace(4096, 2000, 4000, 5000)
"""A fraction of a second for each transaction: fast, and yet another process gets its turn."""

GENTLE = Pace(200, 25, 6, 500, spare_cores=1)
"""Some milliseconds for each, and a core left free, so that a reviewer's next decision does not wait."""
