from tm_assistant.checks.misalignment import misaligned
from tm_assistant.checks.repeats import Member, conflicts, duplicates, fingerprint
from tm_assistant.lexicon import starter_lexicon

ROWS = [
    ("Close the window.", "창을 닫으십시오."),
    ("The battery lasts ten hours.", "배터리는 열 시간 지속됩니다."),
    ("Delete the selected file.", "선택한 파일을 삭제합니다."),
    ("Delete the selected folder.", "선택한 폴더를 삭제합니다."),
    ("The price of oil rose sharply last year.", "작년에 석유 가격이 급격히 올랐다."),
    ("Wash your hands with warm water.", "따뜻한 물로 손을 씻으십시오."),
]


def test_pairs_that_fit_are_left_alone(analysed):
    assert misaligned([analysed(*row) for row in ROWS], starter_lexicon()) == {}


def test_a_shifted_row_is_told_where_its_partner_is(analysed):
    korean = [ko for _, ko in ROWS]
    korean[4], korean[5] = korean[5], korean[4]
    found = misaligned(
        [analysed(en, ko) for (en, _), ko in zip(ROWS, korean, strict=True)], starter_lexicon()
    )
    assert set(found) == {4, 5}
    assert "the pair below" in found[4].message
    assert "the pair above" in found[5].message


def test_a_pair_is_judged_even_alone(analysed):
    assert set(misaligned([analysed(ROWS[4][0], ROWS[5][1])], starter_lexicon())) == {0}


def test_fingerprints_ignore_only_what_is_immaterial():
    assert fingerprint("&Open  the file.") == fingerprint("open the file")
    assert fingerprint("파일 열기(&O)") == fingerprint("파일열기")
    assert len({fingerprint(text) for text in ("1.5", "15", "-15", "Save", "Save?", "...", ":")}) == 7


def test_only_the_later_of_near_duplicates_is_flagged():
    english = [
        "Could not open the file",
        "Could not open the file.",
        "Could not open the files",
        "Unreadable",
    ]
    group = [Member(id_, en, "파일을 열 수 없습니다") for id_, en in enumerate(english, 1)]
    assert [id_ for id_, _ in duplicates(group)] == [2, 3]


def test_each_side_of_a_conflict_quotes_the_other():
    found = dict(
        conflicts([Member(1, "Open", "열기"), Member(2, "Open", "개방"), Member(3, "Open…", "여는 중")])
    )
    assert {id_: finding.message for id_, finding in found.items()} == {
        1: "Also translated as “개방” in pair 2.",
        2: "Also translated as “열기” in pair 1.",
    }
