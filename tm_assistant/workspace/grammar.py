"""The transfer grammar in use: the user's rule files, and phrases translated with the lexicon."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from ..errors import FileError
from ..formats.encoding import read_text
from ..grammar import loading
from ..grammar.functions import register_function
from ..grammar.syntax import RuleFile
from ..grammar.transfer import Transfer, Translation, built_in, lexicon_look_up
from ..lexicon import starter_lexicon
from ..text.normalise import detect_language
from ..text.speech_levels import Level
from ..text.tokens import Language
from .handle import Workspace

__all__ = ["apply", "register_function", "transfer"]


def transfer(unsaved: Mapping[Path, str] | None = None) -> Transfer:
    """The built-in rules and the user's, as their files are now. `unsaved` texts stand in for files.

    Raises `FileError` for a file with a mistake in it. Unchanged files are not read again.
    """
    unsaved = unsaved or {}
    paths = sorted({*loading.user_paths(), *unsaved})
    return _transfer(tuple((path, unsaved[path] if path in unsaved else _stamp(path)) for path in paths))


def apply(
    workspace: Workspace | None,
    text: str,
    source: Language | None = None,
    *,
    level: Level = Level.FORMAL,
    rules: Transfer | None = None,
) -> Translation:
    """Runs the rules on a phrase, with the workspace's lexicon, or without one the starter lexicon."""
    source = source or detect_language(text)
    look_up = lexicon_look_up(workspace.lexicon() if workspace else starter_lexicon(), source)
    return (rules or transfer()).translate(text, source, look_up, level=level)


_Stamp = tuple[int, int]


def _stamp(path: Path) -> _Stamp:
    try:
        status = path.stat()
    except OSError as error:
        raise FileError(path, error.strerror or "cannot be read") from None
    return status.st_mtime_ns, status.st_size


@lru_cache(maxsize=4)
def _transfer(files: tuple[tuple[Path, str | _Stamp], ...]) -> Transfer:
    return Transfer([_parsed(*file) for file in files]) if files else built_in()


@lru_cache(maxsize=64)
def _parsed(path: Path, version: str | _Stamp) -> RuleFile:
    return loading.parse_users(version if isinstance(version, str) else read_text(path), str(path))
