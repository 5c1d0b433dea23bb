"""What sure groups teach about their documents: translations, each word's recall, and the ratio of lengths."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from math import log

from ...lexicon import Lexicon
from .evidence import USUAL_LENGTH_RATIO, Side, build_sides
from .words import Links, Words

_FEWEST_MEETINGS = 2
_LEAST_ASSOCIATION = 14.0
"""Dunning's G², well past the 0.1% level (10.8) since thousands of word pairs are tried."""
_LEAST_DICE = 0.3
_MOST_WORD_PAIRS = 2500
"""A group with more is too long to tell which word goes with which."""
_RECALL_PRIOR = 6.0
"""How many sightings of a word it takes to outweigh its default recall."""
_RATIO_PRIOR = 10
"""How many groups it takes to outweigh the usual ratio of lengths."""


def relearn(
    english: Sequence[Words],
    korean: Sequence[Words],
    links: Links,
    lexicon: Lexicon,
    sure: Sequence[tuple[range, range]],
) -> tuple[tuple[Side, Side], float]:
    """Both sides and the log ratio of their lengths, given the (English, Korean) sentences of sure groups."""
    met = (
        ({w for s in en for w in english[s].words}, {w for s in ko for w in korean[s].words})
        for en, ko in sure
    )
    learned = _learned_links(met, lexicon)
    links = {word: others | learned.get(word, set()) for word, others in links.items()}
    en_side, ko_side = build_sides(english, korean, links, lexicon)
    _learn_recall(en_side, ko_side, sure)
    _learn_recall(ko_side, en_side, ((ko, en) for en, ko in sure))
    ratios = [log(sum(korean[s].length for s in ko) / sum(english[s].length for s in en)) for en, ko in sure]
    ratio = (sum(ratios) + _RATIO_PRIOR * USUAL_LENGTH_RATIO) / (len(ratios) + _RATIO_PRIOR)
    return (en_side, ko_side), ratio


def _learn_recall(side: Side, other: Side, groups: Iterable[tuple[range, range]]) -> None:
    """Move the recall of each word of `side` towards what it is in `groups` of (its, the other's) sentences."""
    seen: Counter[int] = Counter()
    met: Counter[int] = Counter()
    for ours, theirs in groups:
        words = {word for s in ours for word in side.words[s].tolist()}
        seen.update(words)
        met.update(words.intersection(word for s in theirs for word in other.found[s].tolist()))
    for word, count in seen.items():
        # One sighting would only confirm the group that it came from.
        if count > 1:
            beyond_chance = max(0.0, (met[word] - count * side.rate[word]) / (1 - side.rate[word]))
            side.recall[word] = (beyond_chance + _RECALL_PRIOR * side.recall[word]) / (count + _RECALL_PRIOR)


def _learned_links(groups: Iterable[tuple[set[str], set[str]]], lexicon: Lexicon) -> Links:
    """The words that meet in aligned groups far more often than chance would have them."""
    usable = [(en, ko) for en, ko in groups if len(en) * len(ko) <= _MOST_WORD_PAIRS]
    korean_counts = Counter(word for _, ko in usable for word in ko)
    partners = defaultdict(list)
    for en, ko in usable:
        for word in en:
            partners[word].append(ko)
    links: Links = defaultdict(set)
    for word, sides in partners.items():
        fewest = max(_FEWEST_MEETINGS, _LEAST_DICE * len(sides) / 2)
        for other, both in Counter(other for side in sides for other in side).items():
            if (
                both >= fewest
                and 2 * both >= _LEAST_DICE * (len(sides) + korean_counts[other])
                and _association(both, len(sides), korean_counts[other], len(usable)) >= _LEAST_ASSOCIATION
                and not lexicon.rejects(word, other)
            ):
                links[word].add(other)
    return links


def _association(both: int, left: int, right: int, total: int) -> float:
    """G², or 0 for words that avoid each other."""
    if both * total <= left * right:
        return 0.0
    cells = (both, left - both, right - both, total - left - right + both)
    margins = (left, total - left, right, total - right)
    return 2 * (sum(n * log(n) for n in (*cells, total) if n) - sum(n * log(n) for n in margins if n))
