from hypothesis import given
from hypothesis import strategies as st

from tm_assistant.tui import text


@given(st.text("ab 파일\t\n\x1b[/]é", max_size=30), st.integers(0, 20))
def test_a_cell_has_exactly_its_width(content, width):
    assert text.cell(content, width).cell_length == width


def test_a_long_sentence_is_cut_around_its_term():
    cut = text.around("가" * 100 + "팹" + "나" * 100, (100, 101), 20)
    assert cut.plain == "…가가가가팹나나나나…"
