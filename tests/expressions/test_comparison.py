import pytest

from tm_assistant.expressions.comparison import pair_up, rewrite, unmatched


@pytest.mark.parametrize(
    ("en", "ko"),
    [
        ("$3.5 million", "350만 달러"),
        ("350 million won", "3억 5천만 원"),
        ("March 3", "3월 3일"),
        ("5 files", "파일 5개"),
        ("in 2018", "2018년에"),
        ("the 21st time", "스물한 번째"),
        ("3:30 p.m.", "오후 세 시 반"),
        ("15:30", "오후 3시 30분"),
        ("40 per cent", "40%"),
        ("on Friday", "금요일에"),
        ("two-thirds", "3분의 2"),
        ("$3-5 million", "300만~500만 달러"),
        ("March 3-5", "3월 3일~5일"),
        ("3 to 5 p.m.", "오후 3시~5시"),
        ("30,000-50,000 won", "3~5만 원"),
    ],
)
def test_both_languages_reduce_to_equal_values(rules, en, ko):
    values = [one.value for one in rules.find(en, "en")]
    assert values
    assert values == [one.value for one in rules.find(ko)]
    assert set(values) == {one.value for one in rules.find(ko)}


def test_words_that_may_be_numbers_are_found_only_on_request(rules):
    assert rules.find("Pick one of the two files.", "en") == []
    found = rules.find("Pick one of the two files.", "en", tentative=True)
    assert [(one.text, one.tentative) for one in found] == [("one", True), ("two", True)]


def missing(rules, en, ko):
    english, korean = rules.find(en, "en", tentative=True), rules.find(ko, tentative=True)
    return [one.text for one in unmatched(english, korean) + unmatched(korean, english)]


@pytest.mark.parametrize(
    ("en", "ko"),
    [
        ("It cost $3.5 million.", "350만 달러가 들었다."),
        ("Open 2 files.", "두 파일을 엽니다."),
        ("Click twice.", "2번 클릭하세요."),
        ("It took a year.", "1년이 걸렸다."),
        ("Come at 3.", "3시에 오세요."),
        ("It opens at 3:30 p.m.", "3시 30분에 엽니다."),
        ("Due on 3/4.", "3월 4일 마감."),
        ("He said so on Monday.", "그는 21일 그렇게 말했다."),
        ("A hexadecimal string", "16진수 문자열"),
        ("the 1950-53 war", "1950~53년 전쟁"),
        ("at 7.55am", "오전 7시 55분에"),
    ],
)
def test_a_right_translation_leaves_nothing_unmatched(rules, en, ko):
    assert missing(rules, en, ko) == []


@pytest.mark.parametrize(
    ("en", "ko", "slips"),
    [
        ("It cost $3.5 million.", "35만 달러가 들었다.", ["$3.5 million", "35만 달러"]),
        ("It cost £11 million.", "1100만 달러가 들었다.", ["£11 million", "1100만 달러"]),
        ("Come on March 4.", "4월 3일에 오세요.", ["March 4", "4월 3일"]),
        ("Come at 3 p.m.", "오전 3시에 오세요.", ["3 p.m.", "오전 3시"]),
        ("Come on Saturday.", "일요일에 오세요.", ["Saturday", "일요일"]),
        ("Wait 30 seconds.", "잠시 기다리세요.", ["30"]),
    ],
)
def test_a_slip_is_unmatched(rules, en, ko, slips):
    assert missing(rules, en, ko) == slips


def test_pairing_prefers_equal_values_and_uses_each_once(rules):
    pairs = pair_up(rules.find("5 items for $5 at 3:00 p.m.", "en"), rules.find("3시에 5달러로 5개를"))
    assert [(a.text, b.text) for a, b in pairs] == [("5", "5개"), ("$5", "5달러"), ("3:00 p.m.", "3시")]


@pytest.mark.parametrize(
    ("stored", "language", "new", "expected"),
    [
        ("5개", "ko", "7", "7개"),
        ("5 개", "ko", "7", "7 개"),
        ("다섯 개", "ko", "7", "일곱 개"),
        ("다섯 개", "ko", "70", "70개"),
        ("5명", "ko", "2 million", "200만 명"),
        ("350만 달러", "ko", "$20", "20달러"),
        ("350만 달러", "ko", "€4 million", "400만 유로"),
        ("2018년", "ko", "2020", "2020년"),
        ("3월 3일", "ko", "April 9", "4월 9일"),
        ("세 번째", "ko", "first", "첫 번째"),
        ("첫 번째", "ko", "third", "세 번째"),
        ("두 번째", "ko", "fourth", "네 번째"),
        ("3위", "ko", "5th", "5위"),
        ("3.9", "ko", "3.10", "3.10"),
        ("이틀", "ko", "5", None),
        ("5", "en", "7개", "7"),
        ("five", "en", "일곱 개", "seven"),
        ("$5", "en", "3억 달러", "$300 million"),
        ("3rd", "en", "22번째", "22nd"),
        ("March 3", "en", "4월 9일", "April 9"),
    ],
)
def test_a_new_value_takes_the_form_of_the_stored_translation(rules, stored, language, new, expected):
    (old,) = rules.find(stored, language, tentative=True)
    (changed,) = rules.find(new, "en" if language == "ko" else "ko", tentative=True)
    assert rewrite(old, changed) == expected
