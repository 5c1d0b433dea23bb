"""Matches and drafts for new sentences, and the translator's verdict on them."""

from dataclasses import dataclass

from ..errors import TmaError
from ..lexicon import Entry, Tier
from ..store import candidates, pairs, rejected_drafts, settings
from ..store.database import Database
from ..store.examples import StoredExamples, own_origin
from ..text.normalise import detect_language, normalise
from ..text.tokens import Language
from ..translate import drafting
from ..translate.ballot import Ballot
from ..translate.clauses import by_clauses
from ..translate.drafting import MATCHES, Suggestion
from ..translate.scoring import DEFAULT_THRESHOLD
from ..translate.sentence import Sentence
from ..translate.vocabulary import Knowledge, Vocabulary
from . import expressions, grammar, splits
from .handle import Workspace
from .indexing import index

LONGEST_SOURCE = 5_000
"""Characters. More is a document, which is looked up sentence by sentence."""

_LEARNED_SCORE = 0.5
"""A candidate under this is likelier wrong than right."""


class TooLong(TmaError):
    def __init__(self) -> None:
        super().__init__(f"the text has over {LONGEST_SOURCE:,} characters. Take it sentence by sentence")


@dataclass(frozen=True, slots=True)
class Options:
    threshold: float = DEFAULT_THRESHOLD
    """The least score of a match, from 1 to 100."""
    limit: int = MATCHES
    grammar: bool = True
    split: bool = True
    """Whether a sentence with no good match is tried clause by clause."""


_USUAL = Options()


def suggest(
    workspace: Workspace,
    text: str,
    language: Language | None = None,
    options: Options = _USUAL,
    *,
    without: int | None = None,
) -> Suggestion:
    """The matches, drafts and known terms of a source text. `without` is a stored pair to leave out."""
    text = normalise(text)
    language = language or detect_language(text)
    if len(text) > LONGEST_SOURCE:
        raise TooLong
    if not text:
        return Suggestion(text, language)
    index(workspace)
    with workspace.reading() as db:
        stored, knowledge = StoredExamples(db, language), _knowledge(workspace, db, language, options)

        def look_up(source: str) -> Suggestion:
            return drafting.suggest(
                Sentence.of(source, language),
                stored,
                knowledge,
                threshold=options.threshold,
                limit=options.limit,
                without=without,
                rejected=rejected_drafts.of(db, source),
            )

        if not options.split:
            return look_up(text)
        return by_clauses(look_up(text), splits.splitter(workspace), look_up, rejected_drafts.of(db, text))


def vocabulary(workspace: Workspace, text: str, language: Language) -> Vocabulary:
    """The words of a text as drafts would translate them. Its `look_up` is the one that the grammar is given."""
    index(workspace)
    db = workspace.db
    ballot = Ballot(Sentence.of(text, language), StoredExamples(db, language))
    return Vocabulary(ballot, _knowledge(workspace, db, language, _USUAL))


def _knowledge(workspace: Workspace, db: Database, language: Language, options: Options) -> Knowledge:
    def learned(term: str) -> list[Entry]:
        found = (candidates.for_english if language == "en" else candidates.for_korean)(db, term)
        likely = (one for one in found if one.score >= _LEARNED_SCORE and one.status != "rejected")
        return [Entry(one.en, one.ko, one.word_class, Tier.PROVISIONAL) for one in likely]

    rules = grammar.transfer() if options.grammar else None
    return Knowledge(workspace.lexicon(), expressions.finder(), rules, learned)


def accept(workspace: Workspace, source: str, target: str, language: Language) -> int:
    """Store a translation as a pair, which the next look-up finds. Returns its id. It can be undone."""
    source, target = normalise(source), normalise(target)
    if not source or not target:
        raise TmaError(f"there is no {'translation' if source else 'source'} to accept")
    if max(len(source), len(target)) > LONGEST_SOURCE:
        raise TooLong
    en, ko = (source, target) if language == "en" else (target, source)
    with workspace.action(f"accept the translation of “{_shortened(source)}”") as db:
        return store_pair(db, en, ko, language)


def store_pair(db: Database, en: str, ko: str, language: Language) -> int:
    """Within an action. Accepting a draft takes back an earlier rejection of it."""
    rejected_drafts.withdraw(db, *((en, ko) if language == "en" else (ko, en)))
    return pairs.find(db, en, ko) or pairs.add(db, en, ko, origin_id=own_origin(db))


def reject(workspace: Workspace, source: str, draft: str) -> None:
    """Never offer this draft for this source again. It can be undone."""
    with workspace.action(f"reject the draft “{_shortened(draft)}”") as db:
        rejected_drafts.add(db, normalise(source), draft)


def threshold(workspace: Workspace) -> float:
    """The database's own least score of a match."""
    with workspace.reading() as db:
        return float(settings.get(db, "match threshold", DEFAULT_THRESHOLD))


def set_threshold(workspace: Workspace, value: float) -> None:
    with workspace.writing() as db:
        settings.put(db, "match threshold", value)


def _shortened(text: str, length: int = 40) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
