"""Whole terms, through the real pipeline."""

import pytest

from tm_assistant.workspace.terminology import review


@pytest.fixture
def found(workspace, remember):
    def mine(*pairs, view="all"):
        remember(*pairs)
        return {(c.en, c.ko): c for c in review.listed(workspace, review.Filter(view))}

    return mine


def test_a_phrase_of_two_words_for_one(found):
    terms = found(
        ("The new fabrication facility opens in March.", "새 팹은 3월에 문을 엽니다."),
        ("The company sold a fabrication facility.", "회사는 팹을 매각했습니다."),
        ("Engineers visited the fabrication facility.", "엔지니어가 팹을 방문했습니다."),
        ("The fabrication facility needs water.", "팹에는 물이 필요합니다."),
        view="queue",
    )
    assert ("fabrication facility", "팹") in terms
    assert not {("fabrication", "팹"), ("facility", "팹")} & terms.keys()


def test_inflected_cased_and_respaced_variants_are_one_candidate(found):
    terms = found(
        ("Check the digital signature.", "전자서명을 확인하십시오."),
        ("Digital signatures are safe.", "전자 서명은 안전합니다."),
        ("Add a digital signature.", "전자서명을 추가하십시오."),
    )
    assert [(ko, c.count) for (en, ko), c in terms.items() if en == "digital signature"] == [("전자서명", 3)]


@pytest.mark.parametrize(
    ("en", "ko", "term"),
    [
        ("The memory is nonvolatile.", "메모리는 비휘발성입니다.", ("nonvolatile", "비휘발성")),
        ("The block is unallocated.", "블록이 할당되지 않았습니다.", ("unallocated", "할당되지 않다")),
        ("The files were defragmented.", "파일이 정리되었습니다.", ("defragment", "정리하다")),
    ],
)
def test_affixes_and_negation_stay_and_predicates_end_in_da(found, en, ko, term):
    assert term in found((en, ko))


def test_a_fragment_of_a_longer_term_stays_out_of_the_queue(found):
    terms = found(
        ("Open the wafer inspection module.", "웨이퍼 검사 모듈을 여십시오."),
        ("The wafer inspection module stopped.", "웨이퍼 검사 모듈이 멈췄습니다."),
        view="queue",
    )
    assert ("wafer inspection module", "웨이퍼 검사 모듈") in terms
    assert not {"inspection module", "wafer inspection"} & {en for en, _ in terms}


def test_copied_strings_are_kept_apart_and_values_left_out(found):
    terms = found(("Ship NovaLink on March 3 for $20.", "3월 3일에 NovaLink를 20달러에 배송하십시오."))
    assert terms["NovaLink", "NovaLink"].shelf == "verbatim"
    assert not any("월" in ko or "달러" in ko for _, ko in terms)


def test_domain_terms_come_before_everyday_words(found):
    terms = list(found(("People now use the phablet.", "사람들은 이제 패블릿을 사용합니다.")))
    assert terms[0] == ("phablet", "패블릿")
    assert ("now", "이제") in terms


def test_a_phrase_with_of_for_one_word(found):
    terms = found(
        ("Send the bill of lading today.", "오늘 선하증권을 보내십시오."),
        ("We received the bill of lading.", "선하증권을 받았습니다."),
        ("The bank needs a bill of lading.", "은행에 선하증권이 필요합니다."),
        view="queue",
    )
    assert [en for en, ko in terms if ko == "선하증권"] == ["bill of lading"]


def test_no_pair_loses_its_negation(found):
    terms = found(
        ("Use a non-empty list.", "빈 목록 말고 다른 것을 사용하십시오."),
        ("a non-empty file", "빈 파일 제외"),
    )
    assert not [pair for pair in terms if pair[0].startswith("non-empty")]
    assert ("list", "목록") in terms
