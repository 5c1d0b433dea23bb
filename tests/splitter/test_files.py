import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tm_assistant.errors import FileError
from tm_assistant.splitter.builtin import builtin_rules
from tm_assistant.splitter.clauses import Clause, Junction
from tm_assistant.splitter.files import format_rules, parse_examples, parse_rules
from tm_assistant.splitter.learning import learn

EXAMPLES = "# note\n문을 열고 불을 켭니다.\t문을 엽니다.\t그리고 불을 켭니다.\t\n\n문을 열고 있습니다.\n"


def test_examples_are_read_with_their_junctions_and_positions():
    split, whole = parse_examples(EXAMPLES, "mine.tsv")
    assert split.clauses == (Clause("문을 엽니다."), Clause("불을 켭니다.", Junction.AND, 6))
    assert whole.clauses == (Clause("문을 열고 있습니다."),)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("문을 열고 잡니다.;문을 엽니다.;잡니다.", "separated by tabs"),
        ("Open the door.", "Korean sentence"),
        ("문을 열고 불을 켭니다.\t문을 엽니다.", "two or more"),
        ("문을 열고 불을 켭니다.\t문을 엽니다.\t물이 끓어요", "does not begin at a word"),
    ],
)
def test_a_bad_example_is_named_by_its_line(line, cause):
    with pytest.raises(FileError, match=f"mine.tsv, line 2: .*{cause}"):
        parse_examples("문을 엽니다.\n" + line, "mine.tsv")


def test_a_spreadsheets_quotation_marks_are_not_part_of_the_sentence():
    assert parse_examples('"그는 ""네""라고 했다."', "mine.tsv")[0].text == '그는 "네"라고 했다.'


def test_rules_survive_being_written():
    assert tuple(parse_rules(format_rules(builtin_rules()), "rules.jsonl")) == builtin_rules()


def test_a_bad_rule_is_named_by_its_line():
    with pytest.raises(FileError, match=r"rules\.jsonl, line 1: not a split rule"):
        parse_rules('{"connective": "고"}', "rules.jsonl")


@st.composite
def damaged(draw, text):
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(text)))
        noise = draw(st.text('\t\n\r #,."[]{}:0고\x00\ufeff', max_size=3))
        text = text[:at] + noise + text[at + draw(st.integers(0, 6)) :]
    return text


@given(damaged(EXAMPLES))
def test_damaged_examples_are_refused_or_can_be_learned_from(text):
    with contextlib.suppress(FileError):
        assert all(one.examples for one in learn(parse_examples(text, "mine.tsv")))


@given(damaged(format_rules(builtin_rules()[-2:])))
def test_damaged_rules_are_refused_or_are_rules(text):
    with contextlib.suppress(FileError):
        rules = parse_rules(text, "rules.jsonl")
        assert parse_rules(format_rules(rules), "rules.jsonl") == rules
