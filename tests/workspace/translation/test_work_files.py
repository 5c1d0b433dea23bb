import pytest

from tm_assistant.workspace import history
from tm_assistant.workspace.translation import work_files


@pytest.fixture
def opened(workspace, tmp_path):
    def open_(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return work_files.open_file(workspace, tmp_path / name)

    return open_


def test_a_correction_replaces_the_pair_and_undo_brings_it_back(workspace, opened, texts):
    work = work_files.accept(workspace, opened("a.txt", "Open it."), 0, "여시오.")
    work_files.accept(workspace, work, 0, "여세요.")
    assert texts() == [("Open it.", "여세요.")]
    history.undo(workspace)
    assert texts() == [("Open it.", "여시오.")]


def test_a_correction_keeps_a_pair_that_the_memory_or_another_segment_has(workspace, opened, store, texts):
    store(("Shut it.", "닫으시오."))
    work = opened("a.txt", "Open it.\nOpen it.\nShut it.")
    for at, target in ((0, "여시오."), (1, "여시오."), (2, "닫으시오."), (0, "여세요."), (2, "닫으세요.")):
        work = work_files.accept(workspace, work, at, target)
    assert sorted(ko for _, ko in texts()) == ["닫으세요.", "닫으시오.", "여세요.", "여시오."]


def test_a_segment_is_unfinished_until_its_tags_are_placed(workspace, opened, texts):
    source = "Open the <g id='1'>new</g> <g id='2'>folder</g> now."
    unit = f"<trans-unit id='1'><source>{source}</source></trans-unit>"
    work = opened("a.xlf", f"<xliff><file source-language='en'><body>{unit}</body></file></xliff>")
    assert work.segments[0].tags.marked == "Open the <1>new<2> <3>folder<4> now."
    work = work_files.accept(workspace, work, 0, "새 폴더를 여세요.")
    assert (work.done, work.with_tags_left) == (0, 1)
    work = work_files.accept(workspace, work, 0, "<1>새<2> <3>폴더<4>를 여세요.")
    assert (work.done, work.with_tags_left) == (1, 0)
    assert texts() == [("Open the new folder now.", "새 폴더를 여세요.")]
