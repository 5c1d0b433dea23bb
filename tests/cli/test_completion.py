import os
import shutil
import subprocess
import sys
from pathlib import Path

import click
import pytest
from click.shell_completion import BashComplete

from tm_assistant.cli import root

SOURCES = {"PYTHONPATH": str(Path(__file__).parents[2])}


@pytest.fixture
def offered(monkeypatch):
    """What Tab offers at the end of a line; `<file>` stands for the shell's own file names."""

    def complete(line):
        monkeypatch.setenv("COMP_WORDS", f"tma {line}")
        *words, begun = line.split(" ")
        items = BashComplete(root.tma, {}, "tma", "_TMA_COMPLETE").get_completions(words, begun)
        return [item.value if item.type == "plain" else f"<{item.type}>" for item in items]

    return complete


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("ba", ["backup"]),
        ("export ", ["glossary", "memory"]),
        ("backup --f", ["--force"]),
        ("terms --show w", ["weak"]),
        ("export memory --format tm", ["tmx"]),
        ("--db ", ["<file>"]),
        ("--db my.db import --no-mine a.tmx ", ["<file>"]),
        ("lexicon import ", ["<file>"]),
        ("export glossary --force ", ["<file>"]),
        ("align en.txt ", ["<file>"]),
        ("accept ", []),
    ],
)
def test_commands_options_choices_and_files_are_offered(offered, line, expected):
    assert offered(line) == offered(line) == expected  # The second comes from the cache.


def test_every_option_of_every_command_is_offered(offered):
    def check(words, command):
        names = {name for p in command.params for name in p.opts + p.secondary_opts if name.startswith("-")}
        hidden = {name for p in command.params if getattr(p, "hidden", False) for name in p.opts}
        assert set(offered(f"{words} -")) == names - hidden | {"-h", "--help"}
        for name, below in getattr(command, "commands", {}).items():
            check(f"{words} {name}", below)

    context = click.Context(root.tma)
    for name in root.tma.list_commands(context):
        check(name, root.tma.get_command(context, name))


def test_a_damaged_cache_is_made_again(offered, home):
    offered("backup --f")
    (home / "completion" / "backup.json").write_text("{")
    assert offered("backup --f") == ["--force"]


def test_tab_loads_no_engine(offered):
    offered("import ")
    ran = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "tm_assistant"],
        env=os.environ | SOURCES | {"_TMA_COMPLETE": "bash_complete", "COMP_CWORD": "2"},
        capture_output=True,
        text=True,
    )
    assert ran.stdout.strip() == "file,"
    assert not [name for name in ("numpy", "sqlite_utils", "lxml", "rich") if name in ran.stderr]


SETUPS = {
    "bash": (["--norc", "-i"], 'eval "$(tma completion bash)"'),
    "zsh": (["-f", "-i"], 'autoload -U compinit; compinit -u -D; eval "$(tma completion zsh)"'),
}
TYPED = "tma expo\tglo\t--forc\t용어\t"


@pytest.fixture
def environment(tmp_path):
    """With a `tma` on the path that completes as the real one, and otherwise records its arguments."""
    (program := tmp_path / "tma").write_text(
        f"""#!/bin/sh
        if [ -n "$_TMA_COMPLETE" ] || [ "$1" = completion ]; then exec "{sys.executable}" -m tm_assistant "$@"; fi
        printf '%s\\n' "$@" > arguments
        """
    )
    program.chmod(0o755)
    (tmp_path / "용어 모음.tbx").touch()
    path = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
    return os.environ | SOURCES | {"PATH": path, "HOME": str(tmp_path), "TERM": "vt100", "LC_ALL": "C.UTF-8"}


@pytest.mark.parametrize("shell", SETUPS)
def test_tab_works_in_a_real_shell(shell, environment, tmp_path):
    pty = pytest.importorskip("pty")
    if not shutil.which(shell) or (shell == "bash" and sys.platform == "darwin"):
        pytest.skip(f"needs a recent {shell}")
    options, setup = SETUPS[shell]
    keyboard, terminal = pty.openpty()
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), terminal)
    with subprocess.Popen(
        [shell, *options], cwd=tmp_path, env=environment, start_new_session=True, **streams
    ) as ran:
        try:
            os.write(keyboard, f"{setup}\n{TYPED}\nexit\n".encode())
            ran.wait(120)
        finally:
            ran.kill()
            os.close(keyboard)
            os.close(terminal)
    assert (tmp_path / "arguments").read_text("utf-8").splitlines() == [
        "export",
        "glossary",
        "--force",
        "용어 모음.tbx",
    ]


@pytest.mark.skipif(not shutil.which("fish"), reason="needs fish")
def test_tab_works_in_fish(environment, tmp_path):
    lines = ("tma expo", "tma export glossary --forc", "tma import 용어")
    script = "tma completion fish | source; " + "; ".join(f"complete -C '{line}'" for line in lines)
    ran = subprocess.run(
        ["fish", "-c", script], cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8"
    )
    assert [line.split("\t")[0] for line in ran.stdout.splitlines()] == ["export", "--force", "용어 모음.tbx"]
