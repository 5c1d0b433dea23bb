import pytest

from tm_assistant.checks.terminology import Ruling, Terminology, term_findings
from tm_assistant.lexicon import starter_lexicon

GLOSSARY = Terminology(
    [
        Ruling("file", "파일"),
        Ruling("directory", "디렉터리"),
        Ruling("directory", "디렉토리", "forbidden"),
        Ruling("open", "열다"),
        Ruling("digital signature", "전자 서명"),
        Ruling("signature", "시그니처"),
        Ruling("example", "예제"),
        Ruling("road", "도로"),
        Ruling("Wi-Fi", "Wi-Fi"),
        Ruling("button", "단추", "rejected"),
        Ruling("printer", "연결", "rejected"),
        Ruling("power cable", "케이블", "rejected"),
    ]
)


@pytest.fixture
def check(analysed):
    return lambda en, ko: term_findings(analysed(en, ko), GLOSSARY, starter_lexicon())


@pytest.mark.parametrize(
    ("en", "ko"),
    [
        ("The files are in these directories.", "파일은 이 디렉터리들에 있습니다."),
        ("She opened it.", "그녀가 그것을 열었습니다."),
        ("This opens the lid.", "덮개를 엽니다."),
        ("Check the digital signatures.", "전자서명을 확인하십시오."),
        ("Enter the file name.", "파일명을 입력하십시오."),
        ("They filed a complaint.", "그들은 불만을 제기했다."),
        ("For example, it stops.", "예를 들어, 멈춥니다."),
        ("If file is None, it fails.", "file이 None이면 실패합니다."),
        ("Turn on Wi-Fi.", "Wi-Fi를 켜십시오."),
        ("Connect the printer.", "프린터를 연결하십시오."),
        ("Pull the power cable.", "전원 케이블을 뽑으십시오."),
    ],
)
def test_no_false_alarm(check, en, ko):
    assert check(en, ko) == []


@pytest.mark.parametrize(
    ("en", "ko", "message"),
    [
        ("Delete the files.", "문서를 삭제하십시오.", "“file” is approved as “파일”"),
        ("Compile the file.", "문서를 컴파일하십시오.", "“file” is approved as “파일”"),
        ("Drive down the road at this speed.", "이 속도로 길을 달리십시오.", "“도로”, not “길”."),
        ("Delete the file.", "file을 삭제하십시오.", "but left in English"),
        ("One road meets another road.", "한 도로가 다른 길과 만난다.", "“도로”, not “길”."),
        ("Turn on Wi-Fi.", "와이파이를 켜십시오.", "approved as “Wi-Fi”"),
        (
            "List the directories.",
            "디렉토리를 나열합니다.",
            "forbidden translation of “directory”; use “디렉터리”.",
        ),
        ("Press the buttons.", "단추를 누르십시오.", "“단추” is a rejected translation of “button”."),
    ],
)
def test_a_broken_term_is_found_once(check, en, ko, message):
    (finding,) = check(en, ko)
    assert message in finding.message


def test_the_spans_leave_out_the_particle(check):
    en, ko = "List the directories.", "디렉토리를 나열합니다."
    (finding,) = check(en, ko)
    assert (en[slice(*finding.en_spans[0])], ko[slice(*finding.ko_spans[0])]) == ("directories", "디렉토리")
