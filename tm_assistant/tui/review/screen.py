"""The Review screen: the ranked candidates, the evidence for the current one, and one key to decide it."""

from dataclasses import replace
from functools import partial
from typing import ClassVar

from textual.binding import BindingType

from ...align.links import METHOD_LABELS
from ...store.terms import Verdict
from ...text.wording import counted
from ...workspace.terminology import review, review_list
from ...workspace.terminology.review import Candidate, Filter
from ..dialogs import Choose, Confirm, Option
from ..keys import bind
from ..messages import Change
from ..term_form import TermForm, Wording
from ..term_screen import TermScreen
from ..widgets.evidence_view import EvidenceView
from ..widgets.filter_box import FilterBox
from .candidate_list import VIEW_TITLES, CandidateList
from .rows import facts

_ASK_FROM = 25
"""Selected rows from which a decision is confirmed first: more than were on the screen."""

_VIEW_HELP = {
    "queue": "Likely right, the most valuable first",
    "weak": "The doubtful tail",
    "verbatim": "Copied unchanged into the Korean",
    "known": "Already in the lexicon",
    "accepted": "The latest first",
    "rejected": "The latest first",
    "all": "Whatever their status",
}
_METHOD_HELP = {
    "lexicon": "Through a known word",
    "identical": "The same string on both sides",
    "expression": "The same date, sum or measure",
    "statistics": "The two keep occurring together",
    "parenthesis": "플렉시블(flexible)",
    "spelling": "Nearly a known translation",
    "position": "Between linked neighbours",
    "affix": "non- and 비-, -able and 가능",
    "sound": "A loanword",
    "word-class": "The one word of its class that was left",
}
_NEED_A_ROW = {"accept", "reject", "edit", "skip", "other", "turn", "show_pair"}


class ReviewScreen(TermScreen):
    HELP = """
Term pairs found in your memory, each with how sure tma is and how often it occurs. An accepted pair \
enters the glossary and helps to find others. A rejected one is never proposed or used again.

✓ accepted   ✗ rejected   ~ accepted in another wording   ● selected
+ new since the start   – no longer found
"""
    DEFAULT_CSS = """
    ReviewScreen CandidateList { height: 2fr; min-height: 5; }
    ReviewScreen EvidenceView { height: 3fr; }
    ReviewScreen.-wide CandidateList { max-width: 90; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("accept", help="Accept the pair, or the selected ones"),
        bind("reject", help="Reject the pair, or the selected ones"),
        bind("edit", "edit(False)", help="Edit either side or add a note, and accept"),
        bind("span", "edit(True)", help="Pick the term's words in the sentence"),
        bind("skip", help="Leave it for later"),
        bind("other", label="rival", help="Accept a rival translation instead"),
        bind("next_flagged", "next_new", "next new", "Go to the next new candidate"),
        bind("filter", help="Filter by text"),
        bind("view", help="Show weak, known or decided pairs"),
        bind("narrow", label="method", help="Filter by method"),
    ]

    rows: CandidateList

    def __init__(self) -> None:
        super().__init__()
        self.rows = CandidateList()
        self.evidence = EvidenceView()
        self._filter = FilterBox(self.rows, lambda text: self._narrow(text=text))
        self._offered: tuple[bool, ...] = ()

    def on_mount(self) -> None:
        self.rows.open(Filter())

    def data_changed(self, change: Change) -> None:
        self.rows.decided()
        self.evidence.outdate()
        if change.action and (subject := review_list.subject(self.workspace, change.action)):
            self.rows.go_to(
                subject, insert=change.cause == "undo" and self.rows.wanted == Filter(subject.shelf)
            )
        if change.cause in ("mined", "elsewhere"):
            arrivals, self.shell.arrivals = self.shell.arrivals, set()
            self.rows.follow(arrivals)
            if arrivals and self.rows.has_news:
                news = (
                    f"{counted(len(arrivals), 'new candidate')} (press {self.shell.key_for('next_flagged')})"
                )
                self.shell.notice = self.shell.notice.adding(news)

    def search_text(self) -> str:
        return row.candidate.en if (row := self.rows.current) else ""

    def on_paged_list_moved(self) -> None:
        row, place = self.rows.current, self.rows.next_open()
        upcoming = None if place is None else self.rows.terms([place])[0]
        self.evidence.show(row.term if row else None, facts(row) if row else (), upcoming=upcoming)
        self.evidence.display = bool(row)
        self._advise()
        offered = bool(row), self.rows.has_news, self.rows.wanted == Filter()
        if offered != self._offered:
            self._offered = offered
            self.refresh_bindings()

    def draw_bars(self) -> None:
        super().draw_bars()
        self._advise()

    def _advise(self) -> None:
        if not self.rows.count and self.rows.empty != (advice := self._advice()):
            self.rows.empty = advice
            self.rows.refresh()

    def _advice(self) -> str:
        key, counts, wanted = self.shell.key_for, self.shell.overview, self.rows.wanted
        if counts is None or not self.rows.is_ready:
            return ""
        if not counts.pairs:
            return (
                "The memory is empty.\n\n"
                f"Press {key('palette')} and choose Import memory for TMX, XLIFF, PO, CSV, TSV or Excel files, "
                "or Align documents for a document and its translation.\n\n"
                "To try a sample first, quit and run `tma demo`."
            )
        if wanted.text or wanted.method:
            return f"Nothing here passes the filter. {key('back')} clears it, and {key('view')} shows other pairs."
        if review.is_behind(self.workspace):
            return "Candidates appear here when mining has finished."
        if wanted.view != "queue":
            return f"No pairs here. {key('back')} goes back to the queue."
        return (
            f"Nothing to review. {key('view')} shows weaker candidates, and {key('glossary')} the glossary."
        )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "unfilter":
            return self.rows.wanted != Filter()
        if action == "next_new":
            return self.rows.has_news
        return bool(self.rows.count) or action not in _NEED_A_ROW

    def action_accept(self) -> None:
        self._decide("accepted")

    def action_reject(self) -> None:
        self._decide("rejected")

    def _decide(self, verdict: Verdict) -> None:
        row = self.rows.current
        if row is None or not self.rows.is_ready:
            return
        if row.state == verdict and not self.rows.selected:
            self.action_skip()
            return
        terms = self.rows.terms(self.rows.chosen)
        what = " → ".join(terms[0]) if len(terms) == 1 else counted(len(terms), "pair")
        work = partial(review.decide, self.workspace, terms, verdict)
        commit = partial(
            self.shell.commit, work, partial(self._move_on, row.term, f"{verdict.title()} {what}")
        )
        if len(terms) < _ASK_FROM:
            commit()
        else:
            self.shell.push_screen(Confirm(f"{verdict.removesuffix('ed').title()} {what}?", commit))

    def _move_on(self, decided: tuple[str, str], message: str, _: None) -> None:
        """The user may have moved while the commit waited for the database."""
        self.shell.say(message)
        self.rows.reload()
        had_selection = bool(self.rows.selected)
        self.rows.action_deselect()
        row = self.rows.current
        if row and row.term == decided and not (had_selection and row.is_open) and not self._advance():
            self.shell.say(f"{message}. That was the last one here.")
        self.on_paged_list_moved()  # Its message would come a frame late.

    def _advance(self) -> bool:
        is_browsing = self.rows.wanted.view in ("accepted", "rejected")
        place = self.rows.cursor + 1 if is_browsing else self.rows.next_open()
        if place is not None:
            self.rows.move(place)
        return place is not None

    def action_skip(self) -> None:
        before = self.rows.cursor
        if not self._advance():
            self.shell.say("No other candidate is left here.")
        elif self.rows.cursor < before:
            self.shell.say("Back at the first undecided candidate.")

    def action_edit(self, pick: bool) -> None:
        if row := self.rows.current:
            wording = Wording(*row.term, note=row.decision.note if row.decision else "")
            accept = partial(self._accept_as, row.candidate)
            form = TermForm("Edit and accept", wording, accept, example=self.evidence.example, pick=pick)
            self.shell.push_screen(form)

    def _accept_as(self, candidate: Candidate, wording: Wording) -> None:
        work = partial(
            review.accept, self.workspace, wording.en, wording.ko, note=wording.note, instead_of=candidate
        )
        message = f"Accepted {wording.en} → {wording.ko}"
        self.shell.commit(work, partial(self._move_on, (candidate.en, candidate.ko), message))

    def action_other(self) -> None:
        row, found = self.rows.current, self.evidence.evidence
        if not (row and found and found.rivals):
            self.shell.say(f"No other translation was found. {self.shell.key_for('edit')} lets you type one.")
            return
        en = row.candidate.en
        options = [
            Option(
                Wording(en, r.ko), r.ko, "" if r.status == "pending" else r.status, counted(r.count, "use")
            )
            for r in found.rivals
        ]
        self.shell.push_screen(Choose(f"Accept {en} as", options, partial(self._accept_as, row.candidate)))

    def action_next_new(self) -> None:
        def go() -> None:
            if (place := self.rows.next_new()) is None:
                self.shell.say("No new candidate is left here.")
            else:
                self.rows.move(place)

        self.rows.with_all(go)

    def action_view(self) -> None:
        def ask(sizes: dict[str, int]) -> None:
            options = [Option(v, VIEW_TITLES[v], _VIEW_HELP[v], f"{sizes[v]:,}") for v in review.VIEWS]
            self.shell.push_screen(
                Choose("Show", options, lambda v: self._narrow(view=v), self.rows.wanted.view)
            )

        self.shell.fetch(partial(review_list.view_sizes, self.workspace), ask, key="views")

    def action_narrow(self) -> None:
        options = [Option("", "any"), *(Option(m, m, _METHOD_HELP.get(m, "")) for m in METHOD_LABELS)]
        chosen = Choose("Found by", options, lambda m: self._narrow(method=m), self.rows.wanted.method)
        self.shell.push_screen(chosen)

    def action_unfilter(self) -> None:
        """First the text and the method, then the view."""
        wanted = self.rows.wanted
        self._filter.action_clear_filter()
        self.rows.open(Filter(wanted.view) if wanted.text or wanted.method else Filter())

    def _narrow(self, **changes: str) -> None:
        if (wanted := replace(self.rows.wanted, **changes)) != self.rows.wanted:
            self.rows.open(wanted)
