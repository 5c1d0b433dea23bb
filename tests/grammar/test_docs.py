"""Each console example of docs/grammar.md, run with the rules and the Python that stand right above it."""

import os
import re
import shlex
from pathlib import Path

import pytest

from tm_assistant.grammar import functions

PAGE = (Path(__file__).parents[2] / "docs" / "grammar.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(
    r"(?:```python\n([^`]*)```\n)?(?:```rules\n([^`]*)```\n)?```console\n(.*?)```", PAGE, re.DOTALL
)


@pytest.mark.parametrize(("python", "rules", "console"), EXAMPLES, ids=range(len(EXAMPLES)))
def test_example(python, rules, console, tma, home, monkeypatch):
    monkeypatch.setattr(functions, "_host", {})
    exec(python)
    folder = home / "grammar"
    if rules:
        folder.mkdir(parents=True)
        (folder / "house.rules").write_text(rules, encoding="utf-8")
    for command, printed in re.findall(r"\$ tma (.*)\n(.*)\n", console):
        assert tma(*shlex.split(command)).output.replace(f"{folder}{os.sep}", "").strip() == printed


def test_no_rules_go_untried_and_no_function_unmentioned():
    assert sum(bool(rules) for _, rules, _ in EXAMPLES) == PAGE.count("```rules")
    assert [name for name in functions._built_in if f"`{name}(" not in PAGE] == []
