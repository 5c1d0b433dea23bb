import pytest

from tm_assistant.text import korean


def test_a_particle_is_its_own_morpheme():
    assert [t.form for t in korean.analyse("파일을 엽니다")][:3] == ["파일", "을", "열"]


@pytest.mark.parametrize(
    "whole",
    [
        "%s",
        "%(name)s",
        "{0}",
        "os.path.join()",
        "PyObject_New",
        "--force",
        "https://example.org/a?b=1",
        "1,234.5",
    ],
)
def test_placeholders_identifiers_urls_and_numbers_stay_whole(whole):
    text = f"먼저 {whole}을 확인합니다."
    assert whole in [text[t.start : t.end] for t in korean.analyse(text)]


def test_a_batch_gives_what_single_texts_give():
    texts = ["새 팹은 3월에 문을 엽니다.", "", '"%s" 파일']
    assert list(korean.analyse_many(texts)) == [korean.analyse(text) for text in texts]


@pytest.mark.parametrize("text", ["패블릿은 큽니다.", "패블릿입니다"])
def test_an_unknown_word_does_not_swallow_its_particle(text):
    assert korean.analyse(text)[0].form == "패블릿"
