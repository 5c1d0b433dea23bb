import pytest

from tm_assistant.checks.language import language_findings
from tm_assistant.checks.numbers import number_findings
from tm_assistant.checks.placeholders import placeholder_findings, tag_findings
from tm_assistant.expressions.finder import finder_in_force
from tm_assistant.lexicon import starter_lexicon


def messages(findings):
    return " ".join(finding.message for finding in findings)


@pytest.mark.parametrize(
    ("en", "ko"),
    [
        ("It cost $3.5 million.", "350만 달러가 들었다."),
        ("Wait three days.", "3일을 기다리십시오."),
        ("It opens on March 3, 2021.", "2021년 3월 3일에 엽니다."),
        ("Wait half an hour.", "30분 기다리십시오."),
        ("It took two decades.", "20년이 걸렸다."),
        ("Connect port1 to port2.", "포트 1을 포트 2에 연결합니다."),
        ("1 day ago", "%d일 전"),
        ("It ends in .cpython-37m-x86_64.so", ".cpython-37m-x86_64.so로 끝납니다."),
    ],
)
def test_numbers_agree_by_value(analysed, en, ko):
    assert number_findings(analysed(en, ko), finder_in_force()) == []


@pytest.mark.parametrize(
    ("en", "ko", "message"),
    [
        ("It cost $3.5 million.", "35만 달러가 들었다.", "“$3.5 million” where the Korean has “35만 달러”"),
        ("It cost $3.5 million.", "3.5달러가 들었다.", "“$3.5 million” where the Korean has “3.5달러”"),
        ("It cost £20.", "20달러가 들었다.", "“£20” where the Korean has “20달러”"),
        ("Tighten the 4 screws.", "나사를 조이십시오.", "The Korean lacks “4"),
        ("Tighten the screws.", "나사 4개를 조이십시오.", "The English lacks “4개”"),
        ("The default is 0.", "기본값은 1입니다.", "“0” where the Korean has “1”"),
    ],
)
def test_numbers_that_differ_are_named(analysed, en, ko, message):
    assert message in messages(number_findings(analysed(en, ko), finder_in_force()))


@pytest.mark.parametrize(
    ("en", "ko", "message"),
    [
        ("Copy %s to %s", "%s을(를) %s(으)로 복사", ""),
        ("%d files in %s", "%2$s의 파일 %1$d개", ""),
        ("%1 of %2", "%2 중 %1", ""),
        ("50% done, 100%% sure", "50% 완료, 100%% 확실", ""),
        ("Width %d px", "너비 %dpx", ""),
        ("a minute ago", "%d분 전", ""),
        ("an hour ago", "%(count)s시간 전", ""),
        ("%S of %S", "%2$S 중 %1$S", ""),
        ("old %-style formats", "이전 %-스타일 포맷", ""),
        (
            "%d files in %s",
            "%s의 파일 %d개",
            "The order changes from “%d %s” to “%s %d”. Number them, as in %2$s.",
        ),
        ("Copy %s to %s", "%s 복사", "The Korean lacks “%s”."),
        ("Hello, {name}", "{이름} 님", "The Korean lacks “{name}”."),
        (
            "%(count)d items",
            "항목 %(cuont)d개",
            "The English has “%(count)d” where the Korean has “%(cuont)d”.",
        ),
    ],
)
def test_placeholders(analysed, en, ko, message):
    assert messages(placeholder_findings(analysed(en, ko))) == message


@pytest.mark.parametrize(
    ("en", "ko", "message"),
    [
        ('See <a href="/en">help</a><br>', '<a href="/ko">도움말</a> 참조<br/>', ""),
        ("Usage: cat <file>", "사용법: cat <파일>", ""),
        ("Press <b>OK</b>", "<b>확인을 누르세요", "The Korean lacks “</b>”."),
    ],
)
def test_tags(analysed, en, ko, message):
    assert messages(tag_findings(analysed(en, ko))) == message


@pytest.mark.parametrize(
    ("en", "ko", "message"),
    [
        ("Open the file in a new window.", "Open the file in a new window.", "copy of the English"),
        ("Cancel", "Cancel", "copy of the English"),
        ("Open the file.", "", "The Korean side is empty"),
        ("파일을 여십시오.", "Open the file.", "swapped"),
        ("파일을 여십시오.", "파일을 여세요.", "The English side is in Korean"),
        ("Open the file.", "ファイルを開きます。", "Japanese"),
        ("Open the file.", "打开文件。", "Chinese"),
        (
            "Veuillez ouvrir le fichier dans une nouvelle fenêtre.",
            "새 창에서 파일을 여십시오.",
            "another language",
        ),
        ("Open the file.", "파일을 여십시오.".encode("cp949").decode("latin-1"), "garbled"),
        ("Open the file.", "파일을 여십시오.".encode().decode("latin-1"), "garbled"),
        (
            "Save it, and then close the lid of the printer at once.",
            "저장하고 and then close the lid of the printer at once.",
            "Left in English",
        ),
    ],
)
def test_untranslated_and_wrong_language(analysed, en, ko, message):
    assert message in messages(language_findings(analysed(en, ko), starter_lexicon(), ()))


@pytest.mark.parametrize(
    "text", ["PDF", "x = open(path)", "%s: %d", "Kubernetes", "https://example.org/a", "Office"]
)
def test_names_code_and_do_not_translate_terms_may_be_copied(analysed, text):
    assert language_findings(analysed(text, text), starter_lexicon(), {"office"}) == []
