import pytest

from tm_assistant.grammar.engine import derive
from tm_assistant.grammar.parser import parse
from tm_assistant.grammar.program import Program
from tm_assistant.grammar.tree import Node


def build_tree(spec):
    """`"n:file sem=CA"` is a leaf, and `("np", "det:the", "n:file")` a phrase."""
    label, *children = [spec] if isinstance(spec, str) else spec
    first, *features = label.split()
    category, _, lemma = first.partition(":")
    own = {"lemma": lemma, "word": lemma} if lemma else {}
    own |= {name: value.replace("_", " ") for name, value in (feature.split("=") for feature in features)}
    return Node({"cat": category, **own}, tuple(map(build_tree, children)))


@pytest.fixture
def tree():
    return build_tree


@pytest.fixture(params=["compiled", "interpreted"])
def results(request):
    """Runs rules, and no built-in ones, on a tree: once in each way."""

    def run(rules, spec):
        program = Program(
            [parse(f"direction en-ko\n{rules}", "test.rules")], compiled=request.param == "compiled"
        )
        return derive(program, build_tree(spec), lambda term, word_class: None, "en")

    return run


@pytest.fixture
def rewrite(results):
    return lambda rules, spec: results(rules, spec)[0].tree.bracketed()
