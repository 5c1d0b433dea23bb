"""Kiwi in a process of its own. Loading it holds Python's lock for two seconds, which would freeze an interface."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from ...errors import TmaError
from ...text import korean
from ...text.tokens import Token
from .crew import Crew


@contextmanager
def korean_analysed_apart() -> Iterator[None]:
    """For every thread, until the block ends. The process starts on first use."""
    analyst = _Analyst()
    korean.delegate_to(analyst.analyse)
    try:
        yield
    finally:
        korean.delegate_to(None)
        analyst.dismiss()


def _analyse(_: None, texts: list[str]) -> list[list[Token]]:
    return list(korean.analyse_many(texts))


class _Analyst:
    def __init__(self) -> None:
        self._crew: Crew[None, list[str], list[list[Token]]] | None = None
        self._turn = threading.Lock()

    def analyse(self, texts: list[str]) -> list[list[Token]]:
        with self._turn:
            self._crew = self._crew or Crew(_analyse, None, workers=1)
            try:
                (tokens,) = self._crew.map([texts])
            except TmaError as error:
                self.dismiss()
                raise TmaError(
                    "the Korean analyser ended early, perhaps for lack of memory. Try again"
                ) from error
            return tokens

    def dismiss(self) -> None:
        crew, self._crew = self._crew, None
        if crew:
            crew.close()
