"""What compiled and interpreted rules share while they run: values, and the limits that stop a loop."""

from collections.abc import Callable

from ..lexicon import Entry
from ..text.languages import Language
from .syntax import Rule, RuleError
from .tree import Node

Nodes = tuple[Node, ...]
Result = str | Nodes
"""What a name or a value stands for. It counts as true unless it is empty."""

Bindings = dict[str, Result]

LookUp = Callable[[str, str], Entry | None]
"""The best entry for a source word or phrase, given the word class wanted (empty for any), or None."""

Matcher = Callable[[Nodes, int, Bindings, "Run"], int]
"""Tries a rule at one place among sibling nodes: fills the bindings and returns the end, or returns 0."""

MOST_FIRINGS = 2_000
"""The built-in grammars fire under five times a word, so a phrase never comes near this."""
MOST_TRIES = 500_000
"""Places and divisions of `~` runs tried for one phrase: under a second of work."""
_LARGEST_TREE = 3_000
"""Nodes. A phrase of the longest kind has a few hundred."""
_DEEPEST_TREE = 150
"""Trees are walked by recursion, which must stay within Python's stack."""
_LONGEST_TEXT = 2_000
"""Characters in one feature. A rule that doubles a text would fill the memory long before it fired too often."""


class Run:
    """One phrase's passage through the rules."""

    __slots__ = ("look_up", "rule", "source", "tries")

    rule: Rule
    """The rule being tried, to be named if it has to be stopped."""

    def __init__(self, look_up: LookUp, source: Language) -> None:
        self.look_up, self.source = look_up, source
        self.tries = 0

    def count_try(self) -> None:
        self.tries += 1
        if self.tries > MOST_TRIES:
            raise self.stop("it tries too many ways to match; it may loop, or have too many `~`")

    def is_spent(self) -> bool:
        return self.tries > MOST_TRIES

    def check_length(self, result: Result) -> None:
        if len(result) > _LONGEST_TEXT:
            raise self.stop("the text that it builds keeps growing")

    def checked(self, node: Node) -> Node:
        if node.size > _LARGEST_TREE or node.depth > _DEEPEST_TREE:
            raise self.stop("it loops, and the tree keeps growing")
        return node

    def stop(self, cause: str) -> RuleError:
        return RuleError(self.rule.at, f"rule `{self.rule.name}` was stopped: {cause}")


def target_of(entry: Entry, source: Language) -> str:
    return entry.ko if source == "en" else entry.en


def feature_of(result: Result, feature: str) -> str:
    """Of several nodes, the feature of the first; of none, or of a text, nothing."""
    return result[0].features.get(feature, "") if result and not isinstance(result, str) else ""


def text_of(result: Result) -> str:
    """Nodes stand for their words in the source."""
    if isinstance(result, str):
        return result
    return " ".join(word for node in result for leaf in node.leaves() if (word := leaf["word"]))
