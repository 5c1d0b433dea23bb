"""A simulated review: does retuning on some decisions score the other candidates better?

Usage: python benchmarks/learning.py CORPUS.tsv GLOSSARY.tsv
The judge accepts a candidate that the glossary has, and rejects any other translation of a glossary term.
It decides on half of the terms. The other half, which it never sees, measures the scores.
"""

import sys
import zlib
from pathlib import Path

import numpy as np
from measuring import rows, scratch

from tm_assistant.lexicon import english_key, korean_root
from tm_assistant.terms.scoring import WEAK
from tm_assistant.workspace import Workspace
from tm_assistant.workspace.memory import importing
from tm_assistant.workspace.terminology import mining, review


def main(corpus: str, glossary: str) -> None:
    gold: dict[str, set[str]] = {}
    for en, ko, *_ in rows(Path(glossary)):
        gold.setdefault(english_key(en), set()).add(korean_root(ko))
    with scratch() as folder, Workspace(folder / "bench.db", create=True) as workspace:
        importing.import_files(workspace, [Path(corpus)])
        mining.mine(workspace)

        def judged(half: int) -> list[tuple[review.Candidate, bool]]:
            found = (c for c in review.listed(workspace, review.Filter("all")) if c.key[0] in gold)
            own = (c for c in found if zlib.crc32(c.key[0].encode()) % 2 == half)
            return [(c, korean_root(c.ko) in gold[c.key[0]]) for c in own]

        waiting = sorted(judged(0), key=lambda item: zlib.crc32(repr(item[0].key).encode()))
        decided = 0
        for goal in (0, 40, 100, 200, 400):
            for candidate, right in waiting[decided:goal]:
                review.decide(workspace, [(candidate.en, candidate.ko)], "accepted" if right else "rejected")
            decided = min(goal, len(waiting))
            mining.mine(workspace)
            score, right = np.array([(c.score, right) for c, right in judged(1)]).T
            print(
                f"{decided:4} decisions: Brier score {np.mean((score - right) ** 2):.3f}; of {len(score)} unseen "
                f"candidates, {(score >= WEAK).sum()} score {WEAK:.0%} or more, and {right[score >= WEAK].mean():.1%} "
                f"of those are right ({right[score >= WEAK].sum() / right.sum():.1%} of all right ones)",
                flush=True,
            )
            if decided == len(waiting):
                break


if __name__ == "__main__":
    main(*sys.argv[1:])
