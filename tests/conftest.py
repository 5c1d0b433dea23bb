import json

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from tm_assistant.cli import root
from tm_assistant.store import pairs
from tm_assistant.workspace import Workspace
from tm_assistant.workspace.terminology import mining

settings.register_profile(
    "quick",
    derandomize=True,
    max_examples=60,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Keeps every test away from the user's own settings and database."""
    monkeypatch.setenv("TMA_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("TMA_DB", raising=False)
    return tmp_path / "home"


@pytest.fixture
def workspace(tmp_path):
    """An empty database at `tmp_path / "test.db"`."""
    with Workspace(tmp_path / "test.db", create=True) as opened:
        yield opened


@pytest.fixture
def remember(workspace):
    """Stores and mines (en, ko) pairs, and returns their ids."""

    def store(*texts):
        with workspace.writing() as db:
            ids = [pairs.add(db, en, ko) for en, ko in texts]
        mining.mine(workspace)
        return ids

    return store


@pytest.fixture
def tma(tmp_path):
    """Runs a command on `tmp_path / "test.db"`. The result's `rows` are its lines of JSON."""

    def run(*arguments, input=None):
        words = ["--db", str(tmp_path / "test.db"), *map(str, arguments)]
        result = CliRunner().invoke(root.tma, words, input=input, catch_exceptions=False)
        if "--json" in words:
            result.rows = [json.loads(line) for line in result.stdout.splitlines()]
        return result

    return run
