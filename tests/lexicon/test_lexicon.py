from tm_assistant.lexicon import Entry, Lexicon, Tier
from tm_assistant.lexicon.matching import KoreanText, find_english
from tm_assistant.text import english, korean


def test_the_most_trusted_translation_comes_first():
    lexicon = Lexicon([Entry("file", "서류", tier=Tier.STARTER), Entry("File", "파일", tier=Tier.ACCEPTED)])
    assert [entry.ko for entry in lexicon.translations("file")] == ["파일", "서류"]


def test_a_rejected_pair_is_gone_however_it_is_spaced():
    lexicon = Lexicon([Entry("digital signature", "전자 서명")], rejected=[("Digital Signature", "전자서명")])
    assert not lexicon.translations("digital signature")
    assert not lexicon.sources("전자서명")


def test_a_phrase_is_found_inflected_and_hyphenated():
    text = "two built-in functions"
    found = find_english(Lexicon([Entry("built in function", "내장 함수")]), text, english.analyse(text))
    assert [span for span, _ in found] == [(1, 5)]


def test_korean_is_found_by_morpheme():
    text = "파일럿이 파일을 전자 서명으로 엽니다."
    tokens = korean.analyse(text)
    found = KoreanText(text, tokens)

    def written(term):
        return [text[tokens[a].start : tokens[b - 1].end] for a, b in found.find(term)]

    assert [written(term) for term in ["파일", "전자서명", "열다", "닫다"]] == [
        ["파일"],
        ["전자 서명"],
        ["엽"],
        [],
    ]
