from tm_assistant.store import pairs
from tm_assistant.workspace.memory.importing import import_files


async def test_an_import_is_listed_removed_and_brought_back(start, workspace, write):
    files = {"manual.tsv": "Open\t열기\n", "[sic] letters.tsv": "Open\t열기\nSave\t저장\n"}
    for name, text in files.items():
        import_files(workspace, [write(name, text)])
    async with start() as user:
        await user.command("origins")
        await user.press("down")
        assert "[sic] letters.tsv" in user.text and "2 pairs" in user.text
        await user.press("d")
        assert "Remove [sic] letters.tsv (2 pairs)?" in user.text
        await user.press("escape")
        assert pairs.count(workspace.db) == 2
        await user.press("d", "enter")
        assert "1 removed, 1 kept" in user.text
        assert pairs.count(workspace.db) == 1
        await user.press("u")
        assert pairs.count(workspace.db) == 2


async def test_with_no_imports_there_is_nothing_to_remove(start):
    async with start() as user:
        await user.command("origins")
        await user.press("d")
        assert "Nothing is imported yet." in user.text and "Remove " not in user.text
