"""Carries over a change in punctuation alone."""

from collections.abc import Mapping
from dataclasses import replace

from .differences import Change
from .draft import Edit, Op, Origin
from .patches import Mend, Patch
from .sentence import Sentence
from .writer import Writer

_LOSS = 0.05
_OWN_RULES = frozenset(",-")
"""Each language has its own use for these, so that a change in the source says nothing about the target."""


def mend(writer: Writer, new: Sentence, change: Change, kept: Mapping[int, int]) -> list[Mend]:
    old = writer.example.source
    was, now = old.written(change.old), new.written(change.new)
    op = Op.INSERT if change.inserts else Op.DELETE if change.deletes else Op.REPLACE
    edit = Edit(op, (0, 0), was, now, origin=Origin.COPY if now else Origin.NONE)
    if set(was + now) <= _OWN_RULES:
        return []
    patch = _patch(writer, new, change, kept)
    if ("?" in was) != ("?" in now):
        edit = replace(edit, doubt="only one of the two sentences is a question")
    elif patch is None and (was + now).strip("\"'“”‘’.:;,()-… "):
        edit = replace(edit, doubt="not carried over")
    if patch is None:
        end = len(writer.target.text)
        edit = replace(edit, span=(end, end), origin=Origin.NONE)
    return [Mend(patch, edit, _LOSS if patch else 2 * _LOSS)]


def _patch(writer: Writer, new: Sentence, change: Change, kept: Mapping[int, int]) -> Patch | None:
    example, target, now = writer.example, writer.target, new.written(change.new)
    was = example.source.written(change.old)
    if (
        change.new[1] == len(new)
        and change.old[1] == len(example.source)
        and not now.startswith(tuple("\"'”’)"))
    ):
        end = len(target.text)
        if was and target.text.endswith(was):
            return Patch((end - len(was), end), now)
        if not was and not target.text.endswith((now, ".")):
            return Patch((end, end), now)
    if not change.inserts:
        linked = example.targets(change.old)
        if not linked or linked[-1] - linked[0] >= len(linked):
            return None
        return Patch(target.characters((linked[0], linked[-1] + 1)), now)
    first, end = change.new
    opens = new.is_attached(end) and not new.is_attached(first)
    beside = kept.get(end if opens else first - 1, change.old[0] if opens else change.old[0] - 1)
    linked = example.targets((beside, beside + 1)) if 0 <= beside < len(example.source) else []
    if not linked or target.tag(linked[-1]).startswith("V") or target.tag(linked[-1] + 1).startswith("XS"):
        return None
    place = target.tokens[linked[0]].start if opens else target.tokens[linked[-1]].end
    return Patch((place, place), now)
