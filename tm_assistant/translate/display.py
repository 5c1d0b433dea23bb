"""Matches and drafts in words, for the command line and the screen alike. Colour is never the only signal."""

from collections.abc import Iterator
from typing import NamedTuple

from .draft import Basis, Draft, Edit, Op

BASES = {
    Basis.EXACT: "exact match, pair {}",
    Basis.REPAIRED: "repaired from pair {}",
    Basis.CLAUSES: "joined from clauses",
    Basis.ASSEMBLED: "assembled, with no example",
}


class Piece(NamedTuple):
    text: str
    edit: Edit | None


def percent(score: float) -> str:
    """Rounded down, so that only an identical source shows 100%."""
    return f"{int(score)}%"


def pieces(draft: Draft) -> Iterator[Piece]:
    """The draft's text with each edit in [brackets], and each doubt in [?brackets]."""
    done = 0
    for edit in draft.edits:
        start, end = max(edit.span[0], done), max(edit.span[1], done)
        if edit.op is not Op.KEEP and (edit.doubt or (start < end and edit.new_target)):
            yield Piece(draft.text[done:start], None)
            yield Piece(f"[{'?' if edit.doubt else ''}{draft.text[start:end]}]", edit)
            done = end
    yield Piece(draft.text[done:], None)


def marked(draft: Draft) -> str:
    return "".join(piece.text for piece in pieces(draft))
