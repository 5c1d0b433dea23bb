"""Stops `tma import` by the clock on a real corpus, and reviews beside it.

    python benchmarks/faults.py DATA_FOLDER [--corpus terms-labels.corpus.tsv] [--stops 8]

The tests stop processes at counted moments on the sample. This adds Kiwi's threads, the worker
processes and real time: how soon Ctrl+C is obeyed, and how long a decision waits for the lock.
"""

import argparse
import os
import random
import signal
import statistics
import subprocess
import time
from pathlib import Path

from measuring import TMA, scratch

from tm_assistant.store import due, pairs, terms
from tm_assistant.workspace import Workspace
from tm_assistant.workspace.terminology import review

SECONDS_BETWEEN_DECISIONS = 0.2


def start(database: Path, *words: object) -> subprocess.Popen[str]:
    command = [*TMA, "--db", str(database), *map(str, words)]
    return subprocess.Popen(
        command,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def is_ranked(workspace: Workspace) -> bool:
    """A miner goes on for as long as decisions keep coming, so they must end before it does."""
    return review.count(workspace) > 0 and not due.count(workspace.db, "unranked")


def review_beside_an_import(database: Path, corpus: Path) -> tuple[int, float]:
    """Returns the pairs imported and the seconds that it took."""
    waits: list[float] = []
    with Workspace(database, create=True) as workspace:
        began, importer = time.monotonic(), start(database, "import", corpus)
        # The terms are absent from the corpus, so that the miner has no more to do for them.
        while importer.poll() is None and not is_ranked(workspace):
            asked = time.monotonic()
            review.accept(workspace, f"zz{len(waits)}", "없는말")
            waits.append(1000 * (time.monotonic() - asked))
            time.sleep(SECONDS_BETWEEN_DECISIONS)
        assert importer.wait() == 0 and len(terms.decisions(workspace.db, "accepted")) == len(waits)
        print(
            f"{len(waits)} decisions beside an import, all kept. Wait: median {statistics.median(waits):.0f} ms,"
            f" p95 {statistics.quantiles(waits, n=20)[-1]:.0f} ms, longest {max(waits):.0f} ms"
        )
        return pairs.count(workspace.db), time.monotonic() - began


def stop_again_and_again(database: Path, corpus: Path, whole: int, seconds: float, stops: int) -> None:
    chance = random.Random(1)
    Workspace(database, create=True).close()
    for number in range(stops):
        sent = (signal.SIGKILL, signal.SIGINT)[number % 2]
        process = start(database, "import", corpus)
        time.sleep(delay := chance.uniform(0.1, 0.6) * seconds)
        if process.poll() is not None:
            process = start(database, "mine", "--all")
            time.sleep(delay)
        asked = time.monotonic()
        os.killpg(process.pid, sent)  # As a terminal does.
        said = process.communicate()[1].strip()
        print(f"{sent.name} after {delay:.1f} s: ended in {time.monotonic() - asked:.2f} s. {said}")
        with Workspace(database) as workspace:
            assert workspace.db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            assert pairs.count(workspace.db) in (0, whole)
    assert start(database, "import", corpus).wait() == 0
    with Workspace(database) as workspace:
        assert pairs.count(workspace.db) == whole and not review.is_behind(workspace)
    print(f"Sound after each of {stops} stops; the next run finished.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--corpus", default="terms-labels.corpus.tsv")
    parser.add_argument("--stops", type=int, default=8)
    options = parser.parse_args()
    corpus = options.data / options.corpus
    with scratch() as folder:
        os.environ["TMPDIR"] = str(folder)  # A killed import leaves its scratch files there.
        whole, seconds = review_beside_an_import(folder / "reviewed.db", corpus)
        stop_again_and_again(folder / "stopped.db", corpus, whole, seconds, options.stops)


if __name__ == "__main__":
    main()
