from hypothesis import given
from hypothesis import strategies as st

from tm_assistant.workspace.stats.charts import SHADES, bar, percent, sparkline, stacked_bar


@given(st.lists(st.integers(0, 10**7), min_size=3, max_size=3).filter(any))
def test_a_stacked_bar_fills_its_width_and_hides_no_part(parts):
    drawn = stacked_bar(parts, 28)
    assert len(drawn) == 28
    assert [shade in drawn for shade in SHADES] == [part > 0 for part in parts]


def test_a_little_is_never_drawn_as_nothing():
    assert [bar(value, 1000, 4) for value in (0, 1, 500, 1000)] == ["", "█", "██", "████"]
    assert sparkline([0, 1, 500, 1000]) == "·▁▄█"
    assert [percent(part, 1000) for part in (0, 1, 500, 999, 1000)] == ["0%", "<1%", "50%", ">99%", "100%"]
