"""Finds and reads the built-in rule files and the user's."""

import codecs
from functools import cache
from pathlib import Path

from ..errors import FileError
from ..resources import DATA, config_folder
from .parser import direction_of, parse
from .syntax import Place, RuleError, RuleFile

SUFFIX = ".rules"
BUILT_IN = DATA / "grammar"


def user_folder() -> Path:
    return config_folder() / "grammar"


def user_paths() -> list[Path]:
    """In the order in which their rules run."""
    paths = (path for path in user_folder().glob("*") if path.suffix.lower() == SUFFIX)
    return sorted(path for path in paths if not path.name.startswith("."))


def read_rules(path: Path) -> str:
    """UTF-8, or UTF-16 with its byte-order mark."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise FileError(path, error.strerror or "cannot be read") from None
    encoding = "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        lines = error.object[: error.start].decode(encoding, "replace").split("\n")
        raise RuleError(
            Place(str(path), len(lines), len(lines[-1]) + 1), "not UTF-8; save it as UTF-8"
        ) from None


@cache
def built_in_files(direction: str) -> tuple[RuleFile, ...]:
    """Each may use the macros of those before it."""
    files: list[RuleFile] = []
    for path in sorted((BUILT_IN / direction).glob(f"*{SUFFIX}")):
        files.append(parse(read_rules(path), str(path), files[-1].macros if files else {}))
    return tuple(files)


def parse_users(text: str, path: str) -> RuleFile:
    """A user's file, which may use the built-in macros of its direction."""
    direction = direction_of(text)
    return parse(text, path, built_in_files(direction)[-1].macros if direction else {})
