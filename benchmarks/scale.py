"""Import, mining and the commands at 100,000 and at 1,000,000 pairs.

Usage: python benchmarks/scale.py CORPUS.tsv.gz FOLDER [PAIRS ...]
Beyond the corpus's own size the pairs are synthetic: copies in which a noun that the starter lexicon finds on
both sides is swapped for another, or, where there is none, a number is added. The databases stay in FOLDER.
"""

import gzip
import random
import subprocess
import sys
import time
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path

from measuring import TMA, measured, write_pairs

from tm_assistant.lexicon import starter_entries

ADDED = 100


def grown(real: list[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    chance, seen = random.Random(0), set(real)
    nouns = {e.en: e.ko for e in starter_entries() if e.word_class == "n" and e.rank == 0 and len(e.ko) > 1}
    choices = list(nouns)
    yield from real
    for en, ko in cycle(real):
        if found := [word for word in en.split() if word in nouns and nouns[word] in ko]:
            old, new = chance.choice(found), chance.choice(choices)
            pair = f" {en} ".replace(f" {old} ", f" {new} ", 1).strip(), ko.replace(nouns[old], nouns[new], 1)
        else:
            number = chance.randrange(10_000)
            pair = f"{number}. {en}", f"{number}. {ko}"
        if pair not in seen:
            seen.add(pair)
            yield pair


def to_first_line(*command: object) -> float:
    times = []
    for _ in range(5):
        start = time.perf_counter()
        with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE) as process:
            process.stdout.readline()
            times.append(time.perf_counter() - start)
            process.kill()
    return sorted(times)[2]


def main(corpus: str, folder: str, *sizes: str) -> None:
    with gzip.open(corpus, "rt", encoding="utf-8", newline="\n") as lines:
        real = list(dict.fromkeys(tuple(line.rstrip("\n").split("\t")[:2]) for line in lines))
    # Runs of 1,000 are shuffled, so that every size has the same mix of sources.
    runs = [real[first : first + 1000] for first in range(0, len(real), 1000)]
    random.Random(0).shuffle(runs)
    real = [pair for run in runs for pair in run]
    print(f"tma --help: {to_first_line(*TMA, '--help'):.2f} s")
    for size in map(int, sizes or (100_000, 1_000_000)):
        pairs, db = list(islice(grown(real), size + ADDED)), Path(folder, f"scale-{size}.db")
        for old in Path(folder).glob(f"{db.name}*"):
            old.unlink()
        tma, file = [*TMA, "--db", db], Path(folder, "scale.tsv")
        seconds, peak = measured(*tma, "import", write_pairs(file, pairs[:size]))
        print(
            f"{size:,} pairs: import and mining {seconds:.0f} s, {peak:.2f} GB; file {db.stat().st_size / 1e9:.2f} GB"
        )
        print(f"  {ADDED} more: {measured(*tma, 'import', write_pairs(file, pairs[size:]))[0]:.1f} s")
        print(f"  tma terms to its first row: {to_first_line(*tma, 'terms'):.2f} s", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
