import json

import pytest

from tm_assistant.errors import TmaError
from tm_assistant.store import editing, pairs
from tm_assistant.workspace import history
from tm_assistant.workspace.memory import curating, exporting, halving, importing, indexing, replacing
from tm_assistant.workspace.memory.replacing import Search

TAGGED = """<tmx version="1.4"><header srclang="en"/><body>
<tu changeid="mina"><note>From the manual</note>
<tuv xml:lang="en"><seg>Open the <bpt i="1">&lt;b&gt;</bpt>file<ept i="1">&lt;/b&gt;</ept> now.</seg></tuv>
<tuv xml:lang="ko"><seg>지금 <bpt i="1">&lt;b&gt;</bpt>파일<ept i="1">&lt;/b&gt;</ept>을 여십시오.</seg></tuv></tu>
<tu changeid="jun"><note>Checked</note>
<tuv xml:lang="en"><seg>Save it.</seg></tuv><tuv xml:lang="ko"><seg>저장하십시오.</seg></tuv></tu>
</body></tmx>"""


def stored(workspace):
    return list(pairs.in_order(workspace.db))


@pytest.fixture
def tagged(workspace, tmp_path):
    (tmp_path / "in.tmx").write_text(TAGGED, encoding="utf-8")
    importing.import_files(workspace, [tmp_path / "in.tmx"])
    return stored(workspace)[0]


@pytest.fixture
def exported(workspace, tmp_path):
    def export():
        exporting.export_memory(workspace, tmp_path / "out.tmx")
        return (tmp_path / "out.tmx").read_text(encoding="utf-8")

    return export


def test_a_small_edit_keeps_the_tags_the_note_and_the_author(workspace, tagged, exported):
    curating.edit(workspace, tagged, tagged.en, "바로 파일을 여세요.")
    tmx = exported()
    assert '바로 <bpt i="1">&lt;b&gt;</bpt>파일<ept i="1">&lt;/b&gt;</ept>을 여세요.' in tmx
    assert "From the manual" in tmx
    assert "mina" in tmx


def test_tags_that_no_longer_fit_leave_both_sides(workspace, tagged):
    outcome = curating.edit(workspace, tagged, tagged.en, "문서열기")
    extra = json.loads(editing.extras(workspace.db, [tagged.id])[tagged.id])
    assert "inline tags" in outcome.message
    assert "bpt" not in extra["markup"]
    assert (extra["note"], extra["author"]) == ("From the manual", "mina")


def test_a_replacement_stays_inside_its_tags(workspace, tagged, exported):
    search = Search("파일", "디렉터리", "ko")
    replacing.apply(workspace, search, replacing.preview(workspace, [tagged.id], search))
    assert '</bpt>디렉터리<ept i="1">&lt;/b&gt;</ept>를 여십시오.' in exported()


def test_merging_keeps_both_notes_and_authors(workspace, tagged, exported, texts):
    curating.merge(workspace, [tagged.id])
    assert texts() == [("Open the file now. Save it.", "지금 파일을 여십시오. 저장하십시오.")]
    tmx = exported()
    assert [tmx.count(part) for part in ("From the manual", "Checked", "mina, jun", "bpt")] == [1, 1, 1, 0]


def test_merging_stops_at_the_end_of_an_origin(workspace, tagged, store):
    store(("Other.", "다른 것."))
    with pytest.raises(TmaError, match="same origin"):
        curating.merge(workspace, [stored(workspace)[1].id])


def test_an_edit_of_stale_text_is_refused(workspace, tagged):
    curating.edit(workspace, tagged, "Open it.", tagged.ko)
    with pytest.raises(TmaError, match="changed elsewhere"):
        curating.edit(workspace, tagged, tagged.en, "여세요.")


def test_a_long_pair_can_be_split_again_and_again(workspace, store, texts):
    store((" ".join(map(str, range(60))),) * 2, ("End", "끝"))
    for _ in range(59):
        pair = stored(workspace)[-2]
        head, _, rest = pair.en.partition(" ")
        curating.split(workspace, pair, (head, head), (rest, rest))
    assert [en for en, _ in texts()] == [*map(str, range(60)), "End"]


def test_one_korean_sentence_is_reworded_for_two_english_ones(workspace, store):
    store(("I opened the door. I turned on the light.", "나는 문을 열고 불을 켰습니다."))
    best = halving.reworded(workspace, stored(workspace)[0])[0]
    assert best.is_reworded
    assert (best.en[: best.en_cut], best.ko[: best.ko_cut]) == (
        "I opened the door. ",
        "나는 문을 열었습니다. ",
    )


@pytest.mark.parametrize(
    ("before", "rows", "up", "after"),
    [
        ("a:나 b:다 c: d:라", [0], False, "a: b:나 c:다 d:라"),
        ("a:나 b:다", [0], False, "a: b:나 :다"),
        ("a:나 b:다 c:라", [0, 1], False, "a: b:나 :다 c:라"),
        ("a: b:가 :나 c:다", [0], True, "a:가 b:나 c:다"),
        ("a: b:가 :나 c:다", [1], True, "a:가 b:나 c:다"),
        ("a:가 b:나 c:다 d:라", [1, 2], True, "a:가_나 b:다 c: d:라"),
    ],
)
def test_shifting_moves_the_korean_as_far_as_a_gap(workspace, store, before, rows, up, after, texts):
    ids = store(*(row.split(":") for row in before.split()))
    start = stored(workspace)
    curating.shift(workspace, [ids[row] for row in rows], "ko", up=up)
    assert " ".join(f"{en}:{ko.replace(' ', '_')}" for en, ko in texts()) == after
    history.undo(workspace)
    assert stored(workspace) == start


def test_a_pair_with_an_empty_side_stays_doubtful(workspace, store):
    (id_,) = store(("Open.", "여십시오."))
    curating.edit(workspace, stored(workspace)[0], "Open.", " ")
    with pytest.raises(TmaError, match="empty side"):
        curating.confirm(workspace, [id_])
    assert stored(workspace)[0].status == "doubtful"


@pytest.mark.parametrize(
    ("search", "old", "new"),
    [
        (
            Search("파일", "폴더", "ko"),
            "파일을 컴파일하고 파일은 둡니다.",
            "폴더를 컴파일하고 폴더는 둡니다.",
        ),
        (Search("폴더", "파일", "ko"), "“폴더”가 폴더로 바뀝니다.", "“파일”이 파일로 바뀝니다."),
        (Search("주소", "URL", "ko"), "주소를 입력하세요.", "URL을 입력하세요."),
        (Search("있", "없", "ko"), "파일이 있는 폴더", "파일이 없는 폴더"),
        (Search("파일", "화일", "ko", whole_words=False), "컴파일을 합니다.", "컴화일을 합니다."),
        (Search("cat", "dog", "en"), "Cat and cat, no category.", "Dog and dog, no category."),
        (Search("cat", r"\1", "en", match_case=True), "Cat and cat", r"Cat and \1"),
    ],
)
def test_find_and_replace(workspace, store, search, old, new, texts):
    ids = store((old, old))
    indexing.index(workspace)
    changes = replacing.preview(workspace, ids, search)
    assert texts() == [(old, old)]
    replacing.apply(workspace, search, changes)
    assert texts() == [(old, new) if search.side == "ko" else (new, old)]
