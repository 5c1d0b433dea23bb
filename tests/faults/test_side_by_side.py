"""Several processes on one database. One is paused at a chosen moment while the others act."""

import json
import sqlite3
from contextlib import closing

import pytest

from tm_assistant.errors import Cancelled
from tm_assistant.store import pairs
from tm_assistant.text.digests import digest
from tm_assistant.workspace import Workspace
from tm_assistant.workspace.terminology import mining, review

BATTERY = ("battery", "배터리")


def test_reviewing_while_another_process_imports_and_mines_loses_nothing(reviewed, clone, files, moments):
    whole = clone(reviewed)
    for moment in moments(whole.do("import", files[1], at=("write",)).ticks, 5):
        memory = clone(reviewed)
        importer = memory.paused("import", files[1], at=("write", moment))
        with Workspace(memory.path) as workspace:
            first, *_ = review.listed(workspace)
            review.accept(workspace, first.en, first.ko)
            review.reject(workspace, *BATTERY)
        assert importer.resume().code == 0
        memory.assert_mined()
        assert memory.pairs() == whole.pairs()
        assert {(first.en, first.ko, "accepted"), (*BATTERY, "rejected")} <= set(memory.decisions())
        assert BATTERY not in [term[:2] for term in memory.terms()], moment


def test_during_an_imports_transaction_readers_go_on_and_a_decision_waits_its_turn(reviewed, memory, files):
    importer = memory.paused("import", "--no-mine", files[1], at=("INSERT INTO pairs", 50))
    assert json.loads(memory.do("stats", "--json").out)["pairs"] == len(reviewed.pairs())
    assert memory.do("terms").out
    reviewer = memory.paused("accept", *BATTERY, at=("write", 3))  # On its third try for the lock.
    assert importer.resume().code == reviewer.resume().code == 0
    assert (*BATTERY, "accepted") in memory.decisions()


def test_a_stream_of_decisions_beside_a_running_import_is_all_kept(memory, files):
    importer = memory.start("import", *files[1:])
    with Workspace(memory.path) as workspace:
        decided = 0
        while decided < 2000 and pairs.count(workspace.db) < 300:
            review.accept(workspace, f"term{decided}", f"용어{decided}")
            decided += 1
        for number in range(decided, decided + 50):
            review.accept(workspace, f"term{number}", f"용어{number}")
    assert importer.wait().code == 0
    memory.do("mine")
    memory.assert_mined()
    assert len(memory.decisions()) == 2 + decided + 50


def test_a_pair_that_is_edited_or_deleted_while_it_is_mined_ends_up_as_it_now_reads(reviewed, clone, moments):
    def edit(memory):
        en, ko = "Insert the stylus.", "스타일러스를 넣으십시오."
        memory.rows("UPDATE pairs SET en = ?, ko = ?, digest = ? WHERE id = 5", en, ko, digest(en, ko))
        memory.rows("DELETE FROM pairs WHERE id = 6")

    edit(whole := clone(reviewed))
    for moment in moments(whole.do("mine", "--all", at=("write",)).ticks - 1, 4):
        memory = clone(reviewed)
        miner = memory.paused("mine", "--all", at=("write", moment))
        edit(memory)
        assert miner.resume().code == 0
        memory.assert_mined()
        assert memory.index() == whole.index()


def test_two_miners_do_the_work_once(reviewed, clone, files, moments):
    (due := clone(reviewed)).do("import", "--no-mine", files[1])
    whole = clone(due)
    for moment in moments(whole.do("mine", at=("write",)).ticks, 3):
        memory = clone(due)
        first = memory.paused("mine", at=("write", moment))
        second = memory.paused("mine", at=("sleep()", 1))  # It has found the first at work.
        assert first.resume().code == second.resume().code == 0
        assert second.out.startswith("Up to date")
        assert (memory.learned(), memory.terms()) == (whole.learned(), whole.terms())


def test_a_miner_that_waits_for_another_says_so_and_can_be_cancelled(memory):
    def cancel(stage, done, total):
        assert stage == "Waiting for another miner"
        raise Cancelled

    memory.paused("mine", "--all", at=("write", 2))
    with Workspace(memory.path) as workspace, pytest.raises(Cancelled):
        mining.mine(workspace, cancel)


def test_miners_that_start_together_agree_and_leave_no_lock(reviewed, memory):
    miners = [memory.start("mine", "--all") for _ in range(3)]
    assert [miner.wait().code for miner in miners] == [0, 0, 0]
    memory.assert_mined()
    assert (memory.learned(), memory.terms()) == (reviewed.learned(), reviewed.terms())
    assert not [name for name in memory.files() if name.endswith("-mining")]


def test_processes_that_make_the_database_together_all_succeed(nothing):
    started = [nothing.start("accept", f"term{number}", "용어") for number in range(6)]
    assert [process.wait().err for process in started] == [""] * 6
    assert len(nothing.decisions()) == 6


def test_the_second_process_to_migrate_leaves_the_backup_alone(memory, migration):
    ((old,),) = memory.rows("PRAGMA user_version")
    late = memory.paused(
        "stats", migration=migration, at=("journal_mode = OFF", 1)
    )  # It has seen the old format.
    memory.do("stats", migration=migration)
    assert late.resume().code == 0
    with closing(sqlite3.connect(memory.folder / f"memory.db.v{old}.backup")) as backup:
        assert backup.execute("PRAGMA user_version").fetchone() == (old,)


def test_a_backup_during_an_import_holds_none_of_it(reviewed, memory, nothing, files):
    importer = memory.paused("import", "--no-mine", files[1], at=("INSERT INTO pairs", 50))
    memory.do("backup", nothing.path)
    assert importer.resume().code == 0
    nothing.assert_mined()
    assert nothing.pairs() == reviewed.pairs() != memory.pairs()
