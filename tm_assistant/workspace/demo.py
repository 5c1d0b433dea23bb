"""The user's own copy of the sample, built by the same import and mining as any other database."""

from pathlib import Path

from ..errors import FileError, os_cause
from ..resources import data_folder, shipped
from ..store import settings
from .handle import Workspace
from .progress import Progress, silent

_BUILT = "demo_built"


def demo_path() -> Path:
    return data_folder() / "demo.db"


def build(workspace: Workspace, progress: Progress = silent) -> None:
    """Import and mine the sample, or finish doing so. After that, what the user does to the copy stands."""
    with workspace.reading() as db:
        if settings.get(db, _BUILT):
            return
    from .memory import importing
    from .terminology import mining

    importing.import_files(workspace, sorted(shipped("sample_db").glob("*.tsv")), progress=progress)
    mining.mine(workspace, progress)
    with workspace.writing() as db:
        settings.put(db, _BUILT, True)


def discard() -> None:
    """Delete the copy, with the decisions made in it."""
    for suffix in ("", "-wal", "-shm"):
        path = demo_path().with_name(demo_path().name + suffix)
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise FileError(path, f"cannot be deleted: {os_cause(error)}") from error
