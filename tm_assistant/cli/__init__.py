"""The command line: parse, call the workspace, show."""

from .root import main

__all__ = ["main"]
