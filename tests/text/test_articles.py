import pytest

from tm_assistant.text.articles import indefinite_article

PHRASES = "an hour, a user, an image, a URL, an SQL, an HTML, a JSON, an 8, a 10, an unknown, a NULL"


@pytest.mark.parametrize("phrase", PHRASES.split(", "))
def test_a_or_an_goes_by_sound(phrase):
    article, word = phrase.split()
    assert indefinite_article(word) == article
