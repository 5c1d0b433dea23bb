"""Reading the whole memory."""

from collections.abc import Iterator
from itertools import islice

from ..align.links import Link
from ..store import alignments, pairs
from ..store.pairs import Pair
from .handle import Workspace

_AT_ONCE = 500


def linked_pairs(workspace: Workspace) -> Iterator[tuple[Pair, list[Link]]]:
    """Every pair in reading order, with its word links."""
    with workspace.explaining():
        stored = pairs.in_order(workspace.db)
        while page := list(islice(stored, _AT_ONCE)):
            links = alignments.links(workspace.db, [pair.id for pair in page])
            yield from ((pair, links.get(pair.id, [])) for pair in page)
