# ruff: noqa: E501  (a unit of XML reads best on one line)
from dataclasses import replace

import pytest
from lxml import etree

from tm_assistant.errors import FileError
from tm_assistant.formats import registry
from tm_assistant.formats.records import Unit, WriteOptions


def tmx(*units, doctype=""):
    return (
        f'{doctype}<tmx version="1.4"><header srclang="*all*"/><body>\n'
        + "\n".join(units)
        + "\n</body></tmx>"
    )


def tu(en="Open", ko="열기", codes=("en", "ko")):
    tuvs = (
        f'<tuv xml:lang="{code}"><seg>{text}</seg></tuv>' for code, text in zip(codes, (en, ko), strict=True)
    )
    return f"<tu>{''.join(tuvs)}</tu>"


def exported(units, tmp_path, **options):
    registry.write_memory(tmp_path / "out.tmx", units, WriteOptions(**options), force=True)
    return etree.parse(tmp_path / "out.tmx")


def test_languages_are_found_by_code_and_never_by_position(read):
    many = '<tu><tuv lang="KO_kr"><seg>닫기</seg></tuv><tuv lang="ja"><seg>x</seg></tuv><tuv lang="En-GB"><seg>Close</seg></tuv></tu>'
    reading = read("a.tmx", tmx(many, tu(codes=("en", "kok"))))
    assert (reading.pairs, reading.skips) == ([("Close", "닫기")], [("line 3", "no Korean text")])


def test_a_memory_in_other_languages_names_them(read):
    with pytest.raises(FileError, match=r"it has German \(de-DE\), English \(en-US\)"):
        read("a.tmx", tmx(tu("Open", "Öffnen", ("en-US", "de-DE"))))


@pytest.mark.parametrize(
    ("segment", "text"),
    [
        ('Press <bpt i="1">&lt;b></bpt>Start<ept i="1">&lt;/b></ept>.', "Press Start."),
        ('Press <ph x="1"/> <hi>now</hi>', "Press now"),
        ("One<ph>&lt;br/></ph>Two", "One Two"),
        ('See <ph>&lt;img alt="<sub>the map</sub>"></ph> here', "See the map here"),
        ("R&amp;D e&#x1E;mail\x0bnow &#xD83D;&#xDE00;", "R&D e-mail now 😀"),
    ],
)
def test_codes_stay_out_of_the_text(read, segment, text):
    assert read("a.tmx", tmx(tu(segment))).pairs == [(text, "열기")]


def test_omegats_tags_are_tags_only_in_its_own_files(read):
    text = tmx(tu("&lt;b0>Open&lt;/b0>&lt;x1/>"))
    assert read("a.tmx", text).pairs == [("<b0>Open</b0><x1/>", "열기")]
    [unit] = read("a.tmx", text.replace("<header", '<header creationtool="OmegaT"')).records
    assert unit.en == "Open"
    assert '<bpt i="1" x="1">&lt;b0&gt;</bpt>Open<ept i="1">' in unit.markup


def test_cleaned_control_characters_are_reported(read, tmp_path):
    assert read("a.tmx", tmx(tu("a&#x1F;b\x01"))).notices[0].endswith(": 2")
    assert registry.write_memory(tmp_path / "a.tmx", [Unit("a\x1b", "가")], WriteOptions())[
        0
    ].message.endswith(": 1")


RICH = (
    '<tu tuid="7" creationid="minji" creationdate="20240301T093000Z" private="x">'
    '<note>From the manual</note><prop type="x-client">Hanbit</prop>'
    '<tuv xml:lang="en"><prop type="x-context-pre">Before</prop>'
    '<seg><bpt i="1" x="1">&lt;b&gt;</bpt>Stop<ept i="1">&lt;/b&gt;</ept> it</seg></tuv>'
    '<tuv xml:lang="ko" changeid="jun"><seg><bpt i="1" x="1"/>중지<ept i="1"/></seg></tuv></tu>'
)


def test_tags_notes_context_authors_and_dates_survive(read, tmp_path):
    [unit] = read("a.tmx", tmx(RICH)).records
    assert (unit.note, unit.author, unit.date) == ("From the manual", "jun", "2024-03-01T09:30:00Z")
    written = exported([unit], tmp_path, codes=("en", "ko")).find("body/tu")
    original = etree.fromstring(RICH.replace(' private="x"', ""))
    assert etree.canonicalize(written) == etree.canonicalize(original)


def test_an_edited_side_loses_only_its_tags(read, tmp_path):
    [unit] = read("a.tmx", tmx(RICH)).records
    tree = exported([replace(unit, ko="멈춤")], tmp_path)
    assert [(seg.text, len(seg)) for seg in tree.iter("seg")] == [(None, 2), ("멈춤", 0)]
    assert tree.findtext("body/tu/note") == "From the manual"


def test_what_trados_rejects_is_mended(read, tmp_path):
    units = read("a.tmx", tmx(tu('<bpt i="1"/>a<ept i="1"/><bpt i="1"/>b<ept i="1"/><bpt i="5"/>'))).records
    tree = exported(units, tmp_path, source="ko")
    assert [(tag.tag, tag.get("i")) for tag in tree.find("body/tu/tuv[2]/seg")] == [
        *[("bpt", "1"), ("ept", "1"), ("bpt", "2"), ("ept", "2"), ("it", None)]
    ]
    header = tree.find("header").attrib
    assert set(header) == {
        "creationtool",
        "creationtoolversion",
        "segtype",
        "o-tmf",
        "adminlang",
        "srclang",
        "datatype",
    }
    assert header["srclang"] == "ko-KR"


def test_entities_are_not_expanded_and_no_other_file_is_loaded(read, tmp_path):
    (tmp_path / "other.txt").write_text("outside")
    doctype = f'<!DOCTYPE tmx SYSTEM "gone.dtd" [<!ENTITY a "x]>"><!ENTITY b SYSTEM "{(tmp_path / "other.txt").as_uri()}">]>\n'
    assert read("a.tmx", tmx(tu(), doctype=doctype)).pairs == [("Open", "열기")]
    for entity in ("&a;", "&b;"):
        with pytest.raises(FileError, match=r"line 3: .*entities are not expanded"):
            read("a.tmx", tmx(tu(entity), doctype=doctype))


@pytest.mark.parametrize("depth", [60, 5000])
def test_deep_nesting_is_refused(read, depth):
    with pytest.raises(FileError, match="line 2: tags nest deeper"):
        read("a.tmx", tmx(tu("<hi>" * depth + "a" + "</hi>" * depth)))


def test_lines_are_right_far_into_a_file(read):
    assert read("a.tmx", tmx(tu(), "\n" * 70_000 + tu(ko=""))).skips == [("line 70003", "no Korean text")]
