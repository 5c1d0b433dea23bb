from tm_assistant.workspace import overview
from tm_assistant.workspace.terminology import glossary
from tm_assistant.workspace.terminology.glossary import Wording


async def test_an_import_is_reported_and_mined(start, folder):
    rows = "We buy a phablet.\t패블릿(phablet)을 산다.\nOpen the file.\t파일을 여십시오.\nNo Korean here.\t\n"
    (folder / "[b]메모리.tsv").write_text(rows, encoding="utf-8")
    async with start() as user:
        await user.command("import mem")
        await user.press("tab", "enter", "enter")
        assert "[b]메모리.tsv: 2 added, 0 duplicate, 1 skipped" in user.text and "line 3" in user.text
        await user.press("escape")
        assert "phablet" in user.cursor_line


async def test_a_bad_file_is_named_and_the_form_stays(start, folder, workspace):
    (folder / "empty.csv").touch()
    async with start() as user:
        await user.command("import mem")
        await user.enter("empty")
        assert "empty: there is no such file" in user.text
        await user.press("down", "enter", "enter")
        assert "empty.csv: is empty" in user.text and "Encoding" in user.text
    assert overview.overview(workspace).pairs == 0


async def test_a_glossary_is_imported_from_its_screen(start, folder):
    (folder / "terms.csv").write_text("en,ko\nwafer,웨이퍼\n", encoding="utf-8")
    async with start("glossary") as user:
        await user.press("ctrl+o", "tab", "enter", "enter")
        assert "웨이퍼" in user.cursor_line and "from terms.csv" in user.text


async def test_export_asks_before_it_replaces_a_file(start, folder, workspace):
    glossary.add(workspace, Wording("wafer", "웨이퍼"))
    (target := folder / "test-glossary.tbx").write_text("old")
    async with start("glossary") as user:
        await user.press("ctrl+s", "enter", "enter")
        assert "exists. Replace it?" in user.text
        await user.press("escape")
        assert target.read_text() == "old"
        await user.press("enter", "enter", "enter")
        assert "1 term written" in user.text
    assert "<term>웨이퍼</term>" in target.read_text(encoding="utf-8")


async def test_the_name_of_the_file_can_choose_the_format(start, folder, remember):
    remember(("Open the file.", "파일을 여십시오."))
    async with start() as user:
        await user.command("export mem")
        await user.press("enter", "ctrl+u")
        await user.enter("out.tsv")
    assert "Open the file.\t파일을 여십시오." in (folder / "out.tsv").read_text(encoding="utf-8")
