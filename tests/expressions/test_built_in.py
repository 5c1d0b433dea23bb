"""The shipped transducers, on Kiwi's own segmentation."""

import datetime
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tm_assistant.expressions import library
from tm_assistant.expressions.numerals import write_digits
from tm_assistant.expressions.romanisation import romanise
from tm_assistant.expressions.values import Amount, Date, Time
from tm_assistant.text.tokens import Token


def table(text):
    return [tuple(cell.strip() for cell in line.split("→")) for line in text.strip().splitlines()]


KOREAN = table("""
    1999년 10월 9일 → October 9, 1999
    천구백구십구년 시월 구일 → October 9, 1999
    유월 십일 → June 10
    2024. 5. 17. → May 17, 2024
    2024-05-17(금) → Friday, May 17, 2024
    금요일, 2024년 5월 17일 → Friday, May 17, 2024
    2024년 5월 → May 2024
    4월 10일 오후 2시 → April 10 at 2 p.m.
    1990년대 → 1990s
    기원전 44년 → 44 BC
    오후 세 시 반 → 3:30 p.m.
    열한시 십오분 → 11:15
    밤 12시 → 12 a.m.
    밤 1시 → 1 a.m.
    낮 1시 → 1 p.m.
    3시 10분 전 → 2:50
    일곱 시 → 7 o'clock
    17:05 → 5:05 p.m.
    정오 → noon
    한 시간 반 → 1.5 hours
    1시간 30분 → 1 hour 30 minutes
    사흘 → 3 days
    3~5명 → 3–5 people
    3~5만 원 → 30,000 won–50,000 won
    3월 3일부터 5일까지 → from March 3 to March 5
    오후 3시~5시 → 3 p.m.–5 p.m.
    3억 5천만 원 → 350 million won
    3 억 5 천만 원 → 350 million won
    삼억오천만원 → 350 million won
    1조 2,000억 달러 → $1.2 trillion
    1,500천 원 → 1.5 million won
    2.5만 유로 → €25,000
    5달러 5센트 → $5.05
    USD 300 → $300
    .75 → .75
    9:00~18:00 → 9:00 a.m.–6:00 p.m.
    18년 삼월 → March '18
    0.0~1.0 → 0.0–1.0
    영 점 오 → 0.5
    마이너스 칠 → -7
    스물다섯 → 25
    백스물다섯 → 125
    3분의 2 → 2/3
    3.5퍼센트 → 3.5%
    2%포인트 → 2 percentage points
    첫 번째 → first
    스물두 번째 → 22nd
    111번째 → 111th
    제1조 → Article 1
    세 병 → 3 bottles
    한 명 → 1 person
    20여 명 → more than 20 people
    10여만 명 → more than 100,000 people
    두세 명 → 2–3 people
    영하 5도 → -5°C
    5kg → 5 kg
    3 대 1 → 3–1
    모델 번호 MI-500 → model number MI-500
    서울특별시 강남구 테헤란로 152 → 152 Teheran-ro, Gangnam-gu, Seoul
    대전시 유성구 구성동 373-1 → 373-1 Guseong-dong, Yuseong-gu, Daejeon
    경기도 성남시 분당구 판교역로 235, 3층 → 3rd floor, 235 Pangyoyeok-ro, Bundang-gu, Seongnam-si, Gyeonggi-do
    서울 종로구 세종대로 7번길 12 → 12 Sejong-daero 7beon-gil, Jongno-gu, Seoul
""")

ENGLISH = table("""
    March 3, 2018 → 2018년 3월 3일
    3rd of March → 3월 3일
    25/4/2018 → 2018년 4월 25일
    Monday, Sept. 3 at 3:30 p.m. → 9월 3일 월요일 오후 3시 30분
    three o'clock → 3시
    $3.5 million → 350만 달러
    £5bn → 50억 파운드
    350 million won → 3억 5천만 원
    half a million dollars → 50만 달러
    one hundred and five → 105
    $3-5 million → 300만 달러~500만 달러
    9-11 am → 오전 9시~오전 11시
    11-1 pm → 오전 11시~오후 1시
    10:30-2 am → 오후 10시 30분~오전 2시
    8080 → 8080
""")


def test_the_shipped_files_have_no_fault():
    assert library.built_in().faults == ()


@pytest.mark.parametrize(("ko", "en"), KOREAN)
def test_korean_to_english(rules, ko, en):
    assert [(one.text, one.translation) for one in rules.units(ko)] == [(ko, en)]


@pytest.mark.parametrize(("en", "ko"), ENGLISH)
def test_english_to_korean(rules, en, ko):
    assert [(one.text, one.translation) for one in rules.units(en, "en")] == [(en, ko)]


@pytest.mark.parametrize(
    ("sentence", "found"),
    [
        ("사과 5개가 1위로 뽑혔다.", ["5개", "1위"]),
        ("만 3세 이하는 무료입니다.", ["3세"]),
        ("인구는 3만이 넘는다.", ["3만"]),
        ("십일 동안 쉬었다.", ["십일"]),
        ("5 명령을 실행합니다.", ["5"]),
        ("2월 30일이 아니라 3월 1일입니다.", ["3월 1일"]),
        ("%1 파일 중 UTF-8은 3개", ["3개"]),
    ],
)
def test_spans_in_a_sentence(rules, sentence, found):
    assert [sentence[slice(*one.span)] for one in rules.units(sentence)] == found


@pytest.mark.parametrize(
    "text",
    [
        *("2월 30일", "2023년 2월 29일", "13월 5일", "2024-02-30", "25시", "3시 70분", "오전 15시"),
        *(
            "이 분은 누구입니까?",
            "이 일만 끝내자.",
            "우리 조가 이겼다.",
            "만일 그렇다면",
            "그런 이유로 떠났다.",
        ),
        *(
            "구조",
            "사원",
            "공원",
            "천사",
            "이",
            "일",
            "만",
            "조",
            "인명 구조원이 왔다.",
            "오일 가격",
            "이천에 산다.",
        ),
        *(
            "수백만 달러",
            "백분율을 표시",
            "라벨을 제일 위로",
            "누구와도 이 페이지 공유",
            "수 백만 명",
            "한 남자가 둘 중 하나를 골랐다.",
            "낸시 펠로시는 말했다.",
            "",
        ),
    ],
)
def test_impossible_dates_and_ordinary_words_stay_as_they_are(rules, text):
    assert rules.units(text) == []


def test_english_words_that_look_like_dates(rules):
    assert rules.units("May we march on February 30? Theresa May may.", "en") == []


@pytest.mark.parametrize(
    "pieces",
    [
        [("삼", "NR"), ("십", "NR"), ("오", "NR"), ("달러", "NNB")],
        [("삼십", "NR"), ("오달러", "NNG")],
        [("삼십오달러", "NNP")],
    ],
)
def test_any_segmentation_gives_the_same_value(rules, pieces):
    text = "삼십오달러"
    tokens = [Token(form, tag, text.index(form), text.index(form) + len(form)) for form, tag in pieces]
    assert [one.value for one in rules.finder.find(text, tokens, "ko")] == [Amount(35, "USD")]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"dates": "us"}, ["March 4, 2018 at 3 p.m.", "March 4"]),
        ({"dates": "uk", "clock": 24}, ["4 March 2018 at 15:00", "4 March"]),
        ({"dates": "iso", "clock": 24}, ["2018-03-04 at 15:00", "March 4"]),
    ],
)
def test_settings_choose_the_date_and_the_clock(styled, settings, expected):
    assert styled(**settings).translate("2018년 3월 4일 오후 3시와 3월 4일") == expected


def test_the_date_setting_decides_the_order_of_an_english_date_in_digits(styled):
    assert styled(dates="us").translate("3/4/2018", "en") == ["2018년 3월 4일"]
    assert styled(dates="uk").translate("3/4/2018", "en") == ["2018년 4월 3일"]


@pytest.mark.parametrize(
    ("name", "letters"),
    [
        ("종로", "jongno"),
        ("신림", "sillim"),
        ("왕십리", "wangsimni"),
        ("백마", "baengma"),
        ("설악", "seorak"),
    ],
)
def test_romanisation_follows_the_sound(name, letters):
    assert romanise(name) == letters


def there_and_back(rules, english):
    (start,) = rules.units(english, "en")
    (korean,) = rules.units(start.translation)
    (back,) = rules.units(korean.translation, "en")
    assert start.value == korean.value == back.value
    return back.value


NUMBERS = st.one_of(
    st.integers(-(10**19), 10**19),
    st.builds(lambda count, power: count * 10**power, st.integers(1, 99_999), st.integers(0, 13)),
    st.builds(Fraction, st.integers(-(10**9), 10**9), st.just(1000)),
)


@given(NUMBERS, st.sampled_from([("", 1), (" thousand", 10**3), (" million", 10**6)]), st.booleans())
def test_any_number_goes_to_korean_and_back(rules, number, scale, money):
    number = number if abs(number) < 10**14 or not scale[0] else number % 10**14
    english = write_digits(number) + scale[0] + " won" * money
    assert there_and_back(rules, english) == Amount(number * scale[1], "KRW" * money)


@given(st.dates(datetime.date(1000, 1, 1), datetime.date(2999, 12, 31)), st.sampled_from(["us", "uk", "iso"]))
def test_any_date_goes_to_korean_and_back(styled, day, dates):
    assert there_and_back(styled(dates=dates), day.isoformat()) == Date(day.year, day.month, day.day)


@given(st.times())
def test_any_time_goes_to_korean_and_back(rules, time):
    english = f"{time.hour % 12 or 12}:{time:%M:%S} {'a.m.' if time.hour < 12 else 'p.m.'}"
    assert there_and_back(rules, english) == Time(time.hour, time.minute, time.second)


def in_hangul(number, space):
    groups = []
    for unit in ("", "만", "억", "조"):
        number, group = divmod(number, 10_000)
        digits = zip(f"{group:04}", ("천", "백", "십", ""), strict=True)
        words = [
            "" if d == "0" else ("영일이삼사오육칠팔구"[int(d)] * (d != "1" or not u)) + u for d, u in digits
        ]
        groups.insert(0, "".join(words) + unit if group else "")
    return space.join(filter(None, groups))


@given(st.integers(100, 10**16 - 1), st.sampled_from(["", " "]))
def test_any_sum_spelled_in_hangul_is_read(rules, number, space):
    found = rules.units(f"모두 {in_hangul(number, space)} 원을 냈다.")
    assert [one.value for one in found] == [Amount(number, "KRW")]


PIECES = [
    *"0123456789 ,.:-~/$%일이삼십백천만억조점여년월시분원제",
    "오후",
    "분의",
    "한",
    "May",
    "million",
    "am",
    "th",
    "İ",
    "٣",
]


@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join), st.sampled_from(["ko", "en"]))
def test_any_text_gives_spans_in_order_that_translate(rules, text, language):
    done = 0
    for one in rules.units(text, language):
        assert one.span[0] >= done
        assert text[slice(*one.span)] == one.text
        assert one.translation
        done = one.span[1]
