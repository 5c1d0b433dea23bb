from tm_assistant.translate.display import word_diff


def test_a_word_diff_joins_neighbouring_changes():
    assert list(word_diff("Open the old file.", "Open the new folder.")) == [
        ("N", "Open the "),
        ("D", "old file"),
        ("I", "new folder"),
        ("N", "."),
    ]
