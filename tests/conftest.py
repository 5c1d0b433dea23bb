import pytest
from hypothesis import HealthCheck, settings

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
