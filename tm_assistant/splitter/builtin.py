"""The examples that ship with the project, and the rules learned from them."""

from functools import cache

from ..resources import DATA
from .examples import Example
from .files import parse_examples, parse_rules
from .learning import LearnedRule

EXAMPLES_FILE = DATA / "splits" / "examples.tsv"
RULES_FILE = DATA / "splits" / "rules.jsonl"


def builtin_examples() -> list[Example]:
    return parse_examples(EXAMPLES_FILE.read_text(encoding="utf-8"), EXAMPLES_FILE)


@cache
def builtin_rules() -> tuple[LearnedRule, ...]:
    return tuple(parse_rules(RULES_FILE.read_text(encoding="utf-8"), RULES_FILE))
