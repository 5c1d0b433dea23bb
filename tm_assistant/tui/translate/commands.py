"""The palette's way to the Translate screen."""

from dataclasses import dataclass

from ..parts import Command


@dataclass(frozen=True, slots=True)
class OpenFile:
    """Asks the Translate screen to ask for a file."""


COMMANDS = [
    Command(
        "Translate a file",
        "Go through text, TSV, XLIFF or PO sentence by sentence",
        lambda shell: shell.open("translate", OpenFile()),
    )
]
