"""The use cases, one module each. They own the transactions, and take the `Workspace` first."""

from .handle import Workspace, default_database
from .progress import Progress, silent

__all__ = ["Progress", "Workspace", "default_database", "silent"]
