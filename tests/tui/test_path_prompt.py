from tm_assistant.tui.path_prompt import completions, typed_path


def test_completion_puts_folders_first_and_ignores_case(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "Manual.tmx").touch()
    (tmp_path / ".hidden").touch()
    (tmp_path / "memories").mkdir()
    assert [name.rstrip("/\\") for name in completions("m")] == ["memories", "Manual.tmx"]
    assert len(completions("")) == 2 and completions("nowhere/") == []


def test_a_dropped_file_loses_its_quotes():
    assert typed_path("'my file.tmx' ").name == "my file.tmx"
