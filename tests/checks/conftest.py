import pytest

from tm_assistant.checks.findings import Analysed
from tm_assistant.text import english, korean


@pytest.fixture
def analysed():
    return lambda en, ko: Analysed(en, ko, english.analyse(en), korean.analyse(ko))
