"""Runs a program on a tree, and ranks the results where rules offer alternatives."""

from collections import Counter, deque
from collections.abc import Sequence
from dataclasses import dataclass

from ..text.languages import Language
from .program import Block, Fork, KeyedRules, Linked, Program, Ready
from .rewriting import Rewriting
from .runtime import MOST_FIRINGS, Bindings, LookUp, Nodes, Run
from .syntax import Mode, Rule, RuleError
from .tree import Node

MOST_RESULTS = 8
"""Each alternative result costs one more passage through the rules."""

_DEEPEST_CALLS = 60
"""Groups within groups. The built-in ones go three deep, so only a group that calls itself gets here."""


@dataclass(frozen=True, slots=True)
class Application:
    """One step of a trace: a rule, and the whole tree before and after it."""

    rule: Rule
    groups: tuple[str, ...]
    """The grammar, then the groups through which the rule was reached."""
    quiet: bool
    before: Node
    after: Node


@dataclass(frozen=True, slots=True)
class Derivation:
    tree: Node
    score: float
    steps: tuple[Application, ...]


def derive(program: Program, tree: Node, look_up: LookUp, source: Language) -> list[Derivation]:
    """The result trees, the highest score first. Among equals, earlier alternatives win."""
    results: list[Derivation] = []
    waiting: deque[tuple[int, ...]] = deque([()])
    while waiting and len(results) < MOST_RESULTS:
        forced = waiting.popleft()
        passage = _Passage(tree, Run(look_up, source), forced)
        for grammar in program.grammars:
            passage.run_block(grammar)
        results.append(Derivation(passage.tree, passage.score, tuple(passage.steps)))
        taken = tuple(ranked[0] for ranked in passage.choices)
        for at in range(len(forced), min(len(taken), len(forced) + MOST_RESULTS)):
            waiting += [(*taken[:at], other) for other in passage.choices[at][1:]]
    return sorted(results, key=lambda result: -result.score)


class _Passage:
    """One way through the rules: `forced` alternatives first, then the best-scored one of each rule."""

    def __init__(self, tree: Node, run: Run, forced: Sequence[int]) -> None:
        self.tree, self._run, self._forced = tree, run, forced
        self.score = 0.0
        self.steps: list[Application] = []
        self.choices: list[list[int]] = []
        """For each choice met: the alternative taken, then those left."""
        self._blocks: list[Block] = []
        self._fired: list[Rule] = []
        self._calls = 0
        self._spent = False
        """Whether the rule being applied is a `once` rule that has fired."""

    def run_block(self, block: Block) -> bool:
        self._blocks.append(block)
        group = block.group
        fired = again = self._run_steps(block.steps, group.first_only)
        while again and group.repeats:
            again = self._run_steps(block.steps, group.first_only)
        self._blocks.pop()
        return fired

    def _run_steps(self, steps: Sequence[Linked], first_only: bool) -> bool:
        self._calls += 1
        self._run.tries += 1
        if self._calls > _DEEPEST_CALLS or self._run.is_spent():
            raise self._endless_calls()
        fired = False
        for step in steps:
            if isinstance(step, Ready):
                fired |= self._apply(step)
            elif isinstance(step, Block):
                fired |= self.run_block(step)
            elif isinstance(step, Fork):
                tried = self._run_steps([step.tried], first_only)
                fired |= self._run_steps(step.then if tried else step.otherwise, first_only) or tried
            else:
                fired |= self._apply_keyed(step, first_only)
            if fired and first_only:
                break
        self._calls -= 1
        return fired

    def _endless_calls(self) -> RuleError:
        group = self._blocks[-1].group
        last = f" (the last rule to fire was `{self._fired[-1].name}`)" if self._fired else ""
        return RuleError(group.at, f"group `{group.name}` was stopped: it is called without end{last}")

    def _apply_keyed(self, keyed: KeyedRules, first_only: bool) -> bool:
        fired = False
        waiting = keyed.called_for(self.tree, 0)
        while waiting and not (fired and first_only):
            number = waiting.pop(0)
            if self._apply(Ready.interpreted(keyed.rules[number])):
                fired, waiting = True, keyed.called_for(self.tree, number + 1)
        return fired

    def _apply(self, ready: Ready) -> bool:
        before = self.tree
        for need in ready.compiled.needs:
            if need.isdisjoint(before.marks):
                return False
        self._run.rule, self._spent, count = ready.rule, False, len(self._fired)
        roots = self._rewrite(ready, (), (before,))
        if len(self._fired) == count:
            return False
        self.tree = roots[0] if len(roots) == 1 else self._run.checked(Node(before.features, roots))
        groups = [block.group for block in self._blocks]
        names, quiet = tuple(group.name for group in groups), any(group.quiet for group in groups)
        self.steps.append(Application(ready.rule, names, quiet, before, self.tree))
        return True

    def _rewrite(self, ready: Ready, parent: Nodes, nodes: Nodes) -> Nodes:
        """The siblings after the rule has been through them, the innermost phrases first."""
        needs = ready.compiled.needs
        for at, node in enumerate(nodes):
            if node.children and not self._spent and not (needs and needs[0].isdisjoint(node.marks)):
                children = self._rewrite(ready, (node,), node.children)
                if children is not node.children:
                    nodes = (*nodes[:at], self._run.checked(Node(node.features, children)), *nodes[at + 1 :])
        rule, openers, match = ready.rule, ready.compiled.openers, ready.compiled.match
        at = 0
        while at < len(nodes) and not self._spent:
            if not openers or nodes[at].cat in openers:
                self._run.count_try()
                bound: Bindings = {
                    "before": nodes[max(at - 1, 0) : at],
                    "parent": parent,
                    "top": (self.tree,),
                }
                if end := match(nodes, at, bound, self._run):
                    made = self._fire(rule, bound)
                    nodes = (*nodes[:at], *made, *nodes[end:])
                    at = 0 if rule.mode is Mode.REPEAT else at + len(made)
                    continue
            at += 1
        return nodes

    def _fire(self, rule: Rule, bound: Bindings) -> Nodes:
        self._fired.append(rule)
        if len(self._fired) > MOST_FIRINGS:
            self._run.rule = Counter(self._fired).most_common(1)[0][0]
            raise self._run.stop("it loops, firing again and again on one phrase")
        self._spent = rule.mode is Mode.ONCE
        rewriting = Rewriting(rule, bound, self._run)
        made = rewriting.result(rule.alternatives[self._choose(rule)] if rule.alternatives else None)
        self.score += rewriting.points
        return made

    def _choose(self, rule: Rule) -> int:
        if len(rule.alternatives) == 1:
            return 0
        if len(self.choices) < len(self._forced):
            ranked = [self._forced[len(self.choices)]]
        else:
            ranked = sorted(range(len(rule.alternatives)), key=lambda n: -rule.alternatives[n].points)
        self.choices.append(ranked)
        return ranked[0]
