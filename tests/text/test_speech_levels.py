import pytest

from tm_assistant.text.conjugation import conjugate
from tm_assistant.text.speech_levels import Level, Mood, final_ending, restyle, speech_level


@pytest.mark.parametrize(
    ("sentence", "level"),
    [
        ("파일을 엽니다.", Level.FORMAL),
        ("파일을 여십시오 (아래 참조).", Level.FORMAL),
        ("파일을 열었어요.", Level.POLITE),
        ("파일을 연다", Level.PLAIN),
        ("파일을 열 수 없음", Level.NOMINAL),
        ("재시작 필요", None),
    ],
)
def test_the_level_of_a_sentence(sentence, level):
    assert speech_level(sentence) is level


def test_every_level_has_an_ending_for_every_mood():
    words = {(level, mood): conjugate("읽", final_ending(level, mood)) for level in Level for mood in Mood}
    assert [words[Level.FORMAL, mood] for mood in Mood] == ["읽습니다", "읽습니까", "읽으십시오", "읽읍시다"]


@pytest.mark.parametrize(
    ("sentence", "level", "expected"),
    [
        ("파일을 열었다.", Level.FORMAL, "파일을 열었습니다."),
        ("값이 크지 않습니다.", Level.PLAIN, "값이 크지 않다."),
        ("값을 반환합니다.", Level.PLAIN, "값을 반환한다."),
        ("이것은 폴더입니다.", Level.POLITE, "이것은 폴더예요."),
        ("단추를 누르십시오.", Level.POLITE, "단추를 누르세요."),
        ("새 폴더", Level.FORMAL, "새 폴더"),
    ],
)
def test_restyling_keeps_tense_and_mood(sentence, level, expected):
    assert restyle(sentence, level) == expected
