"""The transfer rules in force: the built-in ones and the user's files."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from ...errors import FileError, os_cause
from ...formats.encoding import read_text
from ...grammar import loading
from ...grammar.functions import register_function
from ...grammar.syntax import RuleFile
from ...grammar.transfer import Transfer, built_in

__all__ = ["register_function", "transfer"]


def transfer(unsaved: Mapping[Path, str] | None = None) -> Transfer:
    """The built-in rules and the user's, as their files are now. `unsaved` texts stand in for files.

    Raises `FileError` for a file with a mistake in it. Unchanged files are not read again.
    """
    unsaved = unsaved or {}
    paths = sorted({*loading.user_paths(), *unsaved})
    return _transfer(tuple((path, unsaved[path] if path in unsaved else _stamp(path)) for path in paths))


_Stamp = tuple[int, int]


def _stamp(path: Path) -> _Stamp:
    try:
        status = path.stat()
    except OSError as error:
        raise FileError(path, os_cause(error)) from None
    return status.st_mtime_ns, status.st_size


@lru_cache(maxsize=4)
def _transfer(files: tuple[tuple[Path, str | _Stamp], ...]) -> Transfer:
    return Transfer([_parsed(*file) for file in files]) if files else built_in()


@lru_cache(maxsize=64)
def _parsed(path: Path, version: str | _Stamp) -> RuleFile:
    return loading.parse_users(version if isinstance(version, str) else read_text(path), str(path))
