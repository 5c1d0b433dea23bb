"""Split a compound sentence into short ones.

TEXT is a Korean or an English sentence, or - for one on each line of stdin.
`tma splits` shows and teaches the rules.
"""

import click

from ...splitter.joining import as_sentences
from ...text.languages import detect_language
from ...workspace.rules import splits
from ..common import optional_workspace, texts
from ..options import json_option
from ..output import say, say_json


@click.command("split", help=__doc__)
@click.argument("text")
@json_option
def command(text: str, as_json: bool) -> None:
    with optional_workspace() as workspace:
        splitter = splits.splitter(workspace)
    for line in texts(text):
        clauses = splitter.split(line)
        sentences = as_sentences(clauses, detect_language(line))
        if as_json:
            described = [{"text": c.text, "junction": c.junction, "start": c.start} for c in clauses]
            say_json({"input": line, "sentences": sentences, "clauses": described})
        elif text == "-":
            say(" ".join(sentences))
        else:
            for sentence in sentences:
                say(sentence)
