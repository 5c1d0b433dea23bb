"""Print the script that completes tma's commands in a shell.

\b
bash, in ~/.bashrc:  eval "$(tma completion bash)"
zsh, in ~/.zshrc:    eval "$(tma completion zsh)"
fish, once:          tma completion fish > ~/.config/fish/completions/tma.fish
"""

import click
from click.shell_completion import get_completion_class


@click.command("completion", help=__doc__)
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
def command(shell: str) -> None:
    completer = get_completion_class(shell)
    assert completer is not None
    root = click.get_current_context().find_root().command
    click.echo(completer(root, {}, "tma", "_TMA_COMPLETE").source())
