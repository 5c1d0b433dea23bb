"""The word classes of data/splits/words.tsv."""

from functools import cache

from ..resources import data_rows


@cache
def words(name: str) -> frozenset[str]:
    return frozenset(
        word for row in data_rows("splits/words.tsv") if row[0] == name for word in row[1].split()
    )
