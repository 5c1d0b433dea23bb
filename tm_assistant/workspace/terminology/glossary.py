"""Browsing and editing the glossary. Each change is an action; `mining.mine` then realigns what it touches."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...errors import TmaError
from ...store import candidates, glossary, origins, terms
from ...store.database import Database
from ...store.terms import Decision
from ...text.normalise import normalise
from ..handle import Workspace
from .review import checked_pair

__all__ = [
    "USAGES",
    "Decision",
    "Wording",
    "add",
    "change",
    "checked",
    "get",
    "origin",
    "refuse_double",
    "remove",
    "search",
]

USAGES = ("", "preferred", "do-not-translate", "forbidden")
"""The empty one is a plain approved term."""


@dataclass(frozen=True, slots=True)
class Wording:
    """A term as the translator writes it."""

    en: str = ""
    ko: str = ""
    note: str = ""
    usage: str = ""
    word_class: str = ""

    @classmethod
    def of(cls, term: Decision) -> "Wording":
        return cls(term.en, term.ko, term.note, term.usage, term.word_class)


def search(workspace: Workspace, text: str = "", usage: str | None = None) -> list[int]:
    """The ids of the terms with the text on either side or in the note, in English order."""
    with workspace.reading() as db:
        return glossary.ids(db, text, usage)


def get(workspace: Workspace, ids: Sequence[int]) -> list[Decision]:
    """The terms that still exist, in the order of their ids."""
    with workspace.reading() as db:
        found = glossary.get_many(db, ids)
    return [found[id_] for id_ in ids if id_ in found]


def origin(workspace: Workspace, term: Decision) -> str:
    """The name of the file that the term was imported from, if it was."""
    with workspace.reading() as db:
        return origins.name(db, term.origin_id)


def checked(wording: Wording) -> Wording:
    """In normal form. A term that is not to be translated needs no Korean."""
    if wording.usage not in USAGES:
        raise TmaError(f"a term's usage is one of {', '.join(USAGES[1:])}, not {wording.usage!r}")
    is_kept = wording.usage == "do-not-translate" and not wording.ko.strip()
    en, ko = checked_pair(wording.en, wording.en if is_kept else wording.ko)
    return replace(wording, en=en, ko=ko, note=normalise(wording.note))


def add(workspace: Workspace, wording: Wording) -> int:
    """Returns the new term's id."""
    wording = checked(wording)
    with workspace.action(f"add {wording.en} → {wording.ko}") as db:
        refuse_double(workspace, wording)
        return _store(db, wording)


def change(workspace: Workspace, id_: int, wording: Wording) -> int:
    """Returns the term's id, which is new if it became another pair. The old pair is not proposed again."""
    wording = checked(wording)
    with workspace.action(f"edit {wording.en} → {wording.ko}") as db:
        if (old := glossary.get_many(db, [id_]).get(id_)) is None:
            raise TmaError("that term has been removed meanwhile")
        refuse_double(workspace, wording, id_)
        if terms.find(db, wording.en, wording.ko) != old:
            terms.decide(db, old.en, old.ko, "replaced")
            return _store(db, wording)
        if Wording.of(old) == wording:
            return id_
        return _store(db, wording, old.origin_id)


def remove(workspace: Workspace, ids: Sequence[int]) -> None:
    """Take the decisions back. A pair that the memory holds becomes a candidate again."""
    found = get(workspace, ids)
    what = f"{found[0].en} → {found[0].ko}" if len(found) == 1 else f"{len(found):,} terms"
    with workspace.action(f"remove {what}") as db:
        glossary.remove(db, ids)


def refuse_double(workspace: Workspace, wording: Wording, own_id: int | None = None) -> None:
    """Raise if another term of the glossary is the same pair."""
    with workspace.reading() as db:
        standing = terms.find(db, wording.en, wording.ko)
    if (
        standing
        and standing.id != own_id
        and (standing.verdict == "accepted" or standing.usage == "forbidden")
    ):
        raise TmaError(f"{standing.en} → {standing.ko} is in the glossary already")


def _store(db: Database, wording: Wording, origin_id: int | None = None) -> int:
    verdict: terms.Verdict = "rejected" if wording.usage == "forbidden" else "accepted"
    evidence = candidates.snapshot(db, wording.en, wording.ko)
    terms.decide(db, wording.en, wording.ko, verdict, evidence=evidence, origin_id=origin_id)
    stored = terms.find(db, wording.en, wording.ko)
    assert stored
    glossary.describe(db, stored.id, wording.usage, wording.word_class, wording.note)
    return stored.id
