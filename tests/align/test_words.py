"""The worked examples are those of Kong Joo Lee (2013)."""

from tm_assistant.align.aligner import align_words
from tm_assistant.align.board import Board
from tm_assistant.align.words import link_known_words
from tm_assistant.expressions.finder import Finder
from tm_assistant.lexicon import Entry, Lexicon, Tier
from tm_assistant.lexicon.matching import KoreanText
from tm_assistant.text import english, korean


def known(board):
    link_known_words(board, KoreanText(board.ko_text, board.ko), board.lexicon)
    return board


def test_table_1_gives_table_3(board):
    lexicon = {
        "silane": "시래인|실란",
        "individual": "개별|각각|개인|개체|사람",
        "each": "각각",
        "organic compound": "유기 화합물",
        "organic": "유기",
        "compound": "화합물",
        "free": "자유롭다|무료|개방되다|석방하다|면제하다",
        "bond": "결속|속박|계약|결합",
        "at least two": "적어도 두 개",
        "two": "두 개",
        "silicon": "실리콘",
        "component": "성분",
        "molecule": "분자",
        "have": "갖다",
    }
    aligned = board(
        "Individual component silicon-free organic compound has at least two silanes unsaturated bonds"
        " in each molecule.",
        "개별 성분 무-실리콘 유기 화합물은 각각의 분자에 적어도 두 개의 사일레인 불포화 결합을 갖는다.",
        lexicon,
    )
    assert known(aligned).found() == {
        "at least two": "적어도 두 개",
        "organic compound": "유기 화합물",
        "silicon": "실리콘",
        "component": "성분",
        "molecule": "분자",
        "bonds": "결합",
        "has": "갖",
        "Individual": "개별",
        "each": "각각",
    }


def test_a_word_with_a_single_option_goes_first(board):
    aligned = board("individual or each", "각각 또는 개별", {"individual": "각각|개별", "each": "각각"})
    assert known(aligned).found() == {"individual": "개별", "each": "각각"}


def test_the_more_trusted_source_wins():
    en, ko = "the file", "서류와 파일"
    lexicon = Lexicon([Entry("file", "서류", tier=Tier.STARTER), Entry("file", "파일", tier=Tier.ACCEPTED)])
    aligned = known(Board(en, ko, english.analyse(en), korean.analyse(ko), lexicon))
    assert [aligned.korean(link.ko) for link in aligned.links] == ["파일"]


def test_identical_strings_are_linked(board):
    aligned = known(board("Call os.stat on %s 3 times", "%s에 os.stat을 3번 호출"))
    assert aligned.found("identical") == {"os.stat": "os.stat", "%s": "%s", "3": "3"}


def test_equal_values_are_linked_as_one_unit(board):
    aligned = board("It costs $3.5 million.", "비용은 350만 달러입니다.")
    align_words(aligned, finder=Finder())
    assert aligned.found("expression") == {"$3.5 million": "350만 달러"}


def test_no_method_links_a_rejected_pair(board):
    texts = "new phablets", "새 패블릿"
    allowed, ruled_out = board(*texts, {"new": "새"}), board(*texts, {"new": "새"}, [("phablet", "패블릿")])
    align_words(allowed)
    align_words(ruled_out)
    assert (allowed.found(), ruled_out.found()) == ({"new": "새", "phablets": "패블릿"}, {"new": "새"})


def test_a_syllable_that_stands_alone_is_linked_before_one_that_ends_a_word(board):
    aligned = known(board("microseconds and seconds", "마이크로초 및 초 단위", {"second": "초"}))
    (link,) = aligned.links
    assert aligned.ko[link.ko[0]].start == len("마이크로초 및 ")
