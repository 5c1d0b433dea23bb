from tm_assistant.store import pairs
from tm_assistant.workspace import Workspace, demo


async def test_the_statistics_fit_80_columns(start, workspace):
    demo.build(workspace)
    async with start(size=(80, 30)) as user:
        await user.command("stats")
        assert "Sentence pairs" in user.text and "Term coverage" in user.text
        assert any("All occurrences" in line and "░" in line for line in user.lines)
        await user.press("escape")
        assert "Term coverage" not in user.text


async def test_a_backup_asks_before_it_replaces_a_file(start, remember, folder):
    remember(("Open the file.", "파일을 여십시오."))
    async with start() as user:
        await user.command("backup")
        await user.press("enter")
        assert "Backed up to" in user.text and "To restore it" in user.text
        await user.press("escape")
        (copy,) = folder.glob("test-2*.db")
        copy.write_text("older")
        await user.command("backup")
        await user.press("enter")
        assert "Replace" in user.text and copy.read_text() == "older"
        await user.press("enter")
    with Workspace(copy) as restored:
        assert pairs.count(restored.db) == 1
