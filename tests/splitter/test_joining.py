import pytest

from tm_assistant.splitter.clauses import Clause, Junction
from tm_assistant.splitter.joining import join

AND, OR, BUT, NONE = Junction


@pytest.mark.parametrize(
    ("first", "junction", "second", "expected"),
    [
        ("새 창을 엽니다.", AND, "값을 씁니다.", "새 창을 열고, 값을 씁니다."),
        ("소리를 들어요.", OR, "글을 읽어요.", "소리를 듣거나 글을 읽어요."),
        ("파일이 이미 저장되었습니다.", BUT, "비어 있습니다.", "파일이 이미 저장되었지만, 비어 있습니다."),
        ("기본값은 0입니다.", AND, "상한은 없습니다.", "기본값은 0이고 상한은 없습니다."),
        ("덮개를 여십시오.", AND, "필터를 꺼내십시오.", "덮개를 열고 필터를 꺼내십시오."),
        ("덮개를 여십시오.", AND, "팬이 멈춥니다.", "덮개를 여십시오. 그리고 팬이 멈춥니다."),
        ("저장할까요?", OR, "버릴까요?", "저장할까요? 또는 버릴까요?"),
        ("잘못된 이름", BUT, "계속합니다.", "잘못된 이름. 그러나 계속합니다."),
        ("디스크가 찼습니다.", NONE, "파일을 지우십시오.", "디스크가 찼습니다. 파일을 지우십시오."),
    ],
)
def test_korean_drafts_join_with_a_connective_ending(first, junction, second, expected):
    assert join([Clause(first), Clause(second, junction)], "ko") == expected


def test_korean_does_not_say_고_twice_in_a_row():
    clauses = [Clause("값을 읽습니다."), Clause("합을 구합니다.", AND), Clause("결과를 씁니다.", AND)]
    assert join(clauses, "ko") == "값을 읽고 합을 구하며 결과를 씁니다."


@pytest.mark.parametrize(
    ("second", "junction", "expected"),
    [
        ("The log is lost.", BUT, "It is saved, but the log is lost."),
        ("I left.", AND, "It is saved, and I left."),
        ("HTTP is off.", OR, "It is saved, or HTTP is off."),
        ("Close it.", NONE, "It is saved. Close it."),
    ],
)
def test_english_drafts_join_with_a_conjunction(second, junction, expected):
    assert join([Clause("It is saved."), Clause(second, junction)], "en") == expected


def test_an_english_series_has_one_conjunction():
    clauses = [Clause("Read it."), Clause("Sign it.", AND), Clause("Send it.", AND)]
    assert join(clauses, "en") == "Read it, sign it, and send it."
