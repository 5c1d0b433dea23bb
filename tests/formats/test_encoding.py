import gzip

import pytest

from tm_assistant.errors import FileError, TmaError
from tm_assistant.formats import encoding, limits
from tm_assistant.formats.encoding import Source, read_text

TEXT = "Open the file.\t파일을 여십시오.\nSave it.\t저장하십시오.\n"


@pytest.fixture
def saved(tmp_path):
    def save(data):
        (tmp_path / "text.txt").write_bytes(data)
        return tmp_path / "text.txt"

    return save


@pytest.mark.parametrize(
    "codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp949"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_text_reads_the_same_however_it_was_saved(saved, codec, line_end):
    data = TEXT.replace("\n", line_end).encode(codec)
    assert read_text(saved(data)) == TEXT
    assert read_text(saved(gzip.compress(data))) == TEXT


def test_western_text_is_not_taken_for_korean(saved):
    assert read_text(saved("Don’t go to the café’s door.".encode("cp1252"))) == "Don’t go to the café’s door."


def test_korean_that_starts_late_still_decides_the_encoding(saved):
    text = "plain line\n" * 30_000 + TEXT
    assert read_text(saved(text.encode("cp949"))) == text


def test_another_code_page_is_refused_until_it_is_named(saved):
    path = saved("ファイルを開いてください。".encode("shift_jis"))
    with pytest.raises(FileError, match="--encoding"):
        read_text(path)
    assert read_text(path, "shift_jis") == "ファイルを開いてください。"


def test_english_in_a_chinese_code_page_is_not_taken_for_cp949(saved):
    path = saved("The “café” is closed.".encode("gbk"))
    with pytest.raises(FileError, match="--encoding"):
        read_text(path)
    assert read_text(path, "gbk") == "The “café” is closed."
    assert read_text(saved("① “Ø5” at 20 ℃".encode("cp949"))) == "① “Ø5” at 20 ℃"


def test_a_charset_that_the_text_only_quotes_does_not_count(saved):
    text = f'<meta charset="iso-8859-1">\n{TEXT}'
    assert read_text(saved(text.encode("cp949"))) == text


def test_damage_is_reported_with_its_line(saved):
    with pytest.raises(FileError, match="line 3: not valid UTF-8"):
        read_text(saved(TEXT.encode() + "깨진".encode("cp949") + TEXT.encode()))
    with pytest.raises(FileError, match="line 2: not valid UTF-8"):
        read_text(saved(TEXT.encode()[:-4]))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"%PDF-1.7", "is a PDF"),
        (bytes(range(32)) * 8, "not a text file"),
        (gzip.compress(TEXT.encode(), mtime=0)[:-12], "cut short"),
    ],
)
def test_what_is_not_text_is_refused(saved, data, cause):
    with pytest.raises(FileError, match=cause):
        read_text(saved(data))


def test_a_missing_file_a_folder_and_an_unknown_encoding_are_named(tmp_path, saved):
    with pytest.raises(FileError, match="no such file"):
        read_text(tmp_path / "gone.txt")
    with pytest.raises(FileError, match="is a folder"):
        read_text(tmp_path)
    with pytest.raises(TmaError, match="no encoding named 'hex'"):
        read_text(saved(b"a"), "hex")


def test_lines_do_not_depend_on_where_blocks_end(saved, monkeypatch):
    monkeypatch.setattr(encoding, "_BLOCK", 5)
    path = saved("\ufeff가나\r\n다\u2028라\r마\n\n바".encode())
    assert list(Source(path).lines()) == ["가나\r\n", "다\u2028라\r", "마\n", "\n", "바"]


def test_an_endless_line_and_a_gzip_bomb_are_refused(saved):
    with pytest.raises(FileError, match="line 2: longer than the limit"):
        list(Source(saved(b"a\n" + b"b" * (limits.LINE_CHARACTERS + 1))).lines())
    with pytest.raises(FileError, match="unpacks to more than"):
        read_text(saved(gzip.compress(b"\n" * (2 * limits.SMALL_BYTES))))
