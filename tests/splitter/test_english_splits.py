import pytest

from tm_assistant.splitter.clauses import Clause, Junction
from tm_assistant.splitter.joining import as_sentences
from tm_assistant.splitter.splitter import Splitter


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The file is saved, but the log is lost.", ["The file is saved.", "But the log is lost."]),
        ("Open the lid and remove the filter.", ["Open the lid.", "And remove the filter."]),
        ("The disk is full; free some space.", ["The disk is full.", "Free some space."]),
        ("It reads the file and returns a list.", ["It reads the file.", "And returns a list."]),
        ("The key is wrong, or os.stat has failed.", ["The key is wrong.", "Or os.stat has failed."]),
    ],
)
def test_compounds_split_between_their_clauses(text, expected):
    assert as_sentences(Splitter().split(text), "en") == expected


@pytest.mark.parametrize(
    "text",
    [
        "Open and close the file.",
        "The tool copies files, folders, and links.",
        "If the file exists and it is empty, the tool removes it.",
        "You can open the lid and remove the filter.",
        'It prints "the file is saved, but the log is lost" twice.',
        "The name and the size are shown.",
    ],
)
def test_lists_conditions_and_quotations_stay_whole(text):
    assert Splitter().split(text) == [Clause(text)]


def test_the_cursor_splits_at_any_conjunction_and_undoes_it():
    text = "You can open the lid or remove the filter."
    clauses = Splitter().toggle(text, 18)
    assert clauses == [Clause("You can open the lid."), Clause("Remove the filter.", Junction.OR, 24)]
    assert Splitter().toggle(text, 24, clauses) == [Clause(text)]
