"""The trees that rules match and build."""

from collections.abc import Iterator, Mapping

_PRIVATE = frozenset({"cat", "lemma", "text", "word", "class", "tag", "at", "clings", "can", "usually"})
"""Features that every word has, and that a label shows in its own way or not at all."""


class Node:
    """A word or a phrase. It never changes, so a trace and the alternative results share their subtrees.

    Features are strings; one that is not set reads as empty. `cat` is the category.
    """

    __slots__ = ("cat", "children", "depth", "features", "marks", "size")

    def __init__(self, features: Mapping[str, str], children: tuple["Node", ...] = ()) -> None:
        self.features = features
        self.children = children
        self.cat = features.get("cat", "")
        marks = {self.cat, lemma_mark(features.get("lemma", ""))}
        size, depth = 1, 0
        for child in children:
            marks |= child.marks
            size += child.size
            if child.depth > depth:
                depth = child.depth
        self.marks: set[str] = marks
        """The categories and lemmas in this subtree: a rule that needs another one need not look here."""
        self.size: int = size
        self.depth: int = depth + 1

    def __getitem__(self, feature: str) -> str:
        return self.features.get(feature, "")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Node) and (self.features, self.children) == (other.features, other.children)

    def __repr__(self) -> str:
        return self.bracketed()

    def having(self, feature: str, value: str) -> "Node":
        return Node({**self.features, feature: value}, self.children)

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, from left to right."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += node.children[::-1]

    def leaves(self) -> list["Node"]:
        return [node for node in self.walk() if not node.children]

    def label(self) -> str:
        """`np`, `n:file=파일` or `v:open=열다{form=VBN}`."""
        source, text = ("", "") if self.children else (self["lemma"], self["text"])
        label = self.cat + (f":{source}" if source else "") + (f"={text}" if text and text != source else "")
        shown = [f"{name}={value}" for name, value in self.features.items() if value and name not in _PRIVATE]
        return f"{label}{{{' '.join(shown)}}}" if shown else label

    def bracketed(self) -> str:
        """The tree on one line, in the notation of patterns."""
        if not self.children:
            return self.label()
        return f"({self.label()} {' '.join(child.bracketed() for child in self.children)})"


def lemma_mark(lemma: str) -> str:
    return "[" + lemma
