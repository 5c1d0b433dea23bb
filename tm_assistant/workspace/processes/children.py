"""Child processes that run a module's `serve`, and talk to their parent in pickles.

`multiprocessing` would import the caller's main script again in each child, and cannot start
one while Textual holds stderr. These need neither, and end when their parent does.
"""

import os
import pickle
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import IO


def start(module: str, *arguments: str | Path) -> subprocess.Popen[bytes]:
    # Unbuffered, a write to the parent that a signal interrupts would lose its end.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    environment["PYTHONPATH"] = os.pathsep.join(str(Path(entry).resolve()) for entry in sys.path)
    return subprocess.Popen(
        [sys.executable, "-P", "-c", f"from {module} import serve; serve()", *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=environment,
    )


def send(stream: IO[bytes], message: object) -> None:
    pickle.dump(message, stream)
    stream.flush()


def kill(child: subprocess.Popen[bytes]) -> None:
    """Its work is either committed or due, so it has nothing to finish."""
    with suppress(OSError), child:
        child.kill()
