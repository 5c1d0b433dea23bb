"""What holds several files: a folder, or the zip archive that an Office file is."""

import os
import zipfile
import zlib
from pathlib import Path

from ..errors import FileError, os_cause
from . import limits

ZIP_FAILURES = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)
"""What `zipfile` raises for an archive that is damaged, encrypted or packed by an unknown method."""


def zip_member(path: Path, archive: zipfile.ZipFile, name: str) -> zipfile.ZipInfo:
    """One file of the archive at `path`, if it is safe to unpack."""
    member = archive.getinfo(name)
    if limits.unpacks_too_far(member.compress_size, member.file_size):
        raise FileError(path, limits.UNPACKS_TOO_FAR)
    return member


def visible_files(folder: Path) -> list[Path]:
    """All files under a folder, less hidden ones and Office's lock files. Raises `FileError` for a closed folder."""

    def refuse(error: OSError) -> None:
        raise FileError(error.filename, os_cause(error)) from error

    paths: list[Path] = []
    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        paths += [Path(parent, name) for name in sorted(names) if not name.startswith((".", "~$"))]
    return paths
