"""Undo and redo, of any action and across restarts."""

from ..store import journal
from ..store.journal import Action, Change
from .handle import Workspace

__all__ = ["LABEL_QUOTE", "Action", "Change", "changes", "redo", "undo"]

LABEL_QUOTE = 40
"""Characters of a sentence that an action's label quotes, so that the label fits the status line."""


def undo(workspace: Workspace) -> Action | None:
    """Reverse the latest action, if there is one. `mining.mine` brings what is computed up to date."""
    with workspace.writing() as db:
        if action := journal.next_undo(db):
            journal.undo(db, action)
    return action


def redo(workspace: Workspace) -> Action | None:
    with workspace.writing() as db:
        if action := journal.next_redo(db):
            journal.redo(db, action)
    return action


def changes(workspace: Workspace, action: Action, table: str, limit: int = 1000) -> list[Change]:
    """What an action did to one table, so that a screen can move its cursor there."""
    with workspace.reading() as db:
        return journal.changes(db, action, table, limit)
