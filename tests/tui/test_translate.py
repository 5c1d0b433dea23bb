import pytest

from tm_assistant.grammar import loading
from tm_assistant.workspace.terminology import review


@pytest.fixture(autouse=True)
def memory(remember):
    remember(("Open the file.", "파일을 여십시오."), ("Close all windows.", "모든 창을 닫으십시오."))


async def test_a_draft_is_explained_accepted_and_undone(start, workspace, texts):
    review.accept(workspace, "folder", "폴더")
    async with start("translate") as user:
        await user.enter("Open the folder.")
        for shown in (
            "66% Open the [-file][+folder].",
            "[폴더]를 여십시오.",
            "(approved term)",
            "folder → 폴더 ✓",
        ):
            assert shown in user.text
        await user.press("enter")
        assert texts()[2:] == [("Open the folder.", "폴더를 여십시오.")]
        await user.enter("Open the folder.")
        assert "exact match" in user.text
        await user.press("u")
        assert texts()[2:] == [] and "repaired from pair 1" in user.text


async def test_an_edit_is_checked_against_the_terms_and_stored(start, workspace, texts):
    review.accept(workspace, "folder", "폴더")
    async with start("translate") as user:
        await user.enter("Open the folder.")
        await user.press("3", "ctrl+u")
        await user.type("[/b] 여세요.")
        assert "✗ missing" in user.text
        await user.press("escape")
        assert "edited by you" in user.text
        await user.press("enter")
    assert texts()[2:] == [("Open the folder.", "[/b] 여세요.")]


async def test_a_rejected_draft_stays_away_after_a_restart(start):
    async with start("translate") as user:
        await user.enter("Open the folder.")
        await user.press("2")
    async with start("translate") as user:
        await user.enter("Open the folder.")
        assert "66%" in user.text and "폴더]를 여십시오" not in user.text


async def test_a_file_is_resumed_undone_and_saved(start, tmp_path):
    path = tmp_path / "guide.txt"
    path.write_text("Open the folder. Close all windows.\nOpen the folder.\n", encoding="utf-8")
    async with start("translate") as user:
        await user.command("Translate a file")
        await user.type(str(path))
        await user.press("enter", "enter")
    async with start("translate", size=(140, 40)) as user:
        assert "guide.txt · 2 of 3 · 1 done" in user.text and "1 ✓ Open the folder." in user.text
        await user.press("enter", "u")
        assert "2 of 3 · 1 done" in user.text
        await user.press("space")
        assert "exact match" in user.text
        await user.press("enter", "ctrl+s", "enter")
        assert "Saved guide.ko.txt, with 1 segment unfinished." in user.text
    assert (tmp_path / "guide.ko.txt").read_text(
        encoding="utf-8"
    ) == "폴더를 여십시오. Close all windows.\n폴더를 여십시오.\n"
    path.unlink()
    async with start("translate") as user:
        # The path may wrap anywhere.
        assert (
            "guide.txt" in "".join(line.strip() for line in user.lines[-5:]) and "Type or paste" in user.text
        )


async def test_a_faulty_rule_file_is_named_and_drafts_go_on(start):
    path = loading.user_folder() / "mine.rules"
    path.parent.mkdir(parents=True)
    path.write_text("this is no rule {", encoding="utf-8")
    async with start("translate") as user:
        await user.enter("Open the folder.")
        assert "Drafted without the grammar" in user.text and "[폴더]를 여십시오." in user.text


async def test_the_threshold_is_set_by_key(start):
    async with start("translate") as user:
        await user.enter("Open the folder.")
        await user.press("f", "ctrl+u", "0", "enter")
        assert "from 1 to 100" in user.text
        await user.press("ctrl+u", "9", "0", "enter")
        assert "No match of 90% or more." in user.text and "folder → 폴더" in user.text


async def test_clauses_show_their_matches_and_the_split_can_be_undone(start):
    async with start("translate") as user:
        await user.enter("파일을 여시고 모든 창을 닫으십시오.")
        assert "Clause 2 모든 창을 닫으십시오." in user.text and "joined from clauses" in user.text
        await user.press("s")
        assert "The sentence stays whole." in user.text and "Clause 2" not in user.text
        await user.press("s")
        assert "Clause 2" in user.text


async def test_the_concordance_marks_both_sides_and_counts(start, remember, monkeypatch):
    monkeypatch.setattr(
        "tm_assistant.tui.concordance._TYPING_PAUSE", 3600
    )  # So that it is Enter that searches.
    remember(("Two files differ.", "두 문서가 다릅니다."), ("Copy a file.", "파일을 복사합니다."))
    async with start("glossary") as user:
        await user.press("ctrl+f")
        await user.enter("file")
        assert "3 pairs · 파일 2" in user.text
        assert {"files", "file", "파일"} <= set(user.marked)
        await user.press("tab")
        assert "[파일] 2" in user.text and "Two files" not in user.text


async def test_accepting_says_that_doubts_were_left_and_undo_works_from_the_blank_source(start, texts):
    async with start("translate") as user:
        await user.enter("Open the zorblax.")
        await user.press("enter")
        assert "1 doubt unchecked. ^Z undoes it." in user.text
        await user.press("ctrl+z")
        assert texts()[2:] == []


async def test_korean_typed_outside_a_field_points_to_the_editor(start):
    async with start("translate") as user:
        await user.enter("Open the folder.")
        await user.type("폴더")
        assert "3 lets you type" in user.text


async def test_every_screen_is_reached_from_the_source_of_a_file(start, tmp_path):
    (tmp_path / "job.txt").write_text("Open the folder.\n", encoding="utf-8")
    async with start("translate") as user:
        await user.press("ctrl+o")
        await user.type(str(tmp_path / "job.txt"))
        await user.press("enter", "escape", "f6")
        assert user.app.current_mode == "rules"


async def test_inline_tags_are_shown_typed_and_kept_out_of_the_memory(start, tmp_path, texts):
    unit = "<trans-unit id='1'><source>Open the <g id='1'>big</g> file.</source></trans-unit>"
    file = f"<xliff><file source-language='en' target-language='ko'><body>{unit}</body></file></xliff>"
    (tmp_path / "job.xlf").write_text(file, encoding="utf-8")
    async with start("translate") as user:
        await user.press("ctrl+o")
        await user.enter(str(tmp_path / "job.xlf"))
        assert "Open the <1>big<2> file." in user.text
        await user.press("3", "end", "ctrl+u")
        await user.enter("<1>큰 파일을 여십시오.")
        assert "each of the tags once" in user.text and texts()[2:] == []
        await user.press("home", "right", "right", "right", "right")
        await user.type("<2>")
        await user.press("enter", "ctrl+s", "enter")
    assert texts()[2:] == [("Open the big file.", "큰 파일을 여십시오.")]
    assert "<g id='1'>큰</g> 파일을" in (tmp_path / "job.ko.xlf").read_text(encoding="utf-8")


async def test_skipping_asks_before_it_drops_an_edit(start):
    async with start("translate") as user:
        await user.enter("Open the folder.")
        await user.press("3")
        await user.type("!")
        await user.press("escape", "space")
        assert "Drop the translation" in user.text
        await user.press("escape")
        assert "edited by you" in user.text


async def test_saving_again_asks_only_if_the_copy_was_changed_elsewhere(start, tmp_path):
    (tmp_path / "job.txt").write_text("Open the folder.\n", encoding="utf-8")
    async with start("translate") as user:
        await user.press("ctrl+o")
        await user.enter(str(tmp_path / "job.txt"))
        await user.press("enter", "ctrl+s", "enter", "ctrl+s", "enter")
        assert "Replace it?" not in user.text
        (tmp_path / "job.ko.txt").write_text("mended elsewhere", encoding="utf-8")
        await user.press("ctrl+s", "enter")
        assert "Replace it?" in user.text
