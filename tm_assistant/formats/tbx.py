"""TBX 2008 (`martif`) and TBX v3, in both the DCA and the DCT style."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import IO

from lxml import etree

from ..text.languages import LANGUAGE_NAMES, LANGUAGES
from ..text.normalise import normalise
from . import labels, languages, limits, safe_xml
from .encoding import Source
from .records import ReadOptions, Remark, Skip, Term, TermStatus, WriteOptions, clean_sides
from .safe_xml import Cleaner, Element, local

_LANGUAGES = ("langSet", "langSec")
_TERMS = ("tig", "ntig", "termSec")
# Data categories, in lower case and without spaces.
_WORD_CLASS = ("partofspeech", "pos")
_STATUS = ("administrativestatus", "normativeauthorization", "usagestatus", "status", "termstatus")
_NOTES = ("note", "definition", "explanation", "usagenote", "transfercomment", "comment", "context")
_TRANSLATABLE = ("translationneeded", "translatable")
# A pair takes the status of whichever of its terms comes first here.
_PRECEDENCE = (TermStatus.FORBIDDEN, TermStatus.DO_NOT_TRANSLATE, TermStatus.APPROVED, TermStatus.PREFERRED)

_WRITTEN_STATUS = {
    TermStatus.PREFERRED: "preferredTerm-admn-sts",
    TermStatus.FORBIDDEN: "deprecatedTerm-admn-sts",
}
_BASIC_WORD_CLASSES = ("noun", "verb", "adjective", "adverb", "other")
# What TBX-Basic has no value for goes in a note on the term, which every tool shows.
_DO_NOT_TRANSLATE = "Do not translate"
_WORD_CLASS_NOTE = "Word class: "


@dataclass(frozen=True)
class _Version:
    opening: str
    closing: str
    entry: str
    language: str
    term: str


_FILE_DESCRIPTION = "<fileDesc><sourceDesc><p>Exported from tm-assistant</p></sourceDesc></fileDesc>"
_2008 = _Version(
    f'<martif type="TBX" xml:lang="{{}}">\n<martifHeader>{_FILE_DESCRIPTION}</martifHeader>',
    "</martif>",
    entry="termEntry",
    language="langSet",
    term="tig",
)
_V3 = _Version(
    '<tbx xmlns="urn:iso:std:iso:30042:ed-2" type="TBX-Basic" style="dca" xml:lang="{}">\n'
    f"<tbxHeader>{_FILE_DESCRIPTION}</tbxHeader>",
    "</tbx>",
    entry="conceptEntry",
    language="langSec",
    term="termSec",
)


@dataclass
class _Facts:
    """What an entry, a language or a term says, with all that it inherits."""

    text: str = ""
    word_class: str = ""
    statuses: set[TermStatus] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)

    def inherited(self) -> "_Facts":
        return _Facts("", self.word_class, set(self.statuses), list(self.notes))


def read_glossary(source: Source, options: ReadOptions) -> Iterator[Term | Remark]:
    cleaner = Cleaner()
    yield from read_entries(source, safe_xml.stream(source, ("termEntry", "conceptEntry"), cleaner), options)
    yield from cleaner.notices()


def read_entries(source: Source, entries: Iterable[Element], options: ReadOptions) -> Iterator[Term | Remark]:
    seen: set[str] = set()
    bilingual = False
    for entry in entries:
        safe_xml.check_nesting(source, entry)
        sections = [child for child in entry if local(child) in _LANGUAGES]
        codes = tuple(map(safe_xml.language, sections))
        seen.update(codes)
        shared = _gather(entry, _Facts())
        english, korean = (
            [term for index in positions for term in _terms(sections[index], shared)]
            for positions in languages.matching(codes)
        )
        korean = korean or [term for term in english if TermStatus.DO_NOT_TRANSLATE in term.statuses]
        place = safe_xml.place(entry)
        if not english or not korean:
            yield Skip(place, f"no {LANGUAGE_NAMES[LANGUAGES[bool(english)]]} term")
        elif max(len(english), len(korean)) > limits.SYNONYMS:
            yield Skip(place, limits.TOO_MANY_SYNONYMS)
        else:
            bilingual = True
            yield from (_pair(en, ko, place) for en, ko in product(english, korean))
    if seen and not bilingual:
        raise languages.wrong_languages(source.path, seen)


def write_2008(terms: Iterable[Term], out: IO[bytes], options: WriteOptions) -> list[Remark]:
    return _write(_2008, terms, out, options)


def write_v3(terms: Iterable[Term], out: IO[bytes], options: WriteOptions) -> list[Remark]:
    return _write(_V3, terms, out, options)


def _terms(section: Element, shared: _Facts) -> list[_Facts]:
    common = _gather(section, shared.inherited())
    terms = (_gather(child, common.inherited()) for child in section if local(child) in _TERMS)
    return [term for term in terms if term.text]


def _gather(element: Element, facts: _Facts) -> _Facts:
    """Adds what stands at this level, inside groups too, but not at the levels below it."""
    for child in element:
        name = local(child)
        if name.endswith("Grp"):
            _gather(child, facts)
        elif name == "term":
            facts.text = _unwrapped(safe_xml.all_text(child))
        elif name not in _LANGUAGES and name not in _TERMS:
            category = name if name == "note" else child.get("type", name)
            value = normalise(safe_xml.all_text(child))
            _add(facts, category.lower().replace(" ", ""), value, local(element))
    return facts


def _add(facts: _Facts, category: str, value: str, level: str) -> None:
    if category in _WORD_CLASS:
        facts.word_class = labels.word_class(value)
    elif category in _STATUS and (status := labels.term_status(value)):
        facts.statuses.add(status)
    elif category in _TRANSLATABLE and value.lower() in ("no", "false"):
        facts.statuses.add(TermStatus.DO_NOT_TRANSLATE)
    elif category in _NOTES and value:
        if level in _TERMS and labels.term_status(value) is TermStatus.DO_NOT_TRANSLATE:
            facts.statuses.add(TermStatus.DO_NOT_TRANSLATE)
        elif level in _TERMS and value.startswith(_WORD_CLASS_NOTE):
            facts.word_class = value.removeprefix(_WORD_CLASS_NOTE)
        else:
            facts.notes.append(_unwrapped(value))


def _unwrapped(text: str) -> str:
    return safe_xml.INDENTATION.sub(" ", normalise(text))


def _pair(en: _Facts, ko: _Facts, place: str) -> Term | Skip:
    sides = clean_sides(en.text, ko.text, place)
    if isinstance(sides, Skip):
        return sides
    status = min(en.statuses | ko.statuses, key=_PRECEDENCE.index, default=TermStatus.APPROVED)
    return Term(*sides, en.word_class or ko.word_class, status, "\n".join(dict.fromkeys(en.notes + ko.notes)))


def _write(version: _Version, terms: Iterable[Term], out: IO[bytes], options: WriteOptions) -> list[Remark]:
    cleaner = Cleaner()
    opening = version.opening.format(options.in_order(*options.codes)[0])
    out.write(f'<?xml version="1.0" encoding="UTF-8"?>\n{opening}\n<text>\n<body>\n'.encode())
    for number, term in enumerate(terms, 1):
        entry = etree.Element(version.entry, id=f"c{number}")
        if term.note:
            etree.SubElement(entry, "note").text = cleaner.text(term.note)
        source, target = options.in_order(*zip(options.codes, (term.en, term.ko), strict=True))
        for (code, text), is_target in ((source, False), (target, True)):
            language = etree.SubElement(entry, version.language, {safe_xml.LANG: code})
            section = etree.SubElement(language, version.term)
            for name, category, value in [("term", "", text), *_description(term, is_target=is_target)]:
                attributes = {"type": category} if category else {}
                etree.SubElement(section, name, attributes).text = cleaner.text(value)
        out.write(etree.tostring(entry, encoding="utf-8", pretty_print=True))
    out.write(f"</body>\n</text>\n{version.closing}\n".encode())
    return cleaner.notices()


def _description(term: Term, *, is_target: bool) -> Iterator[tuple[str, str, str]]:
    """The element, data category and value of all that is said of one side. The status is the target's."""
    is_basic = term.word_class in _BASIC_WORD_CLASSES
    if term.word_class:
        yield "termNote", "partOfSpeech", term.word_class if is_basic else "other"
    if is_target and term.status in _WRITTEN_STATUS:
        yield "termNote", "administrativeStatus", _WRITTEN_STATUS[term.status]
    if is_target and term.status is TermStatus.DO_NOT_TRANSLATE:
        yield "note", "", _DO_NOT_TRANSLATE
    if term.word_class and not is_basic:
        yield "note", "", _WORD_CLASS_NOTE + term.word_class
