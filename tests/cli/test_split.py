import pytest

from tm_assistant.splitter.builtin import RULES_FILE

DOOR = "문을 열고 불을 켭니다."
DISK = ("공간이 없으므로 설치를 멈춥니다.", "공간이 없습니다.", "설치를 멈춥니다.")
ROAD = "길이 막히므로 지하철을 탑니다."


@pytest.fixture
def split(tma):
    return lambda text: tma("split", "--json", text).rows[0]["sentences"]


def test_split_needs_no_database_and_answers_each_line(tma, tmp_path):
    rows = tma("split", "--json", "-", input=f"{DOOR}\n\n문을 엽니다.\n").rows
    assert [row["sentences"] for row in rows] == [
        ["문을 엽니다.", "그리고 불을 켭니다."],
        [""],
        ["문을 엽니다."],
    ]
    assert rows[0]["clauses"][1] == {"text": "불을 켭니다.", "junction": "and", "start": 6}
    assert tma("split", DOOR).stdout == "문을 엽니다.\n그리고 불을 켭니다.\n"
    assert not (tmp_path / "test.db").exists()


def test_an_example_holds_at_once_and_for_other_sentences_after_learning(tma, split):
    tma("splits", "teach", *DISK)
    assert split(DISK[0]) == list(DISK[1:])
    assert split(ROAD) == [ROAD]
    assert "[으므로] → split" in tma("splits", "learn").stdout
    assert split(ROAD) == ["길이 막힙니다.", "지하철을 탑니다."]
    tma("undo")
    assert split(ROAD) == [ROAD]


def test_a_sentence_kept_whole_teaches_an_exception(tma, split):
    tma("splits", "teach", "안경을 끼고 책을 읽습니다.")
    assert "끼 [고] → keep whole" in tma("splits", "learn").stdout
    assert len(split("장갑을 끼고 눈을 치웁니다.")) == 1
    assert len(split(DOOR)) == 2


def test_forgetting_an_example_and_learning_again_removes_its_rule(tma, split):
    tma("splits", "teach", *DISK)
    tma("splits", "learn")
    (example,) = tma("splits", "examples", "--json").rows
    tma("splits", "forget", example["id"])
    tma("splits", "learn")
    assert split(ROAD) == [ROAD]


def test_a_rule_can_be_switched_off_and_on(tma, split):
    rule = next(row for row in tma("splits", "rules", "--json").rows if row["environment"] == "[고]")
    tma("splits", "off", rule["id"])
    assert split(DOOR) == [DOOR]
    assert "off" in tma("splits", "rules").stdout
    tma("splits", "on", rule["id"])
    assert len(split(DOOR)) == 2


def test_examples_are_imported_from_a_windows_file(tma, tmp_path):
    (tmp_path / "mine.tsv").write_text("\t".join(DISK) + f"\r\n{DOOR}\r\n", encoding="utf-16")
    assert "1 split and 1 whole" in tma("splits", "import", tmp_path / "mine.tsv").stdout
    assert [row["sentences"] for row in tma("splits", "examples", "--json").rows] == [list(DISK[1:]), [DOOR]]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["off", "nope"], "no split rule nope"),
        (["teach", DOOR, "문을 엽니다."], "two or more"),
        (["teach", "Open it."], "must be Korean"),
        (["import", "missing.tsv"], "missing.tsv"),
    ],
)
def test_a_mistake_gets_one_line_and_creates_nothing(tma, tmp_path, arguments, cause):
    result = tma("splits", *arguments)
    assert (result.exit_code, result.stderr.count("\n")) == (1, 1)
    assert cause in result.stderr
    assert not (tmp_path / "test.db").exists()


def test_one_command_rebuilds_the_built_in_rules(tma, tmp_path):
    tma("splits", "rebuild", "--output", tmp_path / "rules.jsonl")
    assert (tmp_path / "rules.jsonl").read_text(encoding="utf-8") == RULES_FILE.read_text(encoding="utf-8")
