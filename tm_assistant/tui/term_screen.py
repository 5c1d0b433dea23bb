"""What Review and Glossary share: a list of term pairs that can be filtered, and the evidence for the current one."""

from typing import Any, ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Container

from .base import BaseScreen
from .keys import bind
from .messages import ShowPair
from .widgets.evidence_view import EvidenceView
from .widgets.filter_box import FilterBox
from .widgets.paged_list import PagedList


class TermScreen(BaseScreen):
    """The evidence stands under the list, or on a wide screen beside it."""

    AUTO_FOCUS = "PagedList"
    DEFAULT_CSS = """
    TermScreen.-wide #panes { layout: horizontal; }
    TermScreen.-wide #panes > .box { width: 1fr; height: 100%; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("previous", "turn(-1)", "previous examples", show=False),
        bind("next", "turn(1)", "more examples", show=False),
        bind("show_pair", help="Open the first example in Corpus", show=False),
        bind("back", "unfilter", "clear filters"),
    ]

    rows: PagedList[Any]
    evidence: EvidenceView
    _filter: FilterBox

    def body(self) -> ComposeResult:
        yield self._filter
        yield Container(self.rows, self.evidence, id="panes")

    def action_filter(self) -> None:
        self._filter.open()

    def action_turn(self, by: int) -> None:
        self.evidence.turn(by)

    def action_show_pair(self) -> None:
        if example := self.evidence.example:
            self.shell.open("corpus", ShowPair(example.pair_id))
