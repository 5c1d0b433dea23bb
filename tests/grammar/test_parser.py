import random
import re

import pytest

from tm_assistant.grammar.engine import derive
from tm_assistant.grammar.loading import BUILT_IN, parse_users
from tm_assistant.grammar.parser import parse
from tm_assistant.grammar.program import Program
from tm_assistant.grammar.syntax import RuleError


def load(text):
    return Program([parse(text, "house.rules")])


@pytest.mark.parametrize(
    ("line", "column", "cause"),
    [
        ("rule r { match np }", 19, "expected `!` or `&`, but found `}`"),
        ("rule r { match np!", 19, "but found the end of the file"),
        ('rule r { match a! build "oops }', 25, "quote is not closed"),
        ("rule r { match np! build pn }", 26, "`pn` is not in the pattern"),
        ("rule r { match a! when a.lemma == file }", 35, 'a text is written "file"'),
        ("rule r { match a! a! }", 19, "call one `a2`"),
        ('rule r { match a! do parent.f := "x" }', 22, "can only be read"),
        ("rule r { match a! when lokup(a) }", 24, "did you mean `lookup`?"),
        ('rule r { match a! when exec("1") }', 24, "no function named `exec`"),
        ("rule r { match a! when last() }", 24, "is called as `last(nodes)`"),
        ("rule r { match a![@X] }", 19, "no macro named `X`"),
        ("macro m(x) when @m(x)", 17, "no macro named `m`"),
        ("rule r { match (~a b!) }", 18, "cannot open a bracket"),
        ("group nouns { } group g { nuons }", 27, "did you mean `nouns`?"),
        ("group g { } group g { }", 19, "already defined in house.rules, line 2"),
        ("%% import os %%", 1, "but found `%`"),
        ("rule r { match " + "(a! " * 99, 132, "nested too deeply"),
    ],
)
def test_a_mistake_is_named_with_file_line_and_column(line, column, cause):
    with pytest.raises(RuleError) as raised:
        load(f"direction en-ko\n{line}")
    assert str(raised.value).startswith(f"house.rules, line 2, column {column}: ")
    assert cause in str(raised.value)


@pytest.mark.parametrize("text", ["en-ko", "rule r { match a! }", "direction en-fr"])
def test_a_file_has_to_state_its_direction(text):
    with pytest.raises(RuleError, match="en-ko"):
        parse_users(text, "house.rules")


def test_macros_cannot_double_without_end():
    doubling = "".join(f"macro m{n + 1}(x) when @m{n}(x), @m{n}(x)\n" for n in range(60))
    with pytest.raises(RuleError, match="expands to too much"):
        load(f"direction en-ko macro m0(x) when x\n{doubling}")


def test_mangled_rules_load_and_run_or_are_refused_but_never_crash_or_hang(tree):
    shipped = "\n".join(path.read_text(encoding="utf-8") for path in sorted(BUILT_IN.glob("en-ko/*.rules")))
    macros = parse_users("direction en-ko", "t").macros
    rules = re.findall(r"^( +)(rule [^\n]*\{\n.*?\n\1\})", shipped, re.DOTALL | re.MULTILINE)
    pieces = [*re.findall(r"\w+|\S", shipped)[::7], *'\0\ud800\u2028\\"#@(){}[]^*+~?&!']
    phrase = tree(
        ("text", ("s", ("vp:open", "v:open", ("np", "det:the", "adj:new", "n:file"), ("pp", "p:in", "np"))))
    )
    chance, outcomes = random.Random(9), []
    for _ in range(1500):
        words = re.findall(r'"[^"]*"|[\w-]+|\s+|\S', f"direction en-ko {chance.choice(rules)[1]}")
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(words))
            words[at : at + chance.randint(0, 2)] = chance.choices(
                chance.choice([pieces, words]), k=chance.randint(0, 2)
            )
        try:
            derive(Program([parse("".join(words), "t", macros)]), phrase, lambda *_: None, "en")
            outcomes.append("ran")
        except RuleError as error:
            assert re.fullmatch(r"t, line \d+, column \d+: .+|.*\.rules, line .+", str(error))
            outcomes.append("refused")
    assert outcomes.count("ran") > 50
    assert outcomes.count("refused") > 500
