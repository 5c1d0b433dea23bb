import pytest

from tm_assistant.text.conjugation import conjugate, swap_stem, word_class


def cases(text):
    return [(sum_.split("+"), word) for sum_, word in (case.split("=") for case in text.split())]


@pytest.mark.parametrize(
    ("parts", "word"),
    cases("""
        가+었+어요=갔어요 되+어요=돼요 되+어=되어
        먹+ㅂ니다=먹습니다 가+습니다=갑니다 열+ᆸ니다=엽니다 먹+ㄴ다=먹는다 열+는다=연다 열+는=여는
        열+으면=열면 열+세요=여세요 열+ㅁ=엶 열+을=열 먹+면=먹으면 호출되+으나=호출되나
        호출되+었+나=호출되었으나 하+았+다=했다 듣+어=들어 듣+ㄴ=들은 받+어=받아 짓+어=지어 짓+면=지으면
        씻+어=씻어 돕+었+습니다=도왔습니다 돕+ㄹ=도울 잡+어=잡아 부르+어=불러 자르+어=잘라 따르+어=따라
        쓰+어=써 모으+어=모아 보+었+는다=봤다 바꾸+어야=바꿔야 가지+어=가져 보내+었+다=보냈다 쉬+어=쉬어
        넣+어=넣어 놓+ㄴ=놓은 푸+어=퍼 하+시+었+다=하셨다 읽+십시오=읽으십시오 하+겠+는다=하겠다
        있+는다=있다 가+ㅂ시다=갑시다 먹+ㅂ시다=먹읍시다
    """),
)
def test_verbs(parts, word):
    assert conjugate(*parts) == word


@pytest.mark.parametrize(
    ("parts", "word"),
    cases("""
        작+는=작은 크+는다=크다 쉽+는=쉬운 쉽+어요=쉬워요 길+는=긴 그렇+는=그런 하얗+어=하얘 좋+어=좋아
        없+는=없는 빠르+었+는데=빨랐는데 필요하+는지=필요한지 바쁘+어=바빠
    """),
)
def test_adjectives(parts, word):
    assert conjugate(*parts, tag="VA") == word


@pytest.mark.parametrize(
    ("parts", "word"),
    cases("""
        폴더이+었+다=폴더였다 창이+었+다=창이었다 폴더이+어요=폴더예요 창이+어요=창이에요 창이+습니다=창입니다
        창이+는=창인 폴더이+는다고=폴더라고 URL이+어야=URL이어야 아니+어요=아니에요 아니+었+다=아니었다
    """),
)
def test_the_copula(parts, word):
    assert conjugate(*parts, tag="VCP") == word


@pytest.mark.parametrize(
    ("word", "lemma", "expected"),
    [
        ("열었습니다", "삭제하다", "삭제했습니다"),
        ("호출하면", "닫다", "닫으면"),
        ("저장하기를", "만들다", "만들기를"),
        ("필요한", "요구되다", "요구되는"),
        ("사라지는", "어렵다", "어려운"),
        ("사용하여", "호출하다", "호출하여"),
        ("사용하여", "쓰다", "써"),
        ("파일", "열다", None),
    ],
)
def test_swapping_a_stem_keeps_the_endings(word, lemma, expected):
    assert swap_stem(word, lemma) == expected


def test_a_negation_has_the_class_of_what_it_negates():
    assert [word_class(lemma) for lemma in ("크지 않다", "먹지 않다")] == ["VA", "VV"]
