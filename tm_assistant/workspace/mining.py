"""Bringing the index, the links and the candidates up to date."""

from .handle import Workspace
from .indexing import index
from .progress import Progress, silent


def mine(workspace: Workspace, progress: Progress = silent) -> None:
    index(workspace, progress)
