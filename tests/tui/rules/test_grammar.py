from contextlib import asynccontextmanager

import pytest

PHRASE = "the size of the buffer"


@pytest.fixture
def pane(start):
    @asynccontextmanager
    async def opened(phrase=PHRASE):
        async with start("rules") as user:
            await user.app.screen.show_pane("grammar")
            await user.enter(phrase)
            yield user

    return opened


@pytest.fixture
def own(home):
    (home / "grammar").mkdir(parents=True)
    return home / "grammar" / "en-ko.rules"


async def test_a_phrase_shows_its_result_and_the_tree_around_each_step(pane):
    async with pane() as user:
        assert "→ 버퍼의 크기" in user.text
        await user.press("end")
        assert "a-of-b" in user.cursor_line
        before, after = user.text.split("│after")
        assert "(pp" in before
        assert "particle=의" in after


async def test_a_built_in_rule_is_edited_as_a_copy_tried_at_once_and_saved(pane, home, tma):
    async with pane() as user:
        await user.press("end", "3")
        assert "rule a-of-b" in user.text
        await user.press("down", "down", "down", "end")
        await user.type(' "값"')
        assert "→ 버퍼의 크기 값" in user.text
        assert "a-of-b *" in user.text
        assert not home.joinpath("grammar").exists()
        await user.press("ctrl+s")
        assert "not saved" not in user.text
    assert tma("grammar", "apply", PHRASE).stdout == "버퍼의 크기 값\n"


async def test_a_mistake_is_shown_as_typed_is_not_saved_and_is_not_dropped_unasked(pane, own):
    async with pane("a widget [/b]") as user:
        await user.press("a")
        assert "→ 위젯" in user.text
        await user.type("]")
        assert "! en-ko.rules, line 3, column 1: expected" in user.text
        await user.press("ctrl+s", "escape", "escape")
        assert not own.exists()
        assert "Discard the changes to en-ko.rules?" in user.text
        await user.press("enter")
        assert "my-rule-1" not in user.text


async def test_a_faulty_file_opens_at_its_mistake_and_a_change_elsewhere_is_noticed(pane, own):
    own.write_text("direction en-ko\nrule spin repeat { match n! }\n", encoding="utf-8")
    async with pane() as user:
        assert "rule `spin` was stopped" in user.text
        await user.press("3")
        await user.type("#")
        assert "→ 버퍼의 크기" in user.text
        own.write_text("direction en-ko\n", encoding="utf-8")
        await user.press("ctrl+s")
        assert "changed by another program" in user.text


async def test_a_rule_is_switched_off_or_found_by_name(pane):
    async with pane("Delete the file") as user:
        await user.press("end", "2")
        assert "off action-noun" in user.text
        assert "→ 파일 삭제하기" in user.text
        await user.press("ctrl+o")
        await user.enter("counter-for-people")
        assert 'counter.text := "명"' in user.text
