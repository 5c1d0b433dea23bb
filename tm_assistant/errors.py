"""The failures that a user can cause and mend. Interfaces show their text, never a traceback."""

from pathlib import Path


class TmaError(Exception):
    """A failure whose message is one complete line for the user."""


class FileError(TmaError):
    """A file that cannot be used, named with the place in it and the cause."""

    def __init__(self, path: Path | str, cause: str, place: str | None = None) -> None:
        super().__init__(f"{path}, {place}: {cause}" if place else f"{path}: {cause}")
        self.path, self.cause, self.place = path, cause, place


def os_cause(error: OSError) -> str:
    """The system's reason, as the cause of a `FileError`."""
    return (error.strerror or str(error)).lower()


class Cancelled(TmaError):
    """Raised from a progress callback to stop long work at its next safe point."""

    def __init__(self) -> None:
        super().__init__("Stopped. Finished work is kept; `tma mine` does the rest.")
