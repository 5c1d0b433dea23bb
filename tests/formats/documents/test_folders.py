from tm_assistant.formats.documents.folders import pair_folders


def make(folder, names):
    for name in names.split():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).touch()


def names(folder, pairing):
    return [" ".join(path.relative_to(folder).as_posix() for path in pair) for pair in pairing.pairs]


def test_documents_are_paired_by_name_whatever_the_format_and_language_mark(tmp_path):
    make(tmp_path / "en", "10.txt 2.txt 2.md sub/Guide_en.docx alone.txt logo.png .hidden.txt ~$lock.docx")
    make(tmp_path / "ko", "10.txt 2.txt 2.md sub/guide.ko-KR.html")
    pairing = pair_folders(tmp_path / "en", tmp_path / "ko")
    assert names(tmp_path, pairing) == [
        "en/2.md ko/2.md",
        "en/2.txt ko/2.txt",
        "en/10.txt ko/10.txt",
        "en/sub/Guide_en.docx ko/sub/guide.ko-KR.html",
    ]
    assert [path.name for path in pairing.unpaired + pairing.unknown] == ["alone.txt", "logo.png"]


def test_the_translations_may_lie_inside_the_source_folder(tmp_path):
    make(tmp_path, "a.md ko/a.md")
    pairing = pair_folders(tmp_path, tmp_path / "ko")
    assert (names(tmp_path, pairing), pairing.unpaired) == (["a.md ko/a.md"], [])


def test_one_folder_may_hold_both_languages(tmp_path):
    make(tmp_path, "a_en.md a_ko.md")
    assert names(tmp_path, pair_folders(tmp_path, tmp_path)) == ["a_en.md a_ko.md"]
