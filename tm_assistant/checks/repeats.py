"""Near-duplicates, and one source with conflicting translations.

Each side has a fingerprint that ignores case, spacing and punctuation. Only pairs that share one are compared.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from rapidfuzz import fuzz

from ..text.digests import digest
from ..text.wording import quoted
from .findings import Check, Finding

_ACCELERATOR = re.compile(r"\([&_~][A-Za-z0-9]\)|(?<!\w)[&_~](?=[A-Za-z])|(?<=[A-Za-z])&(?=[a-z])")
_IMMATERIAL = re.compile(r"""[\s"'“”‘’`!…;]+|[.,:](?!\d)|(?<=[^\W\d])-(?=[^\W\d])""")
_LITERAL = re.compile(r"\d+|\w+(?:[_.]\w+)+")

_NEARLY_THE_SAME = 90
"""In percent of characters: an article, a plural or a typing error in a sentence, but not another word in a label."""
_MOST_COMPARED = 50
"""Of the wordings that share a Korean text. It bounds the work on a text that stands thousands of times."""
_MOST_QUOTED = 2


class Member(NamedTuple):
    """One of the pairs that share a fingerprint."""

    id: int
    en: str
    ko: str


def fingerprint(text: str) -> int:
    return digest(_bare(text))


def _bare(text: str) -> str:
    return _IMMATERIAL.sub("", _ACCELERATOR.sub("", text)).casefold() or text


def duplicates(same_korean: Sequence[Member]) -> Iterator[tuple[int, Finding]]:
    """Each pair that repeats an earlier one. The first is not flagged, so that deleting the findings keeps it."""
    originals: dict[str, Member] = {}
    for member in same_korean:
        if not (member.en and member.ko):
            continue
        bare = _bare(member.en)
        if first := originals.get(bare):
            how = "" if first[1:] == member[1:] else ", but for case, spacing or punctuation"
            yield member.id, Finding(Check.DUPLICATE, f"Repeats pair {first.id}{how}.")
        elif len(originals) < _MOST_COMPARED and (first := _nearly(bare, member, originals)):
            message = f"Has the Korean of pair {first.id}, and nearly its English: {quoted(first.en)}"
            yield member.id, Finding(Check.DUPLICATE, message)
        else:
            originals[bare] = member


def _nearly(bare: str, member: Member, originals: dict[str, Member]) -> Member | None:
    for other, first in originals.items():
        is_alike = fuzz.ratio(bare, other, score_cutoff=_NEARLY_THE_SAME)
        if is_alike and _LITERAL.findall(member.en) == _LITERAL.findall(first.en):
            return first
    return None


def conflicts(same_english: Sequence[Member]) -> Iterator[tuple[int, Finding]]:
    """Every pair whose English is also translated in another way."""
    sources: dict[tuple[bool, bool], dict[str, list[Member]]] = {}
    for member in same_english:
        if member.en and member.ko:
            # `Loading…` is not `Loading`, and `US` is not `us`.
            sense = member.en.endswith(("...", "…")), member.en.isupper()
            sources.setdefault(sense, {}).setdefault(_bare(member.ko), []).append(member)
    for translations in sources.values():
        commonest = sorted(translations.values(), key=len, reverse=True)
        for members in commonest if len(commonest) > 1 else ():
            others = list(islice((other[0] for other in commonest if other is not members), _MOST_QUOTED))
            listed = ", ".join(f"{quoted(other.ko)} in pair {other.id}" for other in others)
            more = len(commonest) - 1 - len(others)
            message = f"Also translated as {listed}{f', and {more} more' if more else ''}."
            yield from ((member.id, Finding(Check.CONFLICT, message)) for member in members)
