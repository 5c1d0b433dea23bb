"""What becomes of `pairs.extra` when a pair changes: notes and authors stay, and inline tags while they fit."""

import json
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import accumulate, pairwise

from lxml import etree

from ...formats.inline import CODES, plain_text
from ...formats.safe_xml import Element
from ...text.languages import Language
from ...text.normalise import normalise

_JOINERS = {"note": "\n", "author": ", ", "context": ", "}
_LONGEST_REFIT = 5_000
"""In characters. Comparing longer texts takes seconds."""


def inline_tags(extra: str | None) -> tuple[list[str], list[str]]:
    """The tags of each side, each by the code that it stands for, or else by its kind."""
    if not extra or "<seg>" not in extra or (unit := _unit(json.loads(extra))) is None:
        return [], []
    en, ko = ([_name(tag) for tag in seg.iter("hi", *CODES)] for seg in _segments(unit))
    return en, ko


def _name(tag: Element) -> str:
    code = (tag.text or "").strip() if tag.tag != "hi" else ""
    if code.startswith("<") and " " in code:
        return code.split()[0] + ">"  # Attributes may be localised.
    return code or f"<{tag.tag}{' ' + tag.get('x') if tag.get('x') else ''}>"


def refitted(extra: str | None, side: Language, *texts: str) -> str | None:
    """For one side edited into each of `texts` in turn. If a tag loses its place, both sides lose their tags."""
    details = json.loads(extra) if extra else {}
    if (unit := _unit(details)) is None or not len(seg := _segments(unit)[side == "ko"]):
        return extra
    if all(_refit(seg, text) for text in texts) and normalise(plain_text(seg)) == texts[-1]:
        return _stored(details, unit)
    return without_tags(extra)


def without_tags(extra: str | None) -> str | None:
    details = json.loads(extra) if extra else {}
    if (unit := _unit(details)) is None:
        return extra
    for seg in _segments(unit):
        seg.clear()
    return _stored(details, unit)


def swapped(extra: str | None) -> str | None:
    details = json.loads(extra) if extra else {}
    if (unit := _unit(details)) is None:
        return extra
    unit.append(unit[-2])
    return _stored(details, unit)


def merged(extras: Sequence[str | None]) -> str | None:
    """For pairs that become one: all their notes, authors and properties, and the latest date."""
    parts = [json.loads(bare) for extra in extras if (bare := without_tags(extra))]
    if not parts:
        return None
    details = {name: value for part in reversed(parts) for name, value in part.items()}
    for name in details.keys() & _JOINERS:
        details[name] = _JOINERS[name].join(dict.fromkeys(part[name] for part in parts if name in part))
    if "date" in details:
        details["date"] = max(part.get("date", "") for part in parts)
    units = [unit for part in parts if (unit := _unit(part)) is not None]
    for other in units[1:]:
        held = {(each.get("type"), each.text) for each in units[0].iter("note", "prop")}
        for each in list(other.iter("note", "prop")):
            if (each.get("type"), each.text) not in held:
                units[0].insert(len(units[0]) - 2, each)
    return _stored(details, units[0] if units else None)


def _unit(details: dict[str, str]) -> Element | None:
    return etree.fromstring(details["markup"]) if details.get("markup") else None


def _segments(unit: Element) -> tuple[Element, Element]:
    return unit[-2][-1], unit[-1][-1]


def _stored(details: dict[str, str], unit: Element | None) -> str:
    markup = {} if unit is None else {"markup": etree.tostring(unit, encoding="unicode")}
    return json.dumps(details | markup, ensure_ascii=False)


def _places(element: Element) -> Iterator[tuple[Element, str]]:
    """Where the text between the tags is kept."""
    yield element, "text"
    for child in element:
        if child.tag == "hi":
            yield from _places(child)
        yield child, "tail"


def _refit(seg: Element, text: str) -> bool:
    """Put the text between the same tags, unless one of them stood inside a stretch that changed."""
    places = list(_places(seg))
    pieces = [getattr(element, name) or "" for element, name in places]
    old = "".join(pieces)
    if (
        max(len(old), len(text)) > _LONGEST_REFIT
        or not text.replace("\n", "").replace("\t", "").isprintable()
    ):
        return False
    changes = SequenceMatcher(None, old, text, autojunk=False).get_opcodes()
    cuts = [0]
    for at in list(accumulate(map(len, pieces)))[:-1]:
        if (cut := _moved(at, changes, len(old), len(text))) is None:
            return False
        cuts.append(max(cut, cuts[-1]))
    for (element, name), piece, (start, end) in zip(
        places, pieces, pairwise([*cuts, len(text)]), strict=True
    ):
        if piece.strip() and start == end and 0 < start < len(text):
            return False  # What two tags enclosed is gone.
        setattr(element, name, text[start:end])
    return True


def _moved(at: int, changes: Sequence[tuple[str, int, int, int, int]], old: int, new: int) -> int | None:
    """Where a place between two characters is after the changes. Inserted text goes before it."""
    if at in (0, old):
        return new if at else 0
    for kind, start, end, new_start, _ in reversed(changes):
        if at == start or (kind == "equal" and start < at < end):
            return new_start + at - start
    return None
