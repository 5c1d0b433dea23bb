"""Mining in a process of its own, where it cannot hold up the threads of an interface."""

import os
import pickle
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import Cancelled, TmaError
from .handle import Workspace
from .progress import Progress

if TYPE_CHECKING:
    from .mining import Mined

_NICENESS = 10


class MiningProcess:
    """Starts on first use, and stays for the next. Mining resumes after a crash, so stopping is killing."""

    def __init__(self, path: Path) -> None:
        self._path = path.resolve()
        self._process: subprocess.Popen[bytes] | None = None

    def mine(self, progress: Progress, everything: bool = False) -> "Mined":
        """As `mining.mine`. Raises `Cancelled` if `stop` is called meanwhile."""
        process = self._process = self._process or self._start()
        assert process.stdin and process.stdout
        try:
            pickle.dump(everything, process.stdin)
            process.stdin.flush()
            while isinstance(answer := pickle.load(process.stdout), tuple):
                progress(*answer)
        except Cancelled:
            self.stop()
            raise
        except (EOFError, OSError, ValueError, pickle.UnpicklingError) as error:
            if self._process is not process:
                raise Cancelled from None
            self.stop()
            raise TmaError(
                "mining ended early, perhaps for lack of memory. `tma mine` does the rest"
            ) from error
        if isinstance(answer, str):
            raise TmaError(answer)
        mined: Mined = answer
        return mined

    def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:
                process.kill()

    def _start(self) -> subprocess.Popen[bytes]:
        search_path = os.pathsep.join(str(Path(entry).resolve()) for entry in sys.path)
        return subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()", self._path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": search_path},
        )


def serve() -> None:
    """Answer each request with tuples of progress, and then a `Mined` or the text of an error."""
    if sys.platform != "win32":
        os.nice(_NICENESS)
    from .mining import mine

    def send(answer: object) -> None:
        pickle.dump(answer, sys.stdout.buffer)
        sys.stdout.buffer.flush()

    with Workspace(Path(sys.argv[1])) as workspace:
        while True:  # Until the parent's end makes `load` fail.
            everything = pickle.load(sys.stdin.buffer)
            try:
                send(mine(workspace, lambda *step: send(step), everything=everything))
            except TmaError as error:
                send(str(error))
            except Exception as error:
                send(f"mining failed with {error!r}. `tma mine` shows the details")
