"""How well sentence pairs fit, by the evidence that aligns documents."""

from collections.abc import Iterable, Sequence

import numpy as np

from ...lexicon import Lexicon
from ...text.tokens import Token
from .evidence import USUAL_LENGTH_RATIO, WORD_WEIGHT, Floats, Side, build_sides, length_odds, word_odds
from .learning import relearn
from .words import english_words, known_links, korean_words

SUSPECT = 0.9
"""A pair that fits less than this is worth a look. Right pairs are nearly all close to 1."""

_PRIOR_ODDS = 2.0
"""A pair that someone stored is taken to be right about seven times in eight, until its text is read."""
_NEIGHBOURS = 5
"""A wrong partner usually comes from nearby, and shares the topic's words. Those count for less."""


def pair_fits(
    pairs: Iterable[tuple[str, str, Sequence[Token], Sequence[Token]]], lexicon: Lexicon
) -> list[float]:
    """For each (English, Korean, their tokens), the chance that it is a translation.

    One pair will do, but many are judged better: the pairs that fit teach their vocabulary.
    Give them in reading order.
    """
    english, korean = [], []
    for en, ko, en_tokens, ko_tokens in pairs:
        english.append(english_words(en, en_tokens, lexicon))
        korean.append(korean_words(ko, ko_tokens))
    links = known_links(english, korean, lexicon)
    first = _odds(build_sides(english, korean, links, lexicon), USUAL_LENGTH_RATIO)
    sure = [(range(n, n + 1),) * 2 for n in np.flatnonzero(first > 0).tolist()]
    odds = _odds(*relearn(english, korean, links, lexicon, sure)) + _PRIOR_ODDS
    return [float(chance) for chance in np.exp(-np.logaddexp(0, -odds))]


def _odds(sides: tuple[Side, Side], length_ratio: float) -> Floats:
    english, korean = sides
    words = _word_odds(english, korean) + _word_odds(korean, english)
    return WORD_WEIGHT * words + length_odds(english.lengths, korean.lengths, length_ratio)


def _word_odds(ours: Side, theirs: Side) -> Floats:
    extents = theirs.lengths * len(theirs.lengths) / max(theirs.lengths.sum(), 1)
    odds = np.zeros(len(extents))
    # In how many of the pairs around the current one each word's translation is found.
    nearby = np.zeros(len(ours.rate))
    for found in theirs.found[:_NEIGHBOURS]:
        nearby[found] += 1
    for n, (words, found) in enumerate(zip(ours.words, theirs.found, strict=True)):
        if n + _NEIGHBOURS < len(odds):
            nearby[theirs.found[n + _NEIGHBOURS]] += 1
        if n > _NEIGHBOURS:
            nearby[theirs.found[n - _NEIGHBOURS - 1]] -= 1
        rate = np.maximum(ours.rate[words], nearby[words] / (2 * _NEIGHBOURS + 2))
        chance = 1 - (1 - rate) ** extents[n]
        odds[n] = word_odds((words[:, None] == found).any(axis=1), ours.recall[words], chance).sum()
    return odds
