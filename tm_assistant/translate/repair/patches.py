"""Changes to the text of an example's target, and applying them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from rapidfuzz.distance import Prefix

from ...text.tokens import Span, overlap
from ..draft import Edit, Op

Agreement = Callable[[str, Span], str]
"""Given a text and the place of new words in it, makes their neighbours agree with them."""


@dataclass(frozen=True, slots=True)
class Patch:
    span: Span
    """Characters of the example's target."""
    text: str
    fit: float = 1.0
    """How sure it is that this is the right place and form."""

    def overlaps(self, other: "Patch") -> bool:
        return overlap(self.span, other.span)


@dataclass(frozen=True, slots=True)
class Mend:
    """One way to carry a change over. Without a patch the target stays as it is, and `edit.span` is in it."""

    patch: Patch | None
    edit: Edit
    loss: float
    """The words of the draft that are expected to be wrong for it."""


def apply(text: str, mends: Sequence[Mend], agree: Agreement) -> tuple[str, list[Edit]]:
    """The mended text, and the edits with their places in it."""
    patched = sorted(((mend.patch, mend.edit) for mend in mends if mend.patch), key=lambda item: item[0].span)
    draft, edits, done = "", [], 0
    for patch, edit in patched:
        (start, end), new = patch.span, patch.text.strip()
        draft += text[done:start] + patch.text
        first = len(draft) - len(patch.text.lstrip())
        edits.append(
            replace(edit, span=(first, first + len(new)), old_target=text[start:end].strip(), new_target=new)
        )
        done = max(done, end)
    draft += text[done:]

    def moved(offset: int) -> int:
        begun = (patch for patch, _ in patched if patch.span[0] < offset)
        return offset + sum(len(patch.text) - (min(patch.span[1], offset) - patch.span[0]) for patch in begun)

    edits += [
        replace(m.edit, span=(moved(m.edit.span[0]), moved(m.edit.span[1]))) for m in mends if not m.patch
    ]
    for n in range(len(patched)):
        draft, edits = rewritten(draft, agree(draft, edits[n].span), edits)
    draft, edits = rewritten(draft, draft.lstrip(), edits, at=0)
    return rewritten(draft, draft.rstrip(), edits)


def rewritten(old: str, new: str, edits: list[Edit], at: int | None = None) -> tuple[str, list[Edit]]:
    """A text that was touched up in one place, with the edits moved along."""
    if len(old) == len(new):
        return new, edits
    place, shift = Prefix.similarity(old, new) if at is None else at, len(new) - len(old)

    def moved(offset: int) -> int:
        return min(max(offset + shift, place) if offset > place else offset, len(new))

    return new, [replace(edit, span=(moved(edit.span[0]), moved(edit.span[1]))) for edit in edits]


def with_kept(draft: str, edits: Sequence[Edit]) -> Iterator[Edit]:
    """The edits in order, and a `KEEP` for each stretch between them."""
    done = 0
    for edit in (*sorted(edits, key=lambda edit: edit.span), None):
        start = edit.span[0] if edit else len(draft)
        if kept := draft[done:start].strip():
            first = draft.index(kept, done)
            yield Edit(Op.KEEP, (first, first + len(kept)), old_target=kept, new_target=kept)
        if edit:
            yield replace(edit, new_target=draft[edit.span[0] : edit.span[1]]) if edit.new_target else edit
            done = max(done, edit.span[1])
