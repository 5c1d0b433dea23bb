"""The workbench's menus: which transducer to edit, and what concerns them all."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from ....errors import TmaError
from ....expressions.draft import Draft
from ....expressions.transducer import Style, Transducer
from ....text.languages import LANGUAGE_NAMES, LANGUAGES, Language
from ....workspace.rules import expressions
from ...dialogs import Choose, Confirm, Option, Prompt, Report

if TYPE_CHECKING:
    from .pane import ExpressionsPane

Act = Callable[[], object]

_DATES = {"us": "March 4, 2018", "uk": "4 March 2018", "iso": "2018-03-04"}
_CLOCKS = {12: "3:30 p.m.", 24: "15:30"}


def _menu(pane: "ExpressionsPane", title: str, options: list[Option[Act]], searchable: bool = False) -> None:
    pane.shell.push_screen(Choose(title, options, lambda act: act(), searchable=searchable))


def choose_transducer(pane: "ExpressionsPane") -> None:
    def option(one: Transducer) -> Option[Act]:
        aside = "off" if one.off else "yours" if expressions.is_users(one) else ""
        about = f"{one.kind}, from {LANGUAGE_NAMES[one.language]}"
        return Option(partial(pane.open, Draft(one.source)), one.name, about, aside)

    new = [
        Option[Act](partial(_new, pane, code), f"New from {LANGUAGE_NAMES[code]}…")
        for code in reversed(LANGUAGES)
    ]
    _menu(pane, "Open a transducer", [*new, *map(option, pane.library.transducers)], searchable=True)


def _new(pane: "ExpressionsPane", language: Language) -> None:
    def draft(name: str) -> Draft:
        if any(one.name.casefold() == name.casefold() for one in pane.library.transducers):
            raise TmaError(f"there already is a transducer named {name}")
        return Draft.new(name, language)

    pane.shell.push_screen(
        Prompt("Name of the new transducer", lambda name: pane.open(draft(name)), check=draft)
    )


def choose_setting(pane: "ExpressionsPane") -> None:
    style, name, faults = pane.library.style, pane.draft.transducer.name, pane.library.faults
    options: list[Option[Act]] = [
        Option(partial(choose_dates, pane), "Dates", _DATES[style.dates]),
        Option(partial(choose_clock, pane), "Clock", _CLOCKS[style.clock]),
        Option(partial(choose_list, pane), "Word lists", "Add or change a counter, a unit or a currency"),
    ]
    if any(one.name == name and expressions.is_users(one) for one in pane.library.transducers):
        options.append(Option(partial(_remove, pane, name), "Remove", f"Delete your {name} from its file"))
    if faults:
        report = Report("Left out", map(str, faults))
        options.append(
            Option(partial(pane.shell.push_screen, report), "Faults", "What is wrong in your files")
        )
    _menu(pane, "Expressions", options)


def _set(pane: "ExpressionsPane", style: Style) -> None:
    message = f"Dates and times are now written {_DATES[style.dates]} and {_CLOCKS[style.clock]}"
    pane.shell.commit(partial(expressions.set_style, style), lambda _: pane.files_changed(message))


def choose_dates(pane: "ExpressionsPane") -> None:
    style, options = pane.library.style, [Option(key, key.upper(), shown) for key, shown in _DATES.items()]
    pane.shell.push_screen(
        Choose("Dates", options, lambda key: _set(pane, replace(style, dates=key)), style.dates)
    )


def choose_clock(pane: "ExpressionsPane") -> None:
    style, options = pane.library.style, [Option(key, f"{key}-hour", shown) for key, shown in _CLOCKS.items()]
    pane.shell.push_screen(
        Choose("Clock", options, lambda key: _set(pane, replace(style, clock=key)), style.clock)
    )


def choose_list(pane: "ExpressionsPane") -> None:
    options = [
        Option[Act](partial(_add_word, pane, name), name, " ".join(words))
        for name, words in pane.library.lists.items()
    ]
    _menu(pane, "Word lists", options, searchable=True)


def _add_word(pane: "ExpressionsPane", name: str) -> None:
    def add(entry: str) -> None:
        work = partial(expressions.add_word, name, entry)
        pane.shell.commit(work, lambda path: pane.files_changed(f"Saved in {path}"))

    latest = list(pane.library.lists[name].items())[-3:]
    examples = [
        f"{form} = {word.output}" + f" = {word.meaning}" * bool(word.meaning) for form, word in latest
    ]
    hint = "\n".join(["WORD = OUTPUT, as in:", *examples])
    pane.shell.push_screen(Prompt(f"Add to {name}", add, hint=hint, check=expressions.check_word))


def _remove(pane: "ExpressionsPane", name: str) -> None:
    def remove() -> None:
        pane.shell.commit(
            partial(expressions.remove, name), lambda path: pane.reopen(f"Removed {name} from {path}")
        )

    pane.shell.push_screen(Confirm(f"Delete your transducer {name}? This cannot be undone.", remove))
