"""Accuracy, time and memory of sentence alignment.

Usage: python benchmarks/documents.py DATA [SENTENCES ...]
DATA holds documents-*.jsonl (`en`, `ko` and the right `beads` of each document) and memory-manual.tsv
(English, Korean, in reading order). Long documents are made from the latter, and aligned by `tma align`.
"""

import json
import os
import random
import subprocess
import sys
import time
from itertools import pairwise
from pathlib import Path

from measuring import TMA, Pair, read_pairs, scratch

from tm_assistant.align.documents.aligner import align_documents, are_related
from tm_assistant.lexicon import starter_lexicon

JOINED, DROPPED = 0.05, 0.02
"""The share of sentences that this happens to, on each side of a long document."""


def f1(given: set, wanted: set) -> float:
    return 2 * len(given & wanted) / (len(given) + len(wanted))


def accuracy(path: Path) -> None:
    documents = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]
    wanted = {(n, tuple(en), tuple(ko)) for n, d in enumerate(documents) for en, ko in d["beads"]}
    found = align_documents([([d["en"]], [d["ko"]]) for d in documents], starter_lexicon())
    given = {
        (n, tuple(g.en), tuple(g.ko)): g for n, groups in enumerate(found) for g in groups if g.en and g.ko
    }
    sure = {key for key, group in given.items() if not group.is_doubtful}
    mismatched = align_documents([([a["en"]], [b["ko"]]) for a, b in pairwise(documents)], starter_lexicon())
    print(
        f"{path.stem}: F1 {f1(set(given), wanted):.3f}; {len(sure) / len(given):.1%} of groups are confident, "
        f"and {len(sure & wanted) / len(sure):.1%} of those right; warned of "
        f"{sum(not are_related(groups) for groups in mismatched)} of {len(mismatched)} unrelated pairs and "
        f"{sum(not are_related(groups) for groups in found)} of {len(found)} related ones"
    )


def long_documents(rows: list[Pair], size: int) -> tuple[list[str], list[str], set]:
    """About `size` sentences a side. Each side also lacks one passage of a twentieth of that."""
    chance = random.Random(0)
    en, ko, wanted = [], [], set()
    rest = iter(rows)
    for first in rest:
        draw = chance.random()
        group = [first, next(rest)] if draw < 2 * JOINED else [first]
        sides = [[row[side] for row in group] for side in (0, 1)]
        if len(group) == 2:
            sides[draw < JOINED] = [" ".join(sides[draw < JOINED])]
        if draw > 1 - DROPPED or 0.3 < len(en) / size < 0.35:
            sides[1] = []
        elif draw > 1 - 2 * DROPPED or 0.6 < len(ko) / size < 0.65:
            sides[0] = []
        else:
            wanted.add(
                tuple(tuple(range(len(d), len(d) + len(s))) for d, s in zip((en, ko), sides, strict=True))
            )
        en += sides[0]
        ko += sides[1]
        if len(en) >= size:
            break
    return en, ko, wanted


def speed(rows: list[Pair], size: int) -> None:
    en, ko, wanted = long_documents(rows, size)
    with scratch() as folder:
        paths = [folder / name for name in ("en.txt", "ko.txt")]
        for path, lines in zip(paths, (en, ko), strict=True):
            path.write_text("\n".join(lines), encoding="utf-8")
        command = [*TMA, "--db", folder / "none.db", "align", *paths]
        start = time.perf_counter()
        with subprocess.Popen(
            [*command, "--one-per-line", "--dry-run", "--json"], stdout=subprocess.PIPE
        ) as run:
            groups = [json.loads(line) for line in run.stdout]
            usage = os.wait4(run.pid, 0)[2]
    given = {(tuple(g["en_index"]), tuple(g["ko_index"])) for g in groups if g["en"] and g["ko"]}
    print(
        f"{len(en):,} and {len(ko):,} sentences: {time.perf_counter() - start:.1f} s, "
        f"{usage.ru_utime + usage.ru_stime:.1f} s of CPU, {usage.ru_maxrss / 1024:.0f} MB, F1 {f1(given, wanted):.3f}"
    )


def main(data: Path, sizes: list[int]) -> None:
    rows = read_pairs(data / "memory-manual.tsv")
    # First, while this process is small: a child's peak memory starts from its parent's.
    for size in sizes or (2_500, 5_000, 10_000, 20_000):
        speed(rows, size)
    for path in sorted(data.glob("documents-*.jsonl")):
        accuracy(path)


if __name__ == "__main__":
    main(Path(sys.argv[1]), [int(size) for size in sys.argv[2:]])
