"""Runs the checks that read one pair, or a pair among its neighbours. `repeats` compares distant ones."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from ..expressions.finder import finder_in_force
from ..lexicon import Lexicon
from .findings import Analysed, Finding
from .language import language_findings
from .misalignment import misaligned
from .numbers import number_findings
from .placeholders import placeholder_findings, tag_findings
from .terminology import Terminology, term_findings

VERSION = 2
"""Raise it when a check changes: every database then checks its pairs again."""

InlineTags = tuple[Sequence[str], Sequence[str]]


@dataclass(frozen=True)
class Standards:
    """What pairs are held to."""

    lexicon: Lexicon
    terminology: Terminology = field(default_factory=Terminology)


def inspect(
    standards: Standards, pairs: Sequence[Analysed], wanted: Mapping[int, InlineTags], judged: Collection[int]
) -> dict[int, list[Finding]]:
    """The findings of the pairs at the places in `wanted`. The others, in reading order, give context.

    Alignment, which takes the most time, is checked only at the places in `judged`.
    """
    misfits = misaligned(pairs, standards.lexicon) if judged else {}
    finder = finder_in_force()
    found = {}
    for place, inline in wanted.items():
        pair = pairs[place]
        found[place] = language_findings(pair, standards.lexicon, standards.terminology.kept_in_english)
        if any(not finding.ko_spans for finding in found[place]):
            continue  # It concerns a whole side, and whatever else differs follows from it.
        found[place] += [
            *([misfits[place]] if place in misfits and place in judged else []),
            *number_findings(pair, finder),
            *placeholder_findings(pair),
            *tag_findings(pair, inline),
            *term_findings(pair, standards.terminology, standards.lexicon),
        ]
    return found
