import pytest

from tm_assistant.workspace.translation import translating


@pytest.fixture
def suggest(workspace):
    """Looks up a text as a whole, with the given `Options`."""
    return lambda text, **options: translating.suggest(
        workspace, text, None, translating.Options(split=False, **options)
    )
