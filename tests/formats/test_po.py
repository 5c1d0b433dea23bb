import pytest

from tm_assistant.errors import FileError

CATALOGUE = r"""msgid ""
msgstr ""
"Language: ko\n"
"Content-Type: text/plain; charset=EUC-KR\n"

#. On the toolbar
#: main.c:10
msgctxt "verb"
msgid "Open "
"\"it\"\n"
msgstr "열기\n"

#, fuzzy, c-format
msgid "Save"
msgstr "저장"

msgid "One file"
msgid_plural "%d files"
msgstr[0] "파일 %d개"

msgid "Close"
msgstr ""

#~ msgid "Old"
#~ msgstr "옛것"
"""


def test_only_trusted_translations_are_read(read):
    reading = read("ko.po", CATALOGUE.encode("euc-kr"))
    assert reading.pairs == [('Open "it"', "열기"), ("%d files", "파일 %d개")]
    assert (reading.records[0].context, reading.records[0].note) == ("verb", "On the toolbar")
    assert [(place, reason[:5]) for place, reason in reading.skips] == [
        ("line 14", "fuzzy"),
        ("line 21", "not t"),
        ("line 24", "obsol"),
    ]


@pytest.mark.parametrize(
    ("label", "plain"),
    [
        (("&File", "파일(&F)"), ("File", "파일")),
        (("Save _As…", "다른 이름으로 저장(_A)…"), ("Save As…", "다른 이름으로 저장…")),
        (("E&xit", "끝내기"), ("Exit", "끝내기")),
        (("R&D", "연구 개발"), ("R&D", "연구 개발")),
        (("Use file_name", "파일 이름 사용"), ("Use file_name", "파일 이름 사용")),
    ],
)
def test_accelerators_stay_out_of_the_text(read, label, plain):
    [unit] = read("ko.po", 'msgid "{}"\nmsgstr "{}"\n'.format(*label)).records
    assert (unit.en, unit.ko) == plain
    assert ("x-accelerator" in unit.markup) == (label != plain)


def test_escaped_bytes_are_read_as_utf8(read):
    text = r'msgid "Caf\303\251 \x41\\101"' + "\n" + r'msgstr "\354\271\264페"'
    assert read("ko.po", text).pairs == [("Café A\\101", "카페")]


def test_a_catalogue_from_korean_is_turned_round(read):
    assert read("en.po", 'msgid "열기"\nmsgstr "Open"\n').pairs == [("Open", "열기")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CATALOGUE.replace("Language: ko", "Language: ja"), r"Japanese \(ja\)"),
        ('msgid "Open"\nmsgstr "Ouvrir"\n', "has no Korean"),
        ('msgid "Open"\nmsgstr ""\n', "not translated: 1"),
        ('msgid "a"\nmsgid "b"\nmsgstr "나"\n', "line 2: msgid is out of place"),
        ('msgid "a"\nmsgstr "가"\n\nmsgid "b"\n', "line 4: the last entry has no msgstr"),
    ],
)
def test_a_catalogue_that_cannot_be_used_says_why(read, text, cause):
    with pytest.raises(FileError, match=cause):
        read("a.po", text)
