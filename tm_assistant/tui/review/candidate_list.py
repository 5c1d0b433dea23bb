"""The list of candidates. What the user has seen stays in place; only the rest follows the ranking."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import compress
from typing import ClassVar

from textual.binding import BindingType

from ...workspace.terminology import review, review_list
from ...workspace.terminology.review import Candidate, Filter
from ...workspace.terminology.review_list import Key, Ranking
from ..keys import bind
from ..text import line
from ..widgets.paged_list import PagedList
from .rows import Row, draw

VIEW_TITLES = {
    "queue": "Candidates",
    "weak": "Weak candidates",
    "verbatim": "Do not translate",
    "known": "Known",
    "accepted": "Accepted",
    "rejected": "Rejected",
    "all": "All pairs",
}

_AHEAD = 200
"""Rows that are read beyond those seen."""

_MOST_RERANKED = 2_000
"""Once the user has been further down than this, following the ranking costs more than it gives."""

_LOOKED_THROUGH = 1_000


class CandidateList(PagedList[Row]):
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("reload", help="Rank anew, without the decided rows", show=False)
    ]

    def __init__(self) -> None:
        super().__init__(draw, selectable=True, classes="box")
        self.wanted = Filter()
        self._listed: list[Candidate] = []
        self._flags: dict[Key, str] = {}
        self._seen = 0
        self._is_whole = True
        self._is_reading = self._is_replacing = False
        self._total: int | None = None

    def open(self, wanted: Filter) -> None:
        """Start a list afresh."""
        self.wanted, self._is_replacing = wanted, True

        def arrived(ranking: Ranking) -> None:
            self._listed, self._is_whole, self._seen, self._total = ranking.top, ranking.is_whole, 0, None
            self._flags = {key: flag for key, flag in self._flags.items() if flag == "new"}
            self._is_replacing = False
            self.show(len(self._listed), self._page, 0)
            self._recount()

        self._read(_AHEAD, [], arrived)

    @property
    def is_ready(self) -> bool:
        """False while the rows on the screen are about to make way for another view."""
        return not self._is_replacing

    def follow(self, new: Iterable[Key] = ()) -> None:
        """Bring the figures in view, and the order of what has not been seen, up to date."""
        if self.count or self._is_replacing:
            self._flags |= dict.fromkeys(new, "new")
        if self._is_replacing or not self.count:
            self.open(self.wanted)
        elif not self._is_reading:
            reranked = self._kept + _AHEAD if self._kept <= _MOST_RERANKED else 0
            self._read(reranked, self._listed[self.in_view.start : self.in_view.stop + 1], self._merge)
        else:
            self.set_timer(0.05, self.follow)

    def with_all(self, then: Callable[[], object]) -> None:
        """Read the whole view, and act."""

        def arrived(ranking: Ranking) -> None:
            self._merge(ranking)
            then()

        if self._is_replacing:
            return
        if self._is_whole:
            then()
        else:
            self._read(None, [], arrived)

    def _read(self, limit: int | None, watch: list[Candidate], then: Callable[[Ranking], None]) -> None:
        def arrived(ranking: Ranking) -> None:
            self._is_reading = False
            then(ranking)

        def failed(error: Exception) -> None:
            self._is_reading = False
            self.shell.report(error)

        self._is_reading = True
        work = partial(review_list.ranking, self.workspace, self.wanted, limit, watch)
        self.shell.jobs.read(work, arrived, self, failed)

    @property
    def _kept(self) -> int:
        """How many rows may not move."""
        return min(max(self._seen, self.in_view.stop, max(self.selected, default=-1) + 1), self.count)

    def _merge(self, ranking: Ranking) -> None:
        for key, candidate in ranking.watched.items():
            if candidate is None:
                self._flags[key] = "gone"
            elif self._flags.get(key) == "gone":
                del self._flags[key]
        is_reranked = ranking.is_whole or len(ranking.top) > self._kept
        if is_reranked:
            kept = {c.key: c for c in self._listed[: self._kept]}
            self._listed = list((kept | {c.key: c for c in ranking.top}).values())
            self._is_whole = ranking.is_whole
        for place in self.in_view:
            self._listed[place] = ranking.watched.get(self._listed[place].key) or self._listed[place]
        self.show(len(self._listed), self._page)
        self._recount()

    def _page(self, offset: int, limit: int) -> list[Row]:
        listed = self._listed[offset : offset + limit]
        keys = [candidate.key for candidate in listed]
        decisions = review_list.decisions(self.workspace, keys)
        for key in compress(keys, decisions):
            self._flags.pop(key, None)
        return list(map(Row, listed, decisions, (self._flags.get(key, "") for key in keys)))

    def _recount(self) -> None:
        def arrived(total: int) -> None:
            self._total = total
            self._label()

        key, count = (self, "count"), partial(review.count, self.workspace, self.wanted)
        self.shell.jobs.after_frame(partial(self.shell.fetch, count, arrived, key=key), key)

    def decided(self) -> None:
        self.reload()
        self._recount()

    def on_paged_list_moved(self) -> None:
        self._label()
        self._read_ahead()

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        self._read_ahead()

    def _read_ahead(self) -> None:
        self._seen = max(self._seen, self.in_view.stop, self.cursor + 1)
        if not self._is_whole and not self._is_reading and self.count - self._seen < _AHEAD // 2:
            self._read(2 * self.count, [], self._merge)

    def _label(self) -> None:
        wanted = self.wanted
        self.border_title = line(
            " · ".join(filter(None, [VIEW_TITLES[wanted.view], wanted.method, wanted.text]))
        )
        noun = "in all" if wanted.view in ("accepted", "rejected", "all") else "left"
        parts = [f"{len(self.selected):,} selected"] if self.selected else []
        if self.count and self._total is not None:
            parts += [f"row {self.cursor + 1:,}", f"{self._total:,} {noun}"]
        self.border_subtitle = line(" · ".join(parts)) if parts else None

    def terms(self, places: Iterable[int]) -> list[tuple[str, str]]:
        return [(self._listed[place].en, self._listed[place].ko) for place in places]

    def next_open(self) -> int | None:
        """The next undecided row; after the last, the first that was skipped."""
        after = range(self.cursor + 1, min(self.cursor + _LOOKED_THROUGH, self.count))
        before = (
            range(min(self.cursor, _LOOKED_THROUGH)) if self._is_whole and after.stop == self.count else ()
        )
        return next((place for place in (*after, *before) if (row := self.row(place)) and row.is_open), None)

    @property
    def has_news(self) -> bool:
        return "new" in self._flags.values()

    def next_new(self) -> int | None:
        places = [place for place, c in enumerate(self._listed) if self._flags.get(c.key) == "new"]
        places.sort(key=lambda place: place <= self.cursor)
        return next((place for place in places if (row := self.row(place)) and row.is_open), None)

    def go_to(self, candidate: Candidate, *, insert: bool) -> None:
        """Put the cursor on a candidate. With `insert`, one that is not listed comes in at the cursor."""
        key = candidate.key
        self._flags.pop(key, None)
        place = next((place for place, other in enumerate(self._listed) if other.key == key), None)
        if place is None and insert:
            self._listed.insert(place := self.cursor, candidate)
        if place is not None:
            self.show(len(self._listed), self._page, place)

    def action_reload(self) -> None:
        self.open(self.wanted)

    def action_last(self) -> None:
        self.with_all(super().action_last)

    def action_select_all(self) -> None:
        self.with_all(super().action_select_all)
