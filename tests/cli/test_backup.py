import os
import sys

import pytest

from tm_assistant.store import terms
from tm_assistant.workspace import Workspace, backups, history
from tm_assistant.workspace.terminology import review


@pytest.fixture(autouse=True)
def decided(workspace):
    """The workspace stays open, so this decision is still only in the write-ahead log."""
    review.accept(workspace, "wafer", "웨이퍼")


def approved(path):
    with Workspace(path) as copy:
        return [decision.en for decision in terms.decisions(copy.db, "accepted")]


def test_a_backup_is_one_complete_file_with_the_undo_history(tma, tmp_path):
    (folder := tmp_path / "백업").mkdir()
    (row,) = tma("backup", path := folder / "copy.db", "--json").rows
    assert row == {"file": str(path), "bytes": path.stat().st_size}
    assert list(folder.iterdir()) == [path]
    with Workspace(path) as copy:
        assert history.undo(copy).label == "accept wafer → 웨이퍼"


def test_a_file_is_replaced_only_by_force(tma, tmp_path):
    (path := tmp_path / "copy.db").write_text("mine")
    assert "use --force" in tma("backup", path).stderr
    assert path.read_text() == "mine"
    assert "Backed up to" in tma("backup", path, "--force").stdout
    assert approved(path) == ["wafer"]


@pytest.mark.parametrize("name", ["test.db", "test.db-wal", "test.db-shm", "soft.db", "hard.db"])
def test_the_database_itself_is_never_the_target(tma, tmp_path, workspace, name):
    (tmp_path / "soft.db").symlink_to(workspace.path)
    (tmp_path / "hard.db").hardlink_to(workspace.path)
    assert "is the database itself" in tma("backup", tmp_path / name, "--force").stderr
    assert approved(workspace.path) == ["wafer"]


def test_a_database_in_use_is_not_replaced(tma, tmp_path):
    with Workspace(path := tmp_path / "other.db", create=True) as other:
        review.accept(other, "fab", "팹")
        assert "is in use" in tma("backup", path, "--force").stderr
    assert approved(path) == ["fab"]


@pytest.mark.parametrize(("name", "cause"), [(".", "is a folder"), ("missing/copy.db", "does not exist")])
def test_a_wrong_place_is_named(tma, tmp_path, name, cause):
    result = tma("backup", tmp_path / name)
    assert result.exit_code == 1 and cause in result.stderr


@pytest.mark.skipif(os.name != "posix", reason="file modes")
def test_the_copy_is_as_private_as_the_database(workspace, tmp_path):
    workspace.path.chmod(0o600)
    assert backups.back_up(workspace, tmp_path / "copy.db").path.stat().st_mode & 0o777 == 0o600


def test_writes_during_the_copy_neither_restart_it_nor_enter_it(workspace, tmp_path, monkeypatch):
    monkeypatch.setattr("tm_assistant.store.database._PAGES_PER_TICK", 20)
    copied = []
    with Workspace(workspace.path) as other:

        def decide_meanwhile(stage, done, total):
            assert done > max(copied, default=0)
            copied.append(done)
            review.accept(other, f"term{done}", "용어")

        backups.back_up(workspace, tmp_path / "copy.db", progress=decide_meanwhile)
    assert len(copied) > 1 and approved(tmp_path / "copy.db") == ["wafer"]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_a_database_whose_name_is_not_text_is_copied(workspace, tmp_path):
    odd = backups.back_up(workspace, tmp_path / os.fsdecode("백업.db".encode("cp949"))).path
    with Workspace(odd) as opened:
        assert approved(backups.back_up(opened, tmp_path / "copy.db").path) == ["wafer"]
