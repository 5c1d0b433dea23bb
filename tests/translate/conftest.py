import pytest

from tm_assistant.workspace.translation import translating


@pytest.fixture
def suggest(workspace):
    """Looks up a text as a whole, with the given `Options`."""
    return lambda text, **options: translating.suggest(
        workspace, text, None, translating.Options(split=False, **options)
    )


@pytest.fixture
def repaired(remember, suggest):
    """The draft for `new`, when the memory holds one example."""

    def draft(en, ko, new, **options):
        remember((en, ko))
        return suggest(new, **{"threshold": 40} | options).draft

    return draft
