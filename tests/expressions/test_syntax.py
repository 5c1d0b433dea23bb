import random

import pytest

from tm_assistant.expressions import library
from tm_assistant.expressions.finder import Finder
from tm_assistant.expressions.syntax import parse
from tm_assistant.text import korean

GOOD = "transducer good\n  final 1\n  0 1 봄 -> spring\n"


@pytest.mark.parametrize(
    ("lines", "place", "cause"),
    [
        ("final 1\n0 1 가 => x", 3, "unknown valency '=>'"),
        ("final 1\n0 1 가", 3, "needs FROM TO INPUT VALENCY"),
        ("final 1\n0 1 가/xyz -> x", 3, "unknown tag 'xyz'"),
        ("final 1\n0 1 가 -> {nope}", 3, "unknown field {nope}"),
        ("final 1\n0 1 가 -> {n", 3, "a brace"),
        ('final 1\n0 1 가 -> "x', 3, "not closed"),
        ("final 1\n0 1 가 -> two words", 3, "between double quotes"),
        ("final 1\n0 1 가 NIL x", 3, "NIL puts nothing out"),
        ("final 1\n0 1 가 -> x as colour", 3, "unknown slot"),
        ("final 1\n0 1 가 -> x if french", 3, "unknown condition"),
        ("final 1\n0 1 12..1/nnc -> x", 3, "no numeral"),
        ("final 1\n0 1 @nothing -> x", 3, "no word list named nothing"),
        ("final 1\n0 1 가 -> x\n2 1 나 -> y", 4, "no way leads from state 0 to state 2"),
        ("final 1\n0 1 가 -> x\n0 2 나 -> y", 4, "from state 2 to a final state"),
        ("final 1\n0 1 END -> x", 3, "END must be the last"),
        ("0 1 가 -> x", 1, "no final state"),
        ("pattern ( 가", 2, "leaves a bracket open"),
        ("from french", 2, "takes ko or en"),
    ],
)
def test_a_fault_names_its_line_and_spares_the_other_rules(lines, place, cause):
    rules = library.Library((), {}).with_file(parse(f"transducer bad\n{lines}\n{GOOD}", "mine.fst"))
    (fault,) = rules.faults
    assert str(fault).startswith(f"mine.fst, line {place}: ")
    assert cause in fault.cause
    assert [one.name for one in rules.transducers] == ["good"]


def test_a_faulty_word_spares_the_rest_of_its_list():
    parsed = parse("words w\n a = {nope}\n b|c = fine = meaning", "mine.fst")
    assert [fault.place for fault in parsed.faults] == ["line 2"]
    assert list(parsed.lists["w"]) == ["b", "c"]


def mutate(text, chance):
    words = text.replace("\n", " \n ").split(" ")
    oddities = [
        *'(){}|"@<>+/\\=#!\n\t\u2028\x1f',
        "",
        ")*",
        "END",
        "0",
        "..",
        "\\w+",
        "{n:9}",
        "9" * 5000,
        "as",
        "if",
    ]
    for _ in range(chance.randint(1, 4)):
        at = chance.choice([index for index, word in enumerate(words) if word] or [0])
        other = chance.choice(words) if chance.random() < 0.5 else chance.choice(oddities)
        cut = chance.randint(0, len(words[at]))
        words[at] = chance.choice([other, words[at][:cut] + other + words[at][cut:], words[at][:cut]])
    return " ".join(words)


def test_no_damage_to_a_file_crashes_or_hangs_the_parser_or_the_rules():
    chance, built_in = random.Random(7), library.built_in()
    text = "2018년 3월 3일(토) 오후 3시 반~5시 서울시 중구 세종대로 110에 3~5만 원, 제2장 3분의 1 세 병 $5 March 3"
    tokens = korean.analyse(text)
    faulty = ran = 0
    for _ in range(1500):
        damaged = mutate("\n".join(chance.choice(built_in.transducers).source), chance)
        rules = library.Library((), built_in.lists).with_file(parse(damaged, "fuzz.fst"))
        assert all(fault.place.startswith("line ") for fault in rules.faults)
        faulty += bool(rules.faults)
        for transducer in rules.transducers:
            ran += all(one.trace for one in Finder(rules).units(text, tokens, transducer.language))
    assert faulty > 100
    assert ran > 100
