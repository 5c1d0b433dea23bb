"""The Review screen."""

from textual.app import ComposeResult

from ...workspace import review
from ..base import BaseScreen
from ..text import line
from ..widgets.paged_list import PagedList


class ReviewScreen(BaseScreen):
    def body(self) -> ComposeResult:
        yield PagedList[review.Candidate](lambda c, _: line(f"{c.en} → {c.ko}"), classes="box")

    def on_mount(self) -> None:
        self.query_one(PagedList).show_rows(list(review.listed(self.workspace)))
