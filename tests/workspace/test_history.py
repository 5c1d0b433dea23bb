import pytest

from tm_assistant.errors import Cancelled
from tm_assistant.store import origins as stored_origins
from tm_assistant.store import pairs
from tm_assistant.workspace import Workspace, history


def stored(workspace):
    return [(pair.en, pair.position) for pair in pairs.in_order(workspace.db)]


def test_undo_and_redo_survive_a_restart(workspace):
    with workspace.action("add") as db:
        pairs.add(db, "one", "하나", position=1 / 3, origin_id=stored_origins.add(db, "typed", "memory"))
    with workspace.action("edit") as db:
        db.execute("UPDATE pairs SET en = 'two', position = 2")
    with Workspace(workspace.path) as restarted:
        assert history.undo(restarted).label == "edit"
        assert stored(restarted) == [("one", 1 / 3)]
        assert history.undo(restarted).label == "add"
        assert stored(restarted) == []
        assert history.undo(restarted) is None
        assert [history.redo(restarted).label for _ in range(2)] == ["add", "edit"]
        assert stored(restarted) == [("two", 2)]


def test_a_new_action_ends_redo_and_an_empty_one_does_not(workspace):
    with workspace.action("first") as db:
        pairs.add(db, "one", "하나")
    history.undo(workspace)
    with workspace.action("nothing"):
        pass
    assert history.redo(workspace).label == "first"
    history.undo(workspace)
    with workspace.action("second") as db:
        pairs.add(db, "two", "둘")
    assert history.redo(workspace) is None


def test_a_failed_action_leaves_no_trace(workspace):
    with pytest.raises(RuntimeError), workspace.action("broken") as db:
        pairs.add(db, "one", "하나")
        raise RuntimeError
    assert stored(workspace) == []
    with workspace.action("sound") as db:
        pairs.add(db, "two", "둘")
    assert history.undo(workspace).label == "sound"
    assert history.undo(workspace) is None


def test_a_long_undo_can_be_stopped_and_then_changes_nothing(workspace, monkeypatch):
    def stop_halfway(stage, done, total):
        if done:
            raise Cancelled

    monkeypatch.setattr(history, "AT_ONCE", 2)
    with workspace.action("add") as db:
        for word in "abcd":
            pairs.add(db, word, "하나")
    assert history.takes_long(workspace, undo=True)
    with pytest.raises(Cancelled, match="Nothing was changed"):
        history.undo(workspace, stop_halfway)
    assert len(stored(workspace)) == 4
    assert history.undo(workspace).label == "add" and stored(workspace) == []
