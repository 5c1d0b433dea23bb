# ruff: noqa: E501  (a unit of XML reads best on one line)
import pytest

from tm_assistant.errors import FileError


def xliff(*units, languages='source-language="en-US" target-language="ko-KR"'):
    return (
        '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2" xmlns:sdl="sdl" xmlns:mq="MQXliff" '
        f'xmlns:m="m"><file {languages}><body>\n' + "\n".join(units) + "\n</body></file></xliff>"
    )


def unit(source="Open", target="열기", attributes="", state="", more=""):
    return f"<trans-unit {attributes}><source>{source}</source><target {state}>{target}</target>{more}</trans-unit>"


def test_suggestions_and_old_versions_are_not_translations(read):
    more = "<note>Menu</note><alt-trans><target>오픈</target></alt-trans><mq:old><source>a</source><target>가</target></mq:old>"
    [found] = read("a.xlf", xliff(unit(attributes='resname="file.open"', more=more))).records
    assert (found.en, found.ko, found.note, found.context) == ("Open", "열기", "Menu", "file.open")


@pytest.mark.parametrize(
    "draft",
    [
        unit("Save", "저장", state='state="needs-review-translation"'),
        unit("Save", "저장", 'mq:status="PartiallyEdited"'),
        unit("Save", "저장", 'm:confirmed="0"'),
    ],
)
def test_drafts_are_skipped_unless_asked_for(read, draft):
    reading = read("a.xlf", xliff(unit(), draft))
    assert (reading.pairs, reading.skips[0][0]) == ([("Open", "열기")], "line 3")
    assert len(read("a.xlf", unconfirmed=True).pairs) == 2


def test_phrases_tags_stay_out_of_the_text(read):
    text = xliff(unit("{b>Open&lt;b} {1}", "{1} {b>열기&lt;b}", 'm:confirmed="1"'))
    assert read("a.mxliff", text).pairs == [("Open {1}", "{1} 열기")]


def test_trados_segments_are_paired_by_mid(read):
    segmented = (
        '<trans-unit><source>One. Two. Three.</source><seg-source><g id="9"><mrk mtype="seg" mid="1">One.</mrk></g> '
        '<mrk mtype="seg" mid="2">Two.</mrk> <mrk mtype="seg" mid="3">Three.</mrk></seg-source>'
        '<target><mrk mtype="seg" mid="2">둘.</mrk><mrk mtype="seg" mid="1"><mrk mtype="x-sdl-deleted">일</mrk>하나.</mrk>'
        '<mrk mtype="seg" mid="3">셋.</mrk></target>'
        '<sdl:seg-defs><sdl:seg id="1" conf="Translated"/><sdl:seg id="3" conf="Draft"/></sdl:seg-defs></trans-unit>'
    )
    reading = read("a.sdlxliff", xliff(segmented, f'<group translate="no">{unit()}</group>'))
    assert reading.pairs == [("One.", "하나."), ("Two.", "둘.")]
    assert [reason[:6] for _, reason in reading.skips] == ["fuzzy,", "marked"]


def test_version_2_from_korean_keeps_its_tags_as_tmx(read):
    text = (
        '<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="ko" trgLang="en"><file><unit>'
        '<segment><source><pc id="a">열기</pc></source><target><pc id="a">Open</pc><ph id="b"/></target></segment>'
        "<ignorable><source> </source></ignorable><segment><source>닫기</source></segment></unit></file></xliff>"
    )
    reading = read("a.xlf", text)
    assert (reading.pairs, reading.skips) == ([("Open", "열기")], [("line 1", "not translated")])
    assert '<seg><bpt i="1" x="1"/>Open<ept i="1"/><ph x="2"/></seg>' in reading.records[0].markup


def test_each_file_element_has_its_own_languages(read):
    french = f'</body></file><file source-language="en" target-language="fr"><body>{unit(target="Ouvrir")}'
    assert read("a.xlf", xliff(unit(), french)).skips == [("line 3", "in other languages")]
    with pytest.raises(FileError, match=r"French \(fr\)"):
        read("a.xlf", xliff(french))


def test_without_a_target_language_the_text_decides(read):
    assert len(read("a.xlf", xliff(unit("OK", "OK"), unit(), languages='source-language="en"')).pairs) == 2
    with pytest.raises(FileError, match="nothing in both English and Korean"):
        read("a.xlf", xliff(unit(target="Ouvrir"), languages='source-language="en"'))
