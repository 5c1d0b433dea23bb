import sqlite3
from contextlib import closing

import pytest

from tm_assistant.store import pairs
from tm_assistant.workspace.memory import indexing
from tm_assistant.workspace.terminology import mining

MEMORY = "en,ko,note,date\nOpen,열기,Menu,2020-05-01\nSave,저장,,2023-01-31\nAlone,,,\n"
GLOSSARY = (
    "en,ko,word class,status,note\nfab,팹,noun,preferred,Short\nwafer,웨이퍼,,,\nfab,공장,,forbidden,\n"
)


@pytest.fixture(autouse=True)
def follow_up(monkeypatch):
    """The steps that were run after the import; they have tests of their own."""
    steps = []
    monkeypatch.setattr(indexing, "index", lambda *_: steps.append("index"))
    monkeypatch.setattr(mining, "mine", lambda *_: steps.append("mine"))
    return steps


@pytest.fixture
def exported(tma, tmp_path):
    def export(what, *options):
        assert tma("export", what, tmp_path / "out.tsv", "--force", *options).exit_code == 0
        return [line.split("\t") for line in (tmp_path / "out.tsv").read_text("utf-8").splitlines()[1:]]

    return export


def test_import_reports_and_then_mines_unless_told_not_to(tma, write, follow_up):
    path = write("a.csv", MEMORY)
    assert (
        tma("import", path).stdout
        == f"{path}: 2 added, 0 duplicate, 1 skipped\n  1 skipped, no Korean text: line 4\n"
    )
    [row] = tma("import", path, "--no-mine", "--json").rows
    assert (row["origin"], row["added"], row["duplicate"], row["skipped"]) == (1, 0, 2, 1)
    assert row["skips"] == [{"place": "line 4", "reason": "no Korean text"}]
    assert follow_up == ["mine", "index"]


def test_verbose_gives_every_place(tma, write):
    path = write("a.tsv", "Open\t열기\n" + "Alone\t\n" * 12)
    assert "10, 11 and 2 more" in tma("import", path).stdout
    assert "11, 12, 13" in tma("import", path, "--verbose").stdout


@pytest.mark.parametrize("command", [["import"], ["lexicon", "import"]])
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (None, "no such file"),
        ("", "is empty"),
        ("Open\nSave\n", "only one column"),
        ("Open\t開く\n", "Japanese"),
    ],
)
def test_bad_input_gets_one_line_and_makes_no_database(tma, write, tmp_path, command, text, cause):
    result = tma(*command, tmp_path / "a.tsv" if text is None else write("a.tsv", text))
    [line] = result.stderr.splitlines()
    assert (result.exit_code, result.stdout) == (1, "")
    assert "a.tsv" in line and cause in line
    assert not (tmp_path / "test.db").exists()


def test_a_file_that_is_no_database_is_left_alone(tma, write):
    database = write("test.db", "my notes, not a database")
    result = tma("import", write("a.csv", MEMORY))
    assert (result.exit_code, database.read_text()) == (1, "my notes, not a database")
    assert "not a tma database" in result.stderr


def test_a_database_from_a_newer_version_is_left_alone(tma, write, tmp_path):
    tma("import", write("a.tsv", "Close\t닫기\n"))
    with closing(sqlite3.connect(tmp_path / "test.db")) as connection:
        connection.execute("PRAGMA user_version = 999")
    before = (tmp_path / "test.db").read_bytes()
    assert "newer tma" in tma("import", write("a.csv", MEMORY)).stderr
    assert (tmp_path / "test.db").read_bytes() == before


def test_control_characters_in_a_file_do_not_reach_the_terminal(tma, write):
    result = tma(
        "lexicon", "import", write("a.csv", "en,ko,status\nred\x1b[31m,빨강,forbidden\nblue,파랑,\n")
    )
    assert "red␛[31m" in result.stdout


def test_a_glossary_comes_out_as_it_went_in_and_can_be_filtered(tma, write, exported):
    tma("lexicon", "import", "--approved", write("a.csv", GLOSSARY))
    tma("lexicon", "import", write("plain.tsv", "edge\t가장자리\n"))
    tma("reject", "wafer", "과자")
    assert exported("glossary") == [
        ["fab", "팹", "noun", "preferred", "Short"],
        ["fab", "공장", "", "forbidden", ""],
        ["wafer", "웨이퍼", "", "approved", ""],
    ]
    assert [row[0] for row in exported("glossary", "--status", "approved", "--from", "ko")] == [
        "팹",
        "웨이퍼",
    ]
    assert (
        exported("glossary", "--until", "2001-01-01") == exported("glossary", "--origin", "plain.tsv") == []
    )


def test_a_memory_is_filtered_by_origin_date_and_status(tma, write, exported, workspace):
    tma("import", write("a.csv", MEMORY), write("b.tsv", "Open\t열기\tToolbar\nClose\t닫기\t\n"))
    with workspace.writing() as db:
        pairs.add(db, "Maybe", "아마", status="doubtful")
    assert [row[0] for row in exported("memory")] == ["Open", "Save", "Close"]
    assert [row[0] for row in exported("memory", "--since", "2021-01-01", "--until", "2023-01-31")] == [
        "Save"
    ]
    assert [row[0] for row in exported("memory", "--status", "doubtful")] == ["Maybe"]
    assert [(row[0], row[2]) for row in exported("memory", "--origin", "b.tsv")] == [
        ("Open", "Toolbar"),
        ("Close", ""),
    ]


def test_inline_tags_survive_the_database(tma, write, tmp_path):
    seg = '<seg><bpt i="1">&lt;b&gt;</bpt>Open<ept i="1">&lt;/b&gt;</ept></seg>'
    tu = f'<tu creationid="jun"><tuv xml:lang="en">{seg}</tuv><tuv xml:lang="ko"><seg>열기</seg></tuv></tu>'
    tma("import", write("a.tmx", f"<tmx><body>{tu}</body></tmx>"))
    tma("export", "memory", tmp_path / "out.tmx", "--codes", "en,ko")
    assert tu in (tmp_path / "out.tmx").read_text("utf-8")


def test_an_export_replaces_neither_a_file_nor_the_database(tma, write, tmp_path):
    path = write("a.csv", MEMORY)
    tma("import", path)
    assert "--force" in tma("export", "memory", path).stderr
    assert path.read_text("utf-8") == MEMORY
    assert "database itself" in tma("export", "memory", tmp_path / "test.db", "-f", "--format", "tsv").stderr


def test_origins_are_listed_and_removed(tma, write):
    tma("import", write("a.csv", MEMORY))
    tma("import", write("a.csv", MEMORY + "Close,닫기,,\n"))
    assert [(row["id"], row["name"], row["count"]) for row in tma("origins", "--json").rows] == [
        (1, "a.csv", 2),
        (2, "a.csv", 3),
    ]
    assert "give the id" in tma("origins", "remove", "a.csv").stderr
    assert "no origin '9'" in tma("origins", "remove", "9").stderr
    assert tma("origins", "remove", "2", "--json").rows == [{"origins": [2], "removed": 1, "kept": 2}]
    assert tma("origins", "list").stdout.count("a.csv") == 1


def test_pairs_lists_one_import_and_a_limit_of_nought_lists_all(tma, write):
    tma("import", write("a.csv", MEMORY), write("b.csv", "en,ko\nClose,닫기\n"))
    assert [row["en"] for row in tma("pairs", "--origin", "b.csv", "--json").rows] == ["Close"]
    assert len(tma("pairs", "--limit", 0, "--json").rows) == 3
