"""A full disk, a read-only folder and a damaged database each get one clear line, and nothing is lost."""

import os
import random
import sqlite3
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

PAGE = 4096


@contextmanager
def read_only(*paths):
    modes = {path: path.stat().st_mode for path in paths}
    for path, mode in modes.items():
        path.chmod(mode & ~0o222)
    try:
        yield
    finally:
        for path, mode in modes.items():
            path.chmod(mode)


def test_an_import_that_fills_the_disk_is_whole_or_absent(reviewed, clone, files, moments):
    (whole := clone(reviewed)).do("import", *files[1:])
    pages = reviewed.path.stat().st_size // PAGE
    room = whole.path.stat().st_size // PAGE - pages
    faults = [{"page_limit": pages + more} for more in [1, *moments(room * 3 // 4, 2)]]
    faults += [{"file_limit": PAGE + size} for size in moments(500_000, 3)]
    for fault in faults:
        memory = clone(reviewed)
        assert "full" in memory.run("import", *files[1:], **fault).complaint
        memory.assert_sound()
        assert memory.pairs() in (reviewed.pairs(), whole.pairs())
        assert memory.decisions() == reviewed.decisions()
    memory.do("import", *files[1:])
    memory.assert_mined()


def test_a_decision_that_does_not_fit_is_not_confirmed(reviewed, memory):
    refused = memory.run("accept", "cable", "케이블", "--note", "long " * 20_000, file_limit=40_000)
    assert "full" in refused.complaint and str(memory.path) in refused.complaint
    assert not refused.out
    assert memory.decisions() == reviewed.decisions()


@pytest.mark.parametrize(
    ("command", "name"),
    [
        (("backup",), "out.db"),
        (("export", "memory"), "out.tmx"),
        (("export", "memory"), "out.xlsx"),
    ],
)
def test_a_file_that_does_not_fit_leaves_the_old_one(memory, command, name):
    (target := memory.folder / name).write_text("the last one")
    with closing(sqlite3.connect(memory.path)) as other:
        other.execute("SELECT * FROM settings")  # So that SQLite's own files are there already.
        complaint = memory.run(*command, target, "--force", file_limit=PAGE).complaint
    assert complaint.startswith(f"{target}: ")
    assert target.read_text() == "the last one"
    assert memory.files() == ["memory.db", name]


def test_no_migration_starts_without_room_for_its_backup(reviewed, memory, migration):
    assert "full" in memory.run("stats", migration=migration, file_limit=100_000).complaint
    assert memory.rows("PRAGMA user_version") == reviewed.rows("PRAGMA user_version")
    assert memory.files() == ["memory.db"]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("command", [("stats", "--json"), ("pairs", "--json")])
def test_results_that_do_not_fit_are_a_failure(memory, command):
    assert "no space left" in memory.run(*command, stdout="/dev/full").complaint


def test_a_read_only_folder_is_named_and_left_alone(memory, files):
    before = memory.path.read_bytes()
    with read_only(memory.folder):
        for command in [("accept", "cable", "케이블"), ("import", files[1]), ("mine",), ("terms",)]:
            complaint = memory.run(*command).complaint
            assert complaint.startswith(f"{memory.path}: ") and "folder" in complaint
    assert memory.path.read_bytes() == before


def test_nothing_is_made_in_a_read_only_folder(memory, nothing):
    with read_only(nothing.folder):
        assert "folder" in nothing.run("accept", "cable", "케이블").complaint
        for command in [("backup", nothing.path), ("export", "memory", nothing.folder / "out.tmx")]:
            assert memory.run(*command).complaint.startswith(f"{command[-1]}: cannot be written")
    assert nothing.files() == []


def test_a_read_only_database_can_be_read_and_works_again_once_it_is_writable(memory, nothing):
    with read_only(memory.path):
        assert "read-only" in memory.run("accept", "cable", "케이블").complaint
        assert "Sentence pairs" in memory.do("stats").out
        memory.do("backup", nothing.path)
    memory.do("accept", "cable", "케이블")
    nothing.do("accept", "cable", "케이블")


def test_a_database_that_stays_locked_is_reported(memory):
    with closing(sqlite3.connect(memory.path, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        assert "keeps the database locked" in memory.run("accept", "cable", "케이블", wait=0).complaint


def overwrite(memory, start, content):
    with memory.path.open("r+b") as file:
        file.seek(start)
        file.write(content)


def root_of(memory, table):
    return (memory.rows("SELECT rootpage FROM sqlite_master WHERE name = ?", table)[0][0] - 1) * PAGE


DAMAGE = {
    "cut short": lambda memory: os.truncate(memory.path, memory.path.stat().st_size // 2),
    "header lost": lambda memory: overwrite(memory, 0, bytes(100)),
    "schema garbled": lambda memory: overwrite(
        memory, memory.path.read_bytes().rindex(b"CREATE TABLE pairs") + 7, b"\xff\xfe"
    ),
    "page lost": lambda memory: overwrite(memory, root_of(memory, "pairs"), bytes(PAGE)),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_database_is_reported_and_never_replaces_a_backup(memory, nothing, files, damage):
    memory.do("backup", nothing.path)
    DAMAGE[damage](memory)
    damaged, good = memory.path.read_bytes(), nothing.path.read_bytes()
    for command in [("pairs",), ("import", files[1]), ("backup", nothing.path, "--force")]:
        assert memory.run(*command).complaint.startswith(f"{memory.path}: the database is damaged")
    assert (memory.path.read_bytes(), nothing.path.read_bytes()) == (damaged, good)
    nothing.do("backup", memory.path, "--force")
    memory.assert_mined()


def test_no_lost_page_causes_a_traceback(launcher, reviewed, clone, moments):
    commands = [
        ("terms", "--all"),
        ("pairs", "--json"),
        ("reject", "battery", "배터리"),
        ("mine",),
        ("stats",),
    ]
    for page in moments(reviewed.path.stat().st_size // PAGE, 8):
        memory, chance = clone(reviewed), random.Random(page)
        overwrite(memory, (page - 1) * PAGE, chance.choice([bytes(PAGE), chance.randbytes(PAGE)]))
        process = launcher.start(memory.path, commands).wait()
        assert process.code == 0 or "damaged" in process.complaint


def test_no_output_file_takes_the_place_of_the_database(reviewed, memory, tmp_path):
    (job := tmp_path / "job.txt").write_text("Charge the battery.\n")
    for command in [("pretranslate", job), ("export", "memory", "--format", "tmx"), ("backup",)]:
        assert "database" in memory.run(*command, memory.path, "--force").complaint.partition(": ")[2]
    assert memory.pairs() == reviewed.pairs()
