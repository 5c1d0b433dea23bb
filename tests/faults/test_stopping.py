"""Ctrl+C and cancelling stop long work promptly, say what was kept, and leave no litter."""

import signal
import sqlite3
from contextlib import closing

import pytest

from tm_assistant.errors import Cancelled
from tm_assistant.formats.records import ReadOptions
from tm_assistant.store import database
from tm_assistant.workspace import Workspace, backups
from tm_assistant.workspace.memory import exporting, importing
from tm_assistant.workspace.terminology import mining

ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n"


def test_ctrl_c_during_an_import_says_whether_anything_was_imported(reviewed, clone, files, moments):
    command = ("import", "--no-mine", files[1])
    whole = clone(reviewed)
    last = whole.do(*command, at=("call",)).ticks
    for moment in moments(last // 3, 6) + moments(last * 9 // 10, 2):
        memory = clone(reviewed)
        stopped = memory.run(*command, at=("call", moment, signal.SIGINT))
        if stopped.err.strip() == "Aborted!":  # Before the command began.
            assert memory.pairs() == reviewed.pairs()
            continue
        assert stopped.complaint.startswith("Stopped.")
        expected = [reviewed] if "Nothing was imported" in stopped.err else [reviewed, whole]
        assert memory.pairs() in [each.pairs() for each in expected]
        assert memory.files() == ["memory.db"]
        memory.assert_sound()


def test_ctrl_c_during_mining_stops_at_once_and_the_next_run_finishes(reviewed, clone, moments):
    last = clone(reviewed).do("mine", "--all", at=("call",)).ticks
    for moment in moments(last * 8 // 10, 3):
        memory = clone(reviewed)
        stopped = memory.run("mine", "--all", at=("call", last // 10 + moment, signal.SIGINT))
        assert "`tma mine` does the rest" in stopped.complaint
        assert memory.files() == ["memory.db"]
        memory.do("mine")
        memory.assert_mined()


@pytest.mark.parametrize(
    ("command", "last_step"), [(("export", "memory"), "fsync()"), (("backup",), "backup()")]
)
def test_ctrl_c_while_a_file_is_written_leaves_none(memory, command, last_step):
    process = memory.run(*command, memory.folder / "out.tmx", at=(last_step, 1, signal.SIGINT))
    assert process.complaint.startswith("Stopped.")
    assert "tma mine" not in process.err
    assert memory.files() == ["memory.db"]


def test_ctrl_c_ends_a_statement_that_would_never_end(memory, tmp_path):
    (script := tmp_path / "endless.sql").write_text(f"DELETE FROM decisions;\nCREATE TABLE t AS {ENDLESS};\n")
    assert memory.run("stats", migration=script, interrupted_in="WITH RECURSIVE").complaint == "Stopped."
    assert len(memory.decisions()) == 2


def test_ctrl_c_ends_the_wait_for_another_writer(memory):
    with closing(sqlite3.connect(memory.path, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        process = memory.run("accept", "cable", "케이블", at=("sleep()", 3, signal.SIGINT), wait=10_000)
    assert process.complaint == "Stopped."


def cancelling_at(moment):
    calls = []

    def progress(stage, done, total):
        calls.append(stage)
        assert len(calls) <= moment, "work went on after it was cancelled"
        if len(calls) == moment:
            raise Cancelled

    return progress


def test_cancelled_mining_resumes_from_any_report_of_progress(reviewed, clone, moments):
    (due := clone(reviewed)).do("reject", "battery", "배터리")
    with Workspace((whole := clone(due)).path) as workspace:
        reports = []
        mining.mine(workspace, lambda *step: reports.append(step))
    for moment in moments(len(reports), 5):
        with Workspace((memory := clone(due)).path) as workspace:
            with pytest.raises(Cancelled):
                mining.mine(workspace, cancelling_at(moment))
            mining.mine(workspace)
        assert memory.terms() == whole.terms()


def test_a_cancelled_import_export_or_backup_leaves_nothing(reviewed, memory, files):
    with Workspace(memory.path) as workspace:
        with pytest.raises(Cancelled, match="Nothing was imported"):
            importing.import_files(workspace, files[1:], progress=cancelling_at(3))
        with pytest.raises(Cancelled):
            exporting.export_memory(workspace, memory.folder / "out.tmx", progress=cancelling_at(1))
        with pytest.raises(Cancelled, match="No backup was written"):
            backups.back_up(workspace, memory.folder / "copy.db", progress=cancelling_at(1))
    assert (memory.pairs(), memory.files()) == (reviewed.pairs(), ["memory.db"])


def test_cancelling_reaches_into_a_long_statement(workspace):
    progress = cancelling_at(3)
    with (
        pytest.raises(Cancelled),
        workspace.writing() as db,
        database.stoppable(db.conn, lambda: progress("Storing", 0, None)),
    ):
        db.execute(ENDLESS)
    assert not workspace.db.conn.in_transaction


def test_an_import_can_be_cancelled_while_it_is_stored(reviewed, memory, files, monkeypatch):
    monkeypatch.setattr(database, "_STEPS_PER_TICK", 1000)
    with (
        Workspace(memory.path) as workspace,
        importing.read_files(files[1:], "memory", ReadOptions()) as staged,
        pytest.raises(Cancelled, match="Nothing was imported"),
    ):
        importing.store(workspace, staged, cancelling_at(3))
    assert memory.pairs() == reviewed.pairs()
