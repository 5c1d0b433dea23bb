"""The transducer workbench."""

from .pane import ExpressionsPane

__all__ = ["ExpressionsPane"]
