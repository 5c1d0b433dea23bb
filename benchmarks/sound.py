"""How well `sound_similarity` tells loanwords from other pairs, and how fast.

Usage: python benchmarks/sound.py DATA [--misses]
DATA holds loanwords.tsv (English, Hangul) and dictionary.tsv (English, Korean, word class).
"""

import random
import sys
import time
from pathlib import Path

from measuring import Pair, rows

from tm_assistant.text.sound import SOUNDS_ALIKE, sound_similarity


def report(name: str, pairs: list[Pair], *, related: bool = False) -> None:
    passed = [sound_similarity(*pair) >= SOUNDS_ALIKE for pair in pairs]
    print(f"{name:28} {sum(passed) / len(pairs):8.3%} of {len(pairs):,} pass")
    if "--misses" in sys.argv:
        wrong = [pair for pair, passes in zip(pairs, passed, strict=True) if passes != related]
        print("   ", *(f"{en}/{ko}:{sound_similarity(en, ko):.2f}" for en, ko in wrong[:60]))


def main(data: Path) -> None:
    chance = random.Random(0)
    loans = [(en, ko) for en, ko, *_ in rows(data / "loanwords.tsv")]
    nouns = [(en, ko) for en, ko, word_class, *_ in rows(data / "dictionary.tsv") if word_class == "n"]

    def shuffled(pairs: list[Pair], count: int) -> list[Pair]:
        drawn = ((chance.choice(pairs), chance.choice(pairs)) for _ in range(count))
        return [(a[0], b[1]) for a, b in drawn if a[0] != b[0] and a[1] != b[1]]

    report("loanwords", loans, related=True)
    report("shuffled loanwords", shuffled(loans, 200_000))
    report("shuffled nouns", shuffled(nouns, 200_000))
    report(
        "shuffled short nouns", shuffled([(e, k) for e, k in nouns if len(e) <= 4 and len(k) <= 2], 200_000)
    )
    report("first halves", [(en, ko[: len(ko) // 2]) for en, ko in loans if len(ko) > 1])
    report("last syllable missing", [(en, ko[:-1]) for en, ko in loans if len(ko) > 1])

    pairs = shuffled(chance.sample(nouns, 3000), 1_000_000)
    start = time.process_time()
    for en, ko in pairs:
        sound_similarity(en, ko)
    print(f"{(time.process_time() - start) / len(pairs) * 1e6:.2f} µs of CPU per unrelated pair")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
