"""The worked examples are those of Kong Joo Lee (2013), section 3.2."""

import pytest

from tm_assistant.align.aligner import align_words
from tm_assistant.align.position import presume_by_position
from tm_assistant.align.words import link_known_words
from tm_assistant.lexicon import Entry, Lexicon, Tier
from tm_assistant.lexicon.matching import KoreanText


@pytest.fixture
def aligned(board):
    def align(*arguments, provisional=None):
        made = board(*arguments)
        align_words(made, provisional)
        return made

    return align


def test_parenthesis(aligned):
    found = aligned("flexible smartphone", "플렉시블(flexible) 스마트폰", {"smartphone": "스마트폰"})
    assert found.found("parenthesis") == {"flexible": "플렉시블"}


def test_a_gloss_takes_as_many_words_as_it_has(aligned):
    found = aligned(
        "Use the safety stock.", "회사 안전 재고(safety stock)를 사용합니다.", {"use": "사용하다"}
    )
    assert found.found("parenthesis") == {"safety stock": "안전 재고"}


def test_spelling_distance_from_a_known_translation(aligned):
    assert aligned("flexible", "플렉서블", {"flexible": "플렉시블"}).found("spelling") == {
        "flexible": "플렉서블"
    }


def test_short_words_are_not_respellings(aligned):
    assert not aligned("file use", "파일 사양", {"use": "사용", "file": "파일"}).found("spelling")


@pytest.mark.parametrize(
    ("en", "ko", "lexicon", "expected"),
    [
        ("Note2 phablets", "갤럭시 Note2 파블렛", {}, {"phablets": "파블렛"}),
        ("semiconductor factory", "반도체 공장 직원", {"factory": "공장"}, {"semiconductor": "반도체"}),
        ("the yield of the factory", "올해 공장의 수율", {"factory": "공장"}, {"yield": "수율"}),
        ("It was seized by police", "경찰에 의해 압수되었다", {"police": "경찰"}, {"seized": "압수"}),
        ("It is listed as a product", "제품으로써 등재된다", {"product": "제품"}, {"listed": "등재"}),
        ("the route from Seoul", "노선에서부터 서울", {"Seoul": "서울"}, {"route": "노선"}),
        ("We save by compressing", "압축함으로써 절약한다", {"save": "절약하다"}, {"compressing": "압축"}),
    ],
)
def test_position_follows_the_transfer_patterns(board, en, ko, lexicon, expected):
    made = board(en, ko, lexicon)
    link_known_words(made, KoreanText(made.ko_text, made.ko), made.lexicon)
    presume_by_position(made)
    assert made.found("position") == expected


def test_example_1(aligned):
    found = aligned(
        "SK Hynix will transform its M8 factory to a 100% system semiconductor fabrication facility.",
        "SK 하이닉스 M8 공장이 시스템 반도체 팹으로 100% 전환한다.",
        {"factory": "공장", "system": "시스템", "transform": "바꾸다|변형시키다|변화시키다|변환하다"},
    ).found()
    assert (found["Hynix"], found["semiconductor"], found["transform"]) == ("하이닉스", "반도체", "전환")


def test_a_free_translation_fails_the_gate(aligned):
    lexicon = {"factory": "공장"}
    close = aligned("semiconductor factory", "반도체 공장", lexicon)
    free = aligned(
        "The semiconductor factory closed after angry protests.",
        "반도체 공장 주변 주민 불만 탓에 가동 중단",
        lexicon,
    )
    assert "semiconductor" in close.found()
    assert free.found() == {"factory": "공장"}


def test_a_provisional_entry_links_where_nothing_could_be_presumed(aligned):
    provisional = Lexicon([Entry("yield", "수율", tier=Tier.PROVISIONAL)])
    found = aligned(
        "The yield fell after angry protests.", "주민 불만 탓에 수율 하락", provisional=provisional
    )
    assert found.found("lexicon") == {"yield": "수율"}


@pytest.mark.parametrize(
    ("en", "ko", "expected"),
    [
        ("A; B; C: systematic", "체계적: A; B; C", {"systematic": "체계적"}),
        ("A; B; C: multilingual", "다국어: A; B; C", {"multilingual": "다국어"}),
        ("A; B; C: unallocated", "할당되지 않음: A; B; C", {"unallocated": "할당되지 않"}),
    ],
)
def test_affix_patterns(aligned, en, ko, expected):
    assert aligned(en, ko).found("affix") == expected


@pytest.mark.parametrize(
    ("en", "ko"), [("phablet", "패블릿"), ("silane", "사일레인"), ("iterator", "이터레이터")]
)
def test_sound(aligned, en, ko):
    assert aligned(f"the {en}", f"{ko}입니다").found("sound") == {en: ko}


def test_word_class_comes_last(aligned):
    found = aligned("X1, X2: yield; X3; it decays", "수율; X1, X2, X3; 썩는다")
    assert found.found("word-class") == {"yield": "수율", "decays": "썩"}
