"""What the benchmarks share. Memory is read from /proc, so `measured` needs Linux."""

import gzip
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from statistics import fmean
from unittest.mock import patch

from tm_assistant.store import pairs
from tm_assistant.text.normalise import normalise
from tm_assistant.workspace import Workspace
from tm_assistant.workspace.terminology import mining

Pair = tuple[str, str]

TMA = [sys.executable, "-m", "tm_assistant"]


def _resident(pid: int) -> int:
    """The bytes that a process and its descendants hold now."""
    with suppress(OSError):
        own = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * 4096
        tasks = Path(f"/proc/{pid}/task").iterdir()
        return own + sum(
            _resident(int(child)) for task in tasks for child in (task / "children").read_text().split()
        )
    return 0


def measured(*command: object) -> tuple[float, float]:
    """Seconds, and the peak gigabytes of the command together with its workers."""
    start, peak = time.perf_counter(), 0
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, _resident(process.pid))
            time.sleep(0.02 if time.perf_counter() - start < 5 else 0.1)
    if process.returncode:
        sys.exit(f"{command} exited with {process.returncode}")
    return time.perf_counter() - start, peak / 1e9


def rows(path: Path) -> list[list[str]]:
    """The cells of a TSV file, which may be gzipped."""
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as lines:
        return [line.rstrip("\n").split("\t") for line in lines if line != "\n"]


def read_pairs(path: Path) -> list[Pair]:
    """The first two columns, as an import would store them."""
    return [(normalise(en), normalise(ko)) for en, ko, *_ in rows(path)]


def write_pairs(path: Path, texts: list) -> Path:
    path.write_text("en\tko\n" + "".join(f"{pair[0]}\t{pair[1]}\n" for pair in texts), encoding="utf-8")
    return path


def add_pairs(workspace: Workspace, texts: Iterable[Pair]) -> list[int]:
    with workspace.writing() as db:
        return [pairs.add(db, en, ko) for en, ko in texts]


@contextmanager
def scratch() -> Iterator[Path]:
    """A temporary folder that is also `TMA_HOME`, so that the user's own rules stay out of the figures."""
    with tempfile.TemporaryDirectory() as folder, patch.dict(os.environ, TMA_HOME=folder):
        yield Path(folder)


@contextmanager
def mined(texts: Iterable[Pair]) -> Iterator[Workspace]:
    """A temporary memory of these pairs."""
    with scratch() as folder, Workspace(folder / "memory.db", create=True) as workspace:
        add_pairs(workspace, texts)
        mining.mine(workspace)
        yield workspace


def chrf(given: str, wanted: str) -> float:
    """Sentence chrF2 on character 1- to 6-grams, without spaces."""
    texts = ["".join(text.split()) for text in (given, wanted)]
    orders = [[Counter(t[i : i + n] for i in range(len(t) - n + 1)) for t in texts] for n in range(1, 7)]
    shares = [((a & b).total() / a.total(), (a & b).total() / b.total()) for a, b in orders if a and b]
    precision, recall = map(fmean, zip(*shares or [(0, 0)], strict=True))
    return 500 * precision * recall / (4 * precision + recall) if precision else 0.0
