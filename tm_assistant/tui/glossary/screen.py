"""The Glossary screen: the approved and the forbidden terms."""

from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import ClassVar

from textual.binding import BindingType
from textual.content import Content

from ...text.wording import counted
from ...workspace import history
from ...workspace.terminology import glossary
from ...workspace.terminology.glossary import Decision, Wording
from ..dialogs import Choose, Confirm, Option, Prompt
from ..keys import bind
from ..messages import Change, PairsBreaking
from ..term_form import USAGES, WORD_CLASSES, TermForm
from ..term_screen import TermScreen
from ..text import BAD, GOOD, MUTED, cell, line
from ..widgets.evidence_view import EvidenceView
from ..widgets.filter_box import FilterBox
from ..widgets.paged_list import PagedList

_MARKS = {"preferred": ("★", GOOD), "do-not-translate": ("=", MUTED), "forbidden": ("⊘", BAD)}
_NEED_A_ROW = {"edit", "note", "delete", "breaches", "turn", "show_pair"}


class GlossaryScreen(TermScreen):
    HELP = """
The terms that you accepted, added or imported. Drafts use them, and checks hold the memory to them.

★ preferred among several   = do not translate   ⊘ forbidden   ● selected
"""
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("add", help="Add a term"),
        bind("edit", help="Edit the term, its status and its word class"),
        bind("accept", "edit", "edit", show=False),
        bind("note", help="Write a note on the term", show=False),
        bind("delete", label="remove", help="Remove the term, or the selected ones"),
        bind("breaches", help="Show the pairs that break the term"),
        bind("save", "export", "export", "Export the glossary"),
        bind("open", "import", "import", "Import a glossary", show=False),
        bind("filter", help="Filter by text on either side or in the notes"),
        bind("view", help="Show one status only"),
    ]

    rows: PagedList[Decision]

    def __init__(self) -> None:
        super().__init__()
        self.rows = PagedList[Decision](_draw, selectable=True, classes="box")
        self.evidence = EvidenceView(with_uses=True)
        self._filter = FilterBox(self.rows, self._search, "English, Korean or a note")
        self._ids: list[int] = []
        self._text = ""
        self._usage: str | None = None
        self._sought: list[int] = []
        """Terms for the cursor to go to, once they are listed."""

    def on_mount(self) -> None:
        self._load(afresh=True)

    def data_changed(self, change: Change) -> None:
        if change.action:
            changed = history.changes(self.workspace, change.action, "decisions", limit=2)
            self._sought = [row["id"] for each in changed if (row := each.new or each.old)]
        self.evidence.outdate()
        if change.cause != "mined":
            self._load()

    def search_text(self) -> str:
        return term.en if (term := self.rows.current) else ""

    def _load(self, *, afresh: bool = False) -> None:
        work = partial(glossary.search, self.workspace, self._text, self._usage)
        self.shell.fetch(work, partial(self._show, afresh), key=self)

    def _show(self, afresh: bool, ids: list[int]) -> None:
        """The cursor and the selection stay on their terms."""
        places = {id_: place for place, id_ in enumerate(ids)}
        sought = (
            self._sought if afresh else [*self._sought, *self._ids[self.rows.cursor : self.rows.cursor + 1]]
        )
        cursor = next((places[id_] for id_ in sought if id_ in places), 0 if afresh else self.rows.cursor)
        selected = {places[id_] for place in self.rows.selected if (id_ := self._ids[place]) in places}
        self._ids, self._sought = ids, []
        self.rows.empty = self._advice()
        self.rows.show(
            len(ids), lambda first, limit: glossary.get(self.workspace, ids[first : first + limit]), cursor
        )
        self.rows.selected = set() if afresh else selected
        self.refresh_bindings()

    def _advice(self) -> str:
        key = self.shell.key_for
        if self._text or self._usage is not None:
            return f"No term passes the filter. {key('back')} clears it."
        return (
            f"No terms yet.\n\nAccept candidates in Review ({key('review')}), press {key('add')} to add a term, "
            f"or {key('open')} to import a glossary."
        )

    def on_paged_list_moved(self) -> None:
        rows, term = self.rows, self.rows.current
        rows.border_title = line("Glossary" + ("" if self._usage is None else f" · {USAGES[self._usage]}"))
        selected = f"{len(rows.selected):,} selected · " * bool(rows.selected)
        rows.border_subtitle = line(f"{selected}{rows.cursor + 1:,} of {rows.count:,}") if term else None
        self.evidence.display = bool(term)
        with self.shell.reporting():
            self.evidence.show((term.en, term.ko) if term else None, self._facts(term) if term else ())

    def _facts(self, term: Decision) -> list[Content]:
        origin = glossary.origin(self.workspace, term)
        day = datetime.fromisoformat(term.decided_at).astimezone().date().isoformat()
        word_class = term.word_class and WORD_CLASSES.get(term.word_class, term.word_class)
        details = "".join(f" · {each}" for each in (word_class, origin and f"from {origin}", day) if each)
        status = line(
            USAGES.get(term.usage, term.usage).capitalize(), BAD if term.usage == "forbidden" else ""
        )
        return [
            status + line(details, MUTED),
            *([line("note: ", MUTED) + line(term.note)] if term.note else []),
        ]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "unfilter":
            return bool(self._text) or self._usage is not None
        return bool(self.rows.count) or action not in _NEED_A_ROW

    def action_add(self) -> None:
        self._ask("Add a term", Wording(), None)

    def action_edit(self) -> None:
        if term := self.rows.current:
            self._ask("Edit the term", Wording.of(term), term)

    def _ask(self, title: str, wording: Wording, old: Decision | None) -> None:
        def check(written: Wording) -> None:
            glossary.refuse_double(self.workspace, written, old.id if old else None)

        example = self.evidence.example if old else None
        form = TermForm(title, wording, partial(self._save, old), example=example, full=True, check=check)
        self.shell.push_screen(form)

    def action_note(self) -> None:
        if term := self.rows.current:
            wording = Wording.of(term)
            title = f"Note on {term.en} → {term.ko}"
            self.shell.push_screen(
                Prompt(title, lambda note: self._save(term, replace(wording, note=note)), term.note)
            )

    def _save(self, old: Decision | None, wording: Wording) -> None:
        def saved(id_: int) -> None:
            self._sought = [id_]
            self.shell.say(f"{'Saved' if old else 'Added'} {wording.en} → {wording.ko}")
            if not old:
                self.action_unfilter()

        if old:
            self.shell.commit(partial(glossary.change, self.workspace, old.id, wording), saved)
        else:
            self.shell.commit(partial(glossary.add, self.workspace, wording), saved)

    def action_delete(self) -> None:
        ids = [self._ids[place] for place in self.rows.chosen]
        if not (first := glossary.get(self.workspace, ids[:1])):
            return
        what = f"{first[0].en} → {first[0].ko}" if len(ids) == 1 else counted(len(ids), "term")
        message = f"Removed {what}. {self.shell.key_for('undo')} undoes it."
        remove = partial(
            self.shell.commit,
            partial(glossary.remove, self.workspace, ids),
            lambda _: self.shell.say(message),
        )
        if len(ids) == 1:
            remove()
        else:
            self.shell.push_screen(Confirm(f"Remove {what} from the glossary?", remove))

    def action_breaches(self) -> None:
        if term := self.rows.current:
            self.shell.open("corpus", PairsBreaking(term.en))

    def action_export(self) -> None:
        from ..commands.exporting import export

        export("glossary", self.shell)

    def action_import(self) -> None:
        from ..commands.importing import import_

        import_("glossary", self.shell)

    def _search(self, text: str) -> None:
        if text != self._text:
            self._text = text
            self._load(afresh=True)

    def action_view(self) -> None:
        def show(usage: str | None) -> None:
            self._usage = usage
            self._load(afresh=True)

        options = [Option[str | None](*each) for each in ((None, "all"), *USAGES.items())]
        self.shell.push_screen(Choose("Show", options, show, self._usage))

    def action_unfilter(self) -> None:
        self._text, self._usage = "", None
        self._filter.action_clear_filter()
        self._load()


def _draw(term: Decision, width: int) -> Content:
    mark, style = _MARKS.get(term.usage, (" ", ""))
    english, korean = width * 7 // 20, width * 6 // 20
    return Content.assemble(
        cell(mark, 2, style),
        cell(term.en, english),
        " ",
        cell(term.ko, korean, f"strike {BAD}" if term.usage == "forbidden" else ""),
        " ",
        cell(term.word_class, 5, MUTED),
        line(term.note, MUTED),
    )
