from tm_assistant.lexicon import starter_entries

CLASSES = {"n", "v", "adj", "adv", "name", "pron", "det", "num", "prep", "conj"}


def test_the_starter_lexicon_is_large_and_well_formed():
    entries = starter_entries()
    assert len({entry.en for entry in entries}) >= 5000
    assert {entry.word_class for entry in entries} <= CLASSES
    assert [e for e in entries if not e.ko or e.ko != e.ko.strip() or e.en != e.en.strip()] == []
    assert [e for e in entries if e.word_class == "v" and not e.ko.endswith("다")] == []
