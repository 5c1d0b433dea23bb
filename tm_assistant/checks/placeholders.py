"""Placeholders and tags that differ between the two sides."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ..text.tokens import Span
from ..text.wording import quoted
from .findings import Analysed, Check, Finding, difference

PLACEHOLDER = re.compile(
    r"""
      %%
    | %\((?P<name>\w+)\)[-+#0]?\d*(?:\.\d+)?[a-zA-Z]
    | (?<!\d)%(?!-[a-z]{2})(?:(?P<place>\d+)\$)?
      (?P<printf>[-+#0']?(?:\d+|\*)?(?:\.(?:\d+|\*))?(?:hh?|ll?|z|j|t)?[sSdiufxXcpge@])
    | (?<!\d)%L?[1-9]\d?(?!\d)
    | \$?\{\{?\ ?[\w.:!\[\]-]{0,60}\ ?\}\}?
    | \$[A-Z_][A-Z0-9_]+
    """,
    re.VERBOSE | re.ASCII,
)
_TAG = re.compile(
    r"""<(/?)([A-Za-z][\w:-]*|\d+)((?:\s+[\w:-]+=(?:"[^"<>]*"|'[^'<>]*'))*)\s*(/?)>""", re.ASCII
)
_COUNT = re.compile(r"[diu]$|count|num")
_SINGULAR = re.compile(r"\b(?:1|one|once|an?|last)\b", re.IGNORECASE)
_EMPTY_ELEMENTS = frozenset({"br", "hr", "img"})


class _Mark(NamedTuple):
    key: str
    text: str
    span: Span


def placeholder_findings(pair: Analysed) -> list[Finding]:
    english, korean = _placeholders(pair.en), _placeholders(pair.ko)
    # A named placeholder may be repeated or not, as each language needs.
    only_english = [mark for mark in english if all(mark.key != other.key for other in korean)]
    only_korean = [mark for mark in korean if all(mark.key != other.key for other in english)]
    if not only_english and not only_korean:
        return []
    en_texts, ko_texts = [mark.text for mark in english], [mark.text for mark in korean]
    if sorted(en_texts) == sorted(ko_texts):
        message = f"The order changes from {quoted(' '.join(en_texts))} to {quoted(' '.join(ko_texts))}."
        return [_finding(Check.PLACEHOLDER, only_english, only_korean, f"{message} Number them, as in %2$s.")]
    if not any("$" in text for text in en_texts + ko_texts):
        only_english, only_korean = _surplus(english, ko_texts), _surplus(korean, en_texts)
    is_count = len(only_korean) == 1 and _COUNT.search(only_korean[0].text)
    if not only_english and is_count and _SINGULAR.search(pair.en):
        return []  # Korean has one form for `a minute ago` and `%d minutes ago`.
    return [_finding(Check.PLACEHOLDER, only_english, only_korean)]


def _placeholders(text: str) -> list[_Mark]:
    """One that is filled in turn is keyed by its place, so that `%s %d` equals `%2$d %1$s`."""
    marks, turn = [], 0
    for found in PLACEHOLDER.finditer(text):
        if found["printf"] or found[0] == "{}":
            turn += 1
            key = f"{found['place'] or turn} {(found['printf'] or '{}')[-1].replace('i', 'd')}"
        else:
            key = found[0].replace(" ", "")
        if key != "%%":
            marks.append(_Mark(key, found[0], found.span()))
    return marks


def _surplus(marks: Sequence[_Mark], others: Sequence[str]) -> list[_Mark]:
    """Those whose text the other side has fewer of."""
    left, surplus = Counter(others), []
    for mark in marks:
        left[mark.text] -= 1
        if left[mark.text] < 0:
            surplus.append(mark)
    return surplus


def tag_findings(pair: Analysed, inline: tuple[Sequence[str], Sequence[str]] = ((), ())) -> list[Finding]:
    """Markup in the text itself, and the `inline` tags that each side had in its TMX or XLIFF file."""
    english, korean = _tags(pair.en), _tags(pair.ko)
    # `<file>` alone is a word to be translated. It is markup where something closes it.
    markup = _EMPTY_ELEMENTS | {mark.key for mark in english + korean if "/" in mark.text or "=" in mark.text}
    english, korean = (
        [mark for mark in marks if mark.key in markup] + [_Mark("", tag, (0, 0)) for tag in tags]
        for marks, tags in zip((english, korean), inline, strict=True)
    )
    only_english = _surplus(english, [mark.text for mark in korean])
    only_korean = _surplus(korean, [mark.text for mark in english])
    return [_finding(Check.TAG, only_english, only_korean)] if only_english or only_korean else []


def _tags(text: str) -> list[_Mark]:
    """Without their attributes' values, since a link or a title may be localised."""
    marks = []
    for found in _TAG.finditer(text):
        closing, name, attributes, empty = found[1], found[2].lower(), found[3], found[4]
        rest = "" if name in _EMPTY_ELEMENTS else re.sub(r"""=("[^"]*"|'[^']*')""", "=…", attributes) + empty
        marks.append(_Mark(name, f"<{closing}{name}{rest}>", found.span()))
    return marks


def _finding(check: Check, english: Sequence[_Mark], korean: Sequence[_Mark], message: str = "") -> Finding:
    message = message or difference([mark.text for mark in english], [mark.text for mark in korean])
    en_spans, ko_spans = (tuple(m.span for m in marks if m.span[1]) for marks in (english, korean))
    return Finding(check, message, en_spans, ko_spans)
