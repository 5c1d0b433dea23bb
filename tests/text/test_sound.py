import pytest
from hypothesis import given
from hypothesis import strategies as st

from tm_assistant.text.sound import SOUNDS_ALIKE, sound_alikes, sound_initials, sound_similarity

LOANWORDS = """
    phablet/패블릿 silane/사일레인 iterator/이터레이터 SK/에스케이 sk/에스케이 IBM/아이비엠 NATO/나토
    Washington/워싱턴 Schwarzenegger/슈워제네거 Merkel/메르켈 Glasgow/글래스고 José/호세 knife/나이프
    e-mail/이메일 JavaScript/자바스크립트 X-ray/X레이 MP3/엠피쓰리 queue/큐 cache/캐시 thread/스레드
"""
OTHER_WORDS = """
    iterator/이터 iterator/레이터 printer/프린트 data/데이터베이스 name/이름 key/값 sun/산소 city/시장
    file/file 파일/파일 /파일 file/
"""


@pytest.mark.parametrize("pair", LOANWORDS.split())
def test_a_loanword_sounds_like_its_source(pair):
    english, hangul = pair.split("/")
    assert sound_similarity(english, hangul) >= SOUNDS_ALIKE


@pytest.mark.parametrize("pair", OTHER_WORDS.split())
def test_half_words_and_translations_do_not(pair):
    assert sound_similarity(*pair.split("/")) < SOUNDS_ALIKE


def test_spaces_do_not_matter():
    assert sound_similarity("New York", "뉴욕") == sound_similarity("ice-cream", "아이스 크림") == 1


def test_loanwords_are_found_between_two_vocabularies():
    found = sound_alikes(["thread", "value", "socket"], ["값", "소켓", "스레드", "시각"])
    assert list(found) == [("thread", "스레드"), ("socket", "소켓")]


def test_initials():
    assert sound_initials("phablet") >= {"ㅍ"}
    assert sound_initials("knife") >= {"ㄴ"}
    assert sound_initials("iterator") >= {"ㅇ"}
    assert "ㅁ" not in sound_initials("silane")


@given(st.text(max_size=12), st.text("아이스크림 a1ㄱ으", max_size=6))
def test_any_text_scores_from_zero_to_one(english, hangul):
    assert 0 <= sound_similarity(english, hangul) <= 1
