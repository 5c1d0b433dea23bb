import pytest

from tm_assistant.errors import TmaError
from tm_assistant.text import korean
from tm_assistant.workspace.processes import children
from tm_assistant.workspace.processes.analyst import korean_analysed_apart

TEXTS = ["파일 %s을 열었습니다.", "", "URL를 엽니다"]


def test_another_process_gives_the_same_tokens_and_is_replaced_if_it_dies(monkeypatch):
    here, started, start = list(korean.analyse_many(TEXTS)), [], children.start
    monkeypatch.setattr(children, "start", lambda module: started.append(start(module)) or started[-1])
    with korean_analysed_apart():
        assert list(korean.analyse_many(TEXTS)) == here
        started[0].kill()
        started[0].wait()
        with pytest.raises(TmaError, match="ended early"):
            korean.analyse(TEXTS[0])
        assert korean.analyse(TEXTS[0]) == here[0]
    assert len(started) == 2 and started[1].poll() is not None
