"""Where the shipped files and the user's own files are. Nothing here creates a folder."""

import os
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parent
_APP = "tm-assistant"

DATA = _PACKAGE / "data"


def shipped(folder: str) -> Path:
    """`themes` or `sample_db`: inside the package in a wheel, beside it in a checkout."""
    inside = _PACKAGE / folder
    return inside if inside.is_dir() else _PACKAGE.parent / folder


def config_folder() -> Path:
    """Holds the user's settings, keys, themes and rule files."""
    if home := os.environ.get("TMA_HOME"):
        return Path(home)
    from platformdirs import user_config_path

    return user_config_path(_APP, appauthor=False)


def data_folder() -> Path:
    """Holds the default database and the user's copy of the demo."""
    if home := os.environ.get("TMA_HOME"):
        return Path(home)
    from platformdirs import user_data_path

    return user_data_path(_APP, appauthor=False)


def data_rows(name: str) -> list[list[str]]:
    """The tab-separated rows of a shipped data file, without comments and empty lines."""
    lines = (DATA / name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line.strip() and not line.startswith("#")]


@cache
def word_list(name: str, *key: str) -> frozenset[str]:
    """The words of a shipped data file that stand in the column after `key`."""
    rows = (row for row in data_rows(name) if tuple(row[: len(key)]) == key)
    return frozenset(word for row in rows for word in row[len(key)].split())
