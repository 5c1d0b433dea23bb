"""Aligning documents from the command palette."""

import os
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ..workspace import Progress
from .dialogs import Confirm, Report
from .parts import Command
from .path_prompt import PathPrompt
from .text import counted

if TYPE_CHECKING:
    from ..workspace.aligning import AlignedDocument, Alignment, Stored
    from .app import Shell

_TITLE = "Align documents"


def _ask_for_english(shell: "Shell") -> None:
    hint = "TXT, Markdown, HTML or DOCX, or a folder of them."
    shell.push_screen(PathPrompt("Align: the English document", partial(_ask_for_korean, shell), hint=hint))


def _ask_for_korean(shell: "Shell", en: Path) -> None:
    beside = f"{en.parent}{os.sep}" if en.parent.name else ""
    hint = f"The translation of {en.name}."
    shell.push_screen(PathPrompt("Align: the Korean document", partial(_align, shell, en), beside, hint=hint))


def _align(shell: "Shell", en: Path, ko: Path) -> None:
    def work(progress: Progress) -> "Alignment":
        from ..workspace.aligning import align

        return align(shell.workspace, en, ko, progress=progress)

    shell.run_long(_TITLE, work, partial(_aligned, shell))


def _aligned(shell: "Shell", alignment: "Alignment") -> None:
    notes = alignment.warnings + alignment.failures
    if related := [document for document in alignment.documents if document.is_related]:
        if len(related) < len(alignment.documents):
            notes.append("Documents that look unrelated were not stored.")
        _store(shell, related, notes)
    elif alignment.documents:
        question = "\n".join([*notes, "Store their sentences all the same, as doubtful pairs?"])
        shell.push_screen(Confirm(question, partial(_store, shell, alignment.documents, []), _TITLE))
    else:
        shell.push_screen(Report(_TITLE, notes))


def _store(shell: "Shell", documents: list["AlignedDocument"], notes: list[str]) -> None:
    from ..workspace.aligning import store

    def stored(counts: "Stored") -> None:
        shell.say(str(counts))
        if counts.doubtful:
            notes.append(
                f"The Corpus screen has {counted(counts.doubtful, 'doubtful pair')} for you to settle."
            )
        if notes:
            shell.push_screen(Report(_TITLE, [str(counts), *notes]))

    shell.commit(partial(store, shell.workspace, documents), stored)


COMMANDS = [Command(_TITLE, "Make sentence pairs from a document and its translation", _ask_for_english)]
