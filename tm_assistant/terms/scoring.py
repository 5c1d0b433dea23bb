"""The chance that a candidate is right: a logistic model of its evidence, which decisions retune."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Evidence(NamedTuple):
    """What speaks for and against a candidate. From 0 to 1, but for `frequency`."""

    share: float
    """Of the English term's occurrences, those that have this translation."""
    lead: float
    """Its count against that of the most common translation."""
    reverse_share: float
    frequency: float
    """The logarithm of its count."""
    confidence: float
    """Of its weakest link, on average."""
    listed: float
    sounds_alike: float
    glossed: float
    alone: float
    # The share of its occurrences in which each method made a link.
    lexicon: float
    statistics: float
    spelling: float
    position: float
    affix: float
    word_class: float
    # The share of its occurrences with each doubtful `Trait`.
    loose: float
    uncovered: float
    guessed: float
    lopsided: float
    """The Korean has fewer words than the English."""
    fragment: float
    phrase: float
    predicate: float
    part_copied: float
    bias: float = 1.0


DEFAULT_WEIGHTS = Evidence(
    share=1.54,
    lead=0.7,
    reverse_share=0.49,
    frequency=0.42,
    confidence=1.4,
    listed=0.7,
    sounds_alike=0.91,
    glossed=0.63,
    alone=0.7,
    lexicon=0.14,
    statistics=-0.07,
    spelling=0.0,
    position=-0.28,
    affix=-0.14,
    word_class=-0.56,
    loose=-0.91,
    uncovered=-1.75,
    guessed=-0.56,
    lopsided=-0.42,
    fragment=-0.35,
    phrase=0.21,
    predicate=-0.21,
    part_copied=-0.35,
    bias=-1.53,
)

WEAK = 0.8
"""Candidates that score less are the weak tail, hidden until asked for."""

STIFFNESS = 2.0
"""How firmly the weights hold to their defaults: the precision of a normal prior around them."""

CERTAINTY = 5.0
"""In the queue's order, a score counts to this power, so that a doubtful pair waits however valuable."""

_NEWTON_STEPS = 12

Matrix = NDArray[np.float64]


def scores(evidence: Matrix, weights: Evidence) -> Matrix:
    """One score for each row of evidence."""
    odds: Matrix = np.exp((evidence * np.array(weights)).sum(axis=1))
    return odds / (1 + odds)


def priorities(score: Matrix, worth: Matrix) -> Matrix:
    return CERTAINTY * np.log(score) + worth


def retune(judged: Sequence[tuple[Mapping[str, float], bool]]) -> Evidence:
    """The weights that best explain the translator's decisions, given the defaults as a prior."""
    prior = np.array(DEFAULT_WEIGHTS)
    if not judged:
        return DEFAULT_WEIGHTS
    evidence = np.array([[row.get(name, 0.0) for name in Evidence._fields] for row, _ in judged])
    right = np.array([verdict for _, verdict in judged], dtype=float)
    weights = prior.copy()
    for _ in range(_NEWTON_STEPS):
        chance = scores(evidence, Evidence(*weights))
        gradient = evidence.T @ (chance - right) + STIFFNESS * (weights - prior)
        curvature = (evidence.T * (chance * (1 - chance))) @ evidence + STIFFNESS * np.eye(len(prior))
        step = np.linalg.solve(curvature, gradient)
        weights -= step / max(1.0, float(np.abs(step).max()))  # A full step overshoots far from the optimum.
    return Evidence(*weights.round(3).tolist())
