import pytest
from hypothesis import given
from hypothesis import strategies as st

from tm_assistant.text.particles import agree, attach, mend, particle_after, replace

OBJECTS = """
    파일+을 폴더+를 3+을 2+를 10+을 1,000,000,000,000+를 3.14+를 URL+을 API+를 file+을 Python+을
    server+를 string+을 stack+을 socket+을 list+를 sheet+를 type+을 bit+를 JSON+을 POSIX+를
    TABLE+을 HTTP+를 ZIP+을 DDR+을 html+을 getName()+을 __init__+을 "폴더"+를 파일(folder)+을
    (folder)+를 <b>창</b>+을 a[0]+을 5kg+을 3m+를 50%+를 C+++를 café+를 URLs+를 ㄱ+을 %s+을(를)
    '%1'+을(를) {name}+을(를) %(count)d+을(를) →+을(를)
"""


@pytest.mark.parametrize("expected", OBJECTS.split())
def test_the_object_particle_follows_the_sound_of_any_word(expected):
    word, _, particle = expected.rpartition("+")
    assert {agree(word, given) for given in ("을", "를", "을(를)")} == {particle}


@pytest.mark.parametrize(
    ("word", "particle", "expected"),
    [
        ("파일", "으로", "파일로"),
        ("10", "로부터", "10으로부터"),
        ("7", "(으)로", "7로"),
        ("%s", "로", "%s(으)로"),
        ("%s", "(을)를", "%s(을)를"),
        ("창", "와는", "창과는"),
        ("폴더", "이라고", "폴더라고"),
        ("0", "여야", "0이어야"),
        ("폴더", "이었습니다", "폴더였습니다"),
        ("창", "다", "창이다"),
        ("폴더", "이다", "폴더이다"),
        ("폴더", "에서", "폴더에서"),
        ("폴더", "입니다", "폴더입니다"),
    ],
)
def test_other_particles_and_the_copula(word, particle, expected):
    assert attach(word, particle) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("새 파일을 엽니다.", "새 폴더를 엽니다."),
        ("새 파일(file)이 있다", "새 폴더(file)가 있다"),
        ("새 파일'은 없다", "새 폴더'는 없다"),
        ("새 파일이(가) 없다", "새 폴더가 없다"),
        ("새 파일(이)라는 것", "새 폴더라는 것"),
        ("새 파일이름", "새 폴더이름"),
        ("새 파일 이 값", "새 폴더 이 값"),
    ],
)
def test_a_replacement_mends_the_particle_and_nothing_else(text, expected):
    assert replace(text, (2, 4), "폴더") == expected


def test_the_particle_is_found_past_a_quote():
    assert particle_after('"창"으로는', 2) == (3, 5)


@given(st.text("파일창을를이가로으()'%s3L ", max_size=12), st.integers(0, 12))
def test_mending_keeps_the_text_before_the_particle(text, end):
    assert mend(text, end)[:end] == text[:end]
