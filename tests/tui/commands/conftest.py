import pytest


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The working folder, where the prompts for a file start. It is empty."""
    (folder := tmp_path / "files").mkdir()
    monkeypatch.chdir(folder)
    return folder
