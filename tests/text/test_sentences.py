import pytest
from hypothesis import given
from hypothesis import strategies as st

from tm_assistant.text.sentences import sentence_spans, split_sentences


@pytest.mark.parametrize(
    "marked",
    [
        "Dr. Kim paid $3.50 on Jan. 5.|Was it enough?|No.|It was not!",
        "See Fig. 2, e.g. The Map.|J. K. Rowling lives in the U.K.|She writes.",
        "The U.S. Senate met at 3 p.m. on Monday.",
        '"Why?" he asked.|She said, "It is late."|They left.',
        "Call it (twice. Or more) now.|os.path does the rest.",
        "1. Open the lid.|Wait... then close it.",
        "It returns x.|Otherwise it fails.",
        "It ended in 2019.|20 people left.",
        "파일을 엽니다.|3.5초 걸립니다.|왜 그럴까요?|os 모듈을 보세요.",
        "파일을 엽니다.|저장합니다.",
        '그는 "늦었다. 이제 가자." 라고 말했다.|모두 떠났다.',
        "가. 이 법은 2024. 3. 1. 시행한다.|Yahoo! 검색은 제외한다.",
        "U.S. 정부가 밝혔다(3쪽 참조).|끝.",
    ],
)
def test_sentences_end_at_the_bars(marked):
    assert split_sentences(marked.replace("|", " ")) == marked.split("|")


def test_korean_sentences_need_no_space_between_them():
    assert split_sentences("엽니다.닫습니다.") == ["엽니다.", "닫습니다."]


def test_a_line_ends_a_sentence():
    assert sentence_spans(" Title\n\nText. ") == [(1, 6), (8, 13)]


@given(st.text('Aa다요1.?!… \n"()', max_size=40))
def test_only_white_space_is_lost(text):
    sentences = split_sentences(text)
    assert all(sentences)
    assert "".join("".join(sentences).split()) == "".join(text.split())
