import pytest
from hypothesis import given
from hypothesis import strategies as st

from tm_assistant.grammar import functions
from tm_assistant.grammar.engine import derive
from tm_assistant.grammar.functions import register_function
from tm_assistant.grammar.parser import parse
from tm_assistant.grammar.program import Program, Ready
from tm_assistant.grammar.syntax import RuleError
from tm_assistant.grammar.tree import Node


@pytest.mark.parametrize(
    ("body", "after"),
    [
        ("match a! b! build b a", "(s b a:x c a:y)"),
        ("match a![y] build nothing", "(s a:x b c)"),
        ("match ?one c! build c one", "(s a:x c b a:y)"),
        ("match a! b& build (+p a b)", "(s (p a:x b) c (p a:y))"),
        ("match (s! ~left c! ~right) build (s right c left)", "(s a:y c a:x b)"),
        ("match a! ~run:b|c build (+p run) a", "(s (p b c) a:x a:y)"),
        ("match w:b|c! build w w", "(s a:x b b c c a:y)"),
        ("match a! b! build (+p ^a b)", "(s (p a:x b) c a:y)"),
        ('match a! when not before do a.f := "first"', "(s a:x{f=first} b c a:y)"),
        ('match a! when after.cat == "b" or parent.cat != "s" build "t"', "(s word=t b c a:y)"),
        ('match b! do var t := join(before, "!") build +n=t{f := top.cat}', "(s a:x n=x!{f=s} c a:y)"),
        ("match (s! a! b!) build nothing", "(s a:x b c a:y)"),
    ],
)
def test_patterns_conditions_and_outputs(rewrite, body, after):
    assert rewrite(f"rule r {{ {body} }}", ("s", "a:x", "b", "c", "a:y")) == after


def test_a_new_phrase_takes_the_features_of_its_head(results):
    phrase = results("rule r { match det! n! build (+np det ^n) }", ("s", "det:the", "n:file"))[
        0
    ].tree.children[0]
    assert (phrase.cat, phrase["lemma"]) == ("np", "file")


def test_an_action_reaches_a_nested_node_and_a_star_unwraps(rewrite):
    assert rewrite('rule r { match (p! a!) do a.f := "1" }', ("s", ("p", "a"))) == "(s (p a{f=1}))"
    assert rewrite("rule r { match p! build *p }", ("s", ("p", "a", "b"))) == "(s a b)"


@pytest.mark.parametrize(
    ("mode", "after"),
    [("once", "(s (p b a) a a b)"), ("everywhere", "(s (p b a) a b a)"), ("repeat", "(s (p b a) b a a)")],
)
def test_modes(rewrite, mode, after):
    assert (
        rewrite(f"rule r {mode} {{ match a! b! build b a }}", ("s", ("p", "a", "b"), "a", "a", "b")) == after
    )


A_TO_B = "rule ab { match a! build +b }"
B_TO_C = "rule bc { match b! build +c }"


@pytest.mark.parametrize(
    ("rules", "after"),
    [
        (f"group g all {{ {A_TO_B} {B_TO_C} }}", "(s c)"),
        (f"group g first {{ {A_TO_B} {B_TO_C} }}", "(s b)"),
        (f"group g {{ {B_TO_C} {A_TO_B} }}", "(s b)"),
        (f"group g repeat {{ {B_TO_C} group inner {{ {A_TO_B} }} }}", "(s c)"),
        (f"{A_TO_B} {B_TO_C} group g {{ if bc {{ }} else {{ ab }} }}", "(s b)"),
        (f"{A_TO_B} {B_TO_C} group g {{ if ab {{ bc }} }}", "(s c)"),
        (f"group step first {{ {B_TO_C} {A_TO_B} }} group g {{ if step {{ g }} }}", "(s c)"),
        (f"{A_TO_B} {B_TO_C} grammar one {{ bc }} grammar two {{ ab }}", "(s b)"),
        (f"{A_TO_B} {B_TO_C} off bc", "(s b)"),
    ],
)
def test_groups_order_branch_and_recurse(rewrite, rules, after):
    assert rewrite(rules, ("s", "a")) == after


def test_macros_name_words_conditions_and_actions(rewrite):
    rules = """
    macro SMALL = [x]
    macro LETTERS = [@SMALL y]
    macro letter(w) when w.lemma in [@LETTERS]
    macro mark(w, value) do w.f := value
    rule r { match a! when @letter(a) do @mark(a, a.lemma) }
    """
    assert rewrite(rules, ("s", "a:x", "a:z", "a:y")) == "(s a:x{f=x} a:z a:y{f=y})"


def test_later_rules_rank_the_alternatives(results):
    rules = """
    rule choose { match a! build +b score 1 or +c or +d score -1 }
    rule reward { match c! when after.cat == "e" do score 5 }
    """
    ranked = [(result.tree.bracketed(), result.score) for result in results(rules, ("s", "a", "e"))]
    assert ranked == [("(s c e)", 5), ("(s b e)", 1), ("(s d e)", -1)]
    assert results(rules, ("s", "a"))[0].tree.bracketed() == "(s b)"


def test_many_choices_give_a_bounded_number_of_results(results):
    found = results("rule r { match a! build +b or +c score 1 }", ("s", *["a"] * 30))
    assert len(found) == 8
    assert found[0].score == 30


@pytest.mark.parametrize(
    ("rules", "named"),
    [
        ("rule spin repeat { match a! b! build a b }", "rule `spin`"),
        ("rule grow repeat { match a! build (+a a) }", "rule `grow`"),
        ("group g repeat { rule twice { match a! build a a } }", "rule `twice`"),
        ('rule long repeat { match a! do a.f := join(a.f, a.f, "x") }', "rule `long`"),
        ("group g repeat { rule ab { match a! build +c } rule ba { match c! build +a } }", "rule `ab`"),
        ("rule same { match a! } group g { if same { g } }", "group `g`.*`same`"),
        ("group g { g g }", "group `g`"),
        ("rule slow { match ~c ~d ~e ~f ~g ~h ~i when after.f }", "rule `slow`"),
    ],
)
def test_a_loop_is_stopped_and_named(rewrite, rules, named):
    with pytest.raises(RuleError, match=f"test.rules, line 2, column .*{named}"):
        rewrite(rules, ("s", "a", *["b"] * 40))


def test_a_host_function_gets_strings_and_its_failure_names_the_rule(rewrite, monkeypatch):
    monkeypatch.setattr(functions, "_host", {})
    register_function("shout", lambda word: word.upper())
    register_function("fail", lambda: 1 / 0)
    assert rewrite("rule r { match a! do a.f := shout(a) }", ("s", "a:x")) == "(s a:x{f=X})"
    with pytest.raises(RuleError, match="rule `r` was stopped: the function `fail` raised ZeroDivisionError"):
        rewrite("rule r { match a! when fail() }", ("s", "a"))
    with pytest.raises(ValueError, match="built-in"):
        register_function("lookup", str)


def test_only_the_keyed_rules_that_a_phrase_calls_for_are_read(rewrite, monkeypatch):
    read = []
    interpreted = Ready.interpreted
    monkeypatch.setattr(Ready, "interpreted", lambda rule: read.append(rule.name) or interpreted(rule))
    rules = "".join(
        f'rule k{n} for lemma == "w{n}" {{ match a![w{n}] do a.f := "{n}" }}\n' for n in range(200)
    )
    assert rewrite(rules, ("s", "a:w150", "a:w7")) == "(s a:w150{f=150} a:w7{f=7})"
    assert read == ["k7", "k150"]


def test_a_keyed_rule_sees_the_key_that_an_earlier_one_set(rewrite):
    rules = """
    rule one for lemma == "x" { match a! do a.sem := "colour" }
    rule two for sem == "colour" { match a! build +b }
    """
    assert rewrite(rules, ("s", "a:x")) == "(s b)"


_leaves = st.builds(lambda c, w: Node({"cat": c, "lemma": w, "word": w}), *map(st.sampled_from, ("ab", "xy")))
_phrases = st.lists(_leaves, min_size=1, max_size=3).map(lambda words: Node({"cat": "b"}, tuple(words)))
_trees = st.lists(_leaves | _phrases, min_size=1, max_size=6).map(
    lambda parts: Node({"cat": "s"}, tuple(parts))
)
_ITEMS = ["#:a!", "#:b&", "?#", "~#", "~#:a", "#:a|b![x]", "~#[y]", "(#:b! ~i# j#:a!)", "(#:b& ?i# ~j#)"]
_TESTS = [
    '#.lemma == "x"',
    "not #",
    "#.lemma in [y]",
    '#.cat != "a" or after',
    "#.lemma == before.lemma",
    "#.lemma",
]


@st.composite
def _rules(draw):
    items = draw(st.lists(st.sampled_from(_ITEMS), min_size=1, max_size=3))
    names = [f"n{number}" for number in range(len(items))]
    pattern = " ".join(item.replace("#", name) for item, name in zip(items, names, strict=True))
    test = draw(st.sampled_from(_TESTS)).replace("#", draw(st.sampled_from(names)))
    return f'{{ match {pattern} when {test} do n0.f := "1" build (+p {" ".join(draw(st.permutations(names)))}) }}'


@given(_rules(), st.lists(_trees, min_size=5, max_size=5), st.sampled_from(["once", "everywhere"]))
def test_compiled_interpreted_and_keyed_rules_agree(body, trees, mode):
    def outcomes(key, compiled):
        program = Program([parse(f"direction en-ko rule r {mode} {key} {body}", "t")], compiled=compiled)
        return [derive(program, tree, lambda *_: None, "en")[0].tree for tree in trees]

    assert outcomes("", True) == outcomes("", False) == outcomes('for cat == "s"', True)
