"""Learning split rules: the translator's own, and the built-in ones."""

from dataclasses import dataclass
from pathlib import Path

from ..errors import TmaError
from ..formats.atomic import write_atomically
from ..splitter import learning, ranking
from ..splitter.builtin import RULES_FILE, builtin_examples, builtin_rules
from ..splitter.examples import Example
from ..splitter.files import format_rules
from ..splitter.learning import DEFAULT_POLICY, POLICIES, LearnedRule
from ..store import splits as store
from ..text.hangul import has_hangul
from . import splits
from .handle import Workspace
from .progress import Progress, silent


@dataclass(frozen=True)
class Lesson:
    """What came of learning."""

    examples: int
    rules: list[LearnedRule]
    dropped: list[LearnedRule]
    """Rules that made the drafts of stored sentences worse."""
    unexplained: list[Example]
    """Examples that hold for their own sentence only, since they split after no verb ending."""

    @property
    def summary(self) -> str:
        harmful = f", dropped as harmful: {len(self.dropped)}" if self.dropped else ""
        return f"Examples: {self.examples}. Rules beyond the built-in ones: {len(self.rules)}{harmful}."


def learn(workspace: Workspace, policy: int = DEFAULT_POLICY, progress: Progress = silent) -> Lesson:
    """Replace the translator's rules with those that their Korean examples teach now."""
    taught = [example for example in splits.examples(workspace).values() if has_hangul(example.text)]
    if not taught and all(listed.builtin for listed in splits.rules(workspace)):
        raise TmaError(
            "there are no Korean split examples yet. Split a sentence in Translate, or use `tma splits teach`"
        )
    progress("Learning split rules", 0, None)
    overruled = {example.text for example in taught}
    background = [example for example in builtin_examples() if example.text not in overruled]
    builtin = [learned.rule for learned in builtin_rules()]
    exceptions = learning.learn_exceptions(taught, builtin, POLICIES[policy], background)
    new = [
        learned
        for learned in learning.learn(taught, POLICIES[policy], background)
        if not any(rule.covers(learned.rule) for rule in builtin)
    ]
    measured = _measured(workspace, new, progress)
    kept = exceptions + ranking.rank_by_gain(measured)
    with workspace.action("learn split rules") as db:
        store.replace_rules(db, kept)
    return Lesson(len(taught), kept, list(filter(ranking.is_harmful, measured)), learning.unexplained(taught))


def _measured(workspace: Workspace, rules: list[LearnedRule], progress: Progress) -> list[LearnedRule]:
    return rules


def rebuild(path: Path = RULES_FILE, policy: int = DEFAULT_POLICY) -> list[LearnedRule]:
    """Learn the built-in rules from the shipped examples, which have no translations, and write them."""
    rules = learning.learn(builtin_examples(), POLICIES[policy])
    with write_atomically(path, force=True) as file:
        file.write(format_rules(rules).encode())
    builtin_rules.cache_clear()
    return rules
