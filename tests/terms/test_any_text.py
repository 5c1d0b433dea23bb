"""Alignment and extraction hold their invariants on any jumble of words."""

from hypothesis import given, settings
from hypothesis import strategies as st

from tm_assistant.align.aligner import align_words, character_links
from tm_assistant.align.board import Board
from tm_assistant.lexicon import starter_lexicon
from tm_assistant.terms.extraction import sightings
from tm_assistant.text import english, korean

ENGLISH = "the file files of not un usable unusable subtype saving saved - ( ) 3 D / I %s 's . , Seoul larger silane"
KOREAN = "파일 을 의 들 저장 하다 되지 않은 수 없다 서브 ( ) file silane 실란 3 - / %s . 비 더 큰 서울 가"


def jumble(words):
    return st.lists(st.sampled_from([*words.split(), *[" "] * 14]), max_size=16).map("".join)


@settings(max_examples=400)
@given(jumble(ENGLISH), jumble(KOREAN))
def test_links_never_overlap_and_spans_stay_inside(en, ko):
    board = Board(en, ko, english.analyse(en), korean.analyse(ko), starter_lexicon())
    align_words(board)
    for side in ("en", "ko"):
        tokens = [n for link in board.links for n in range(*getattr(link, side))]
        assert len(tokens) == len(set(tokens))
    for found in [*character_links(board), *sightings(board)]:
        assert 0 <= found.en[0] <= found.en[1] <= len(en)
        assert 0 <= found.ko[0] <= found.ko[1] <= len(ko)
