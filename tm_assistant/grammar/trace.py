"""A translation's steps as text, for the command line and the Rules screen alike."""

from collections.abc import Iterator
from pathlib import Path

from .engine import Application
from .tree import Node

_INDENT = "  "


def heading(step: Application) -> str:
    """`transfer › nouns › a-of-b (4-nouns.rules:97): A of B → B의 A`."""
    rule = step.rule
    where = f"{' › '.join((*step.groups, rule.name))} ({Path(rule.at.file).name}:{rule.at.line})"
    return f"{where}: {rule.description}" if rule.description else where


def outline(tree: Node, width: int) -> list[str]:
    """The tree in brackets, with each phrase that does not fit the width broken into its parts."""
    whole = tree.bracketed()
    if len(whole) <= width or not tree.children:
        return [whole]
    parts = [_INDENT + line for child in tree.children for line in outline(child, width - len(_INDENT))]
    return [f"({tree.label()}", *parts[:-1], f"{parts[-1]})"]


def changed_phrase(step: Application) -> tuple[Node, Node]:
    """The smallest phrase that holds all that the step changed, before and after."""
    before, after = step.before, step.after
    while before.features == after.features and len(before.children) == len(after.children):
        differing = [pair for pair in zip(before.children, after.children, strict=True) if pair[0] != pair[1]]
        if len(differing) != 1 or not all(node.children for node in differing[0]):
            break
        before, after = differing[0]
    return before, after


def step_lines(step: Application, width: int) -> Iterator[str]:
    yield heading(step)
    for title, tree in (("before", step.before), ("after", step.after)):
        margin = f"{_INDENT}{title:<7}"
        for line in outline(tree, width - len(margin)):
            yield margin + line
            margin = " " * len(margin)
