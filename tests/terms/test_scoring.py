import numpy as np

from tm_assistant.terms.scoring import DEFAULT_WEIGHTS, Evidence, retune, scores

PLAIN = Evidence(*[0.0] * (len(Evidence._fields) - 1))._replace(share=0.7, lead=1.0, confidence=0.8)
BY_POSITION = PLAIN._replace(position=1.0)
BY_SOUND = PLAIN._replace(sounds_alike=1.0)


def score(evidence, weights):
    return scores(np.array([evidence]), weights)[0]


def test_without_decisions_the_defaults_hold():
    assert retune([]) == DEFAULT_WEIGHTS


def test_rejections_lower_their_kind_of_evidence_and_spare_the_others():
    tuned = retune([(BY_POSITION._asdict(), False)] * 20 + [(BY_SOUND._asdict(), True)] * 20)
    assert score(BY_POSITION, tuned) < 0.3 < score(BY_POSITION, DEFAULT_WEIGHTS)
    assert score(BY_SOUND, tuned) > 0.8


def test_one_decision_moves_a_score_little():
    tuned = retune([(BY_SOUND._asdict(), False)])
    assert 0.5 < score(BY_SOUND, tuned) < score(BY_SOUND, DEFAULT_WEIGHTS)
