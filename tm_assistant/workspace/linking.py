"""Aligning the words of the pairs that are due: statistics for a batch, then links and terms for each pair."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from ..align import statistics
from ..lexicon import Entry, Lexicon, english_key, korean_key, korean_root
from ..store import alignments, candidates, due, pairs, settings, tag_index, terms
from ..store import statistics as stored_statistics
from ..store.database import Database
from ..terms.harvest import Harvest, Knowledge, Plot, harvest
from ..text import english
from ..text.tokens import Span
from .crew import Crew, cores
from .handle import Workspace
from .progress import Progress

_BATCH = 40_000
"""Pairs whose statistics are estimated together. It bounds the memory that mining takes."""

_PLOT = 2_000
"""Pairs in one job and one transaction."""

_TERMS_AT_ONCE = 500
_TOO_MANY_TO_READ = 20_000


def link(workspace: Workspace, progress: Progress) -> int:
    """Align every pair that is due, and return how many."""
    _queue_changed_terms(workspace)
    with workspace.reading() as db:
        total = due.count(db, "unaligned")
    if not total:
        return 0
    total = _relearn_if_outgrown(workspace)
    with workspace.reading() as db:
        provisional = Lexicon(candidates.provisional_entries(db), terms.rejected_pairs(db))
        knowledge = Knowledge(workspace.lexicon(), provisional)
    done = 0
    with Crew(harvest, knowledge, cores() if total > _PLOT and cores() > 1 else 0) as crew:
        while done < total and (batch := due.unaligned(workspace.db, min(_BATCH, total - done))):
            keep_alive = partial(progress, "Aligning words", done, total)
            for finished in _link_batch(workspace, batch, crew, knowledge, keep_alive):
                done += finished
                progress("Aligning words", done, total)
    return done


def _queue_changed_terms(workspace: Workspace) -> None:
    """Queue the pairs that hold a term which was accepted, rejected, imported or taken back."""
    while True:
        with workspace.reading() as db:
            changed = due.changed_terms(db, _TERMS_AT_ONCE)
            touched = {id_ for _, en, ko in changed for id_ in pairs_holding(db, en, ko)}
        if not changed:
            return
        with workspace.writing() as db:
            due.realign(db, sorted(touched))
            due.rerank(db, {english_key(en) for _, en, _ in changed})
            due.terms_handled(db, changed[-1][0])


def feed_back(workspace: Workspace, entries: Iterable[Entry]) -> None:
    """Queue the pairs in which a new provisional entry could make a link that they lack."""
    touched: set[int] = set()
    with workspace.reading() as db:
        for entry in entries:
            holding = pairs_holding(db, entry.en, entry.ko)
            touched.update(set(holding) - sightings_of(db, entry.en, entry.ko, holding).keys())
    with workspace.writing() as db:
        due.realign(db, sorted(touched))


def sightings_of(db: Database, en: str, ko: str, pair_ids: Iterable[int]) -> dict[int, tuple[Span, Span]]:
    variants = alignments.variant_anchors(db, english_key(en))
    return alignments.sighted(
        db, pair_ids, [id_ for id_, v, _ in variants if korean_root(v.ko) == korean_root(ko)]
    )


def pairs_holding(db: Database, en: str, ko: str) -> list[int]:
    """The pairs with all the words of `en`, in any inflection, whose Korean may hold `ko`."""
    words = [en[token.start : token.end].lower() for token in english.analyse(en) if token.tag != "HYPH"]
    ids: list[int] = tag_index.pairs_with_all(db, [("en", english.lemmas(word)) for word in words]).tolist()
    # A native stem changes as it conjugates (열다, 엽니다), so its text proves nothing.
    root = korean_root(ko)
    if root.endswith("다") or len(ids) > _TOO_MANY_TO_READ:
        return ids
    return [pair.id for pair in pairs.get_many(db, ids).values() if root in korean_key(pair.ko)]


def _relearn_if_outgrown(workspace: Workspace) -> int:
    """Start the statistics afresh once as much text has changed as they began with. Returns the pairs due."""
    with workspace.writing() as db:
        began_with, since = settings.get(db, "statistics", [0, 0])
        if (new := due.count_unlearned(db)) and new + since >= began_with:
            relearn(db)
        return due.count(db, "unaligned")


def relearn(db: Database) -> None:
    due.relearn_all(db)
    # Every pair is about to be counted as new, which must not start it all again after an interruption.
    settings.put(db, "statistics", [pairs.count(db) + 1, -due.count_unlearned(db)])


def _link_batch(
    workspace: Workspace,
    batch: Sequence[due.Unaligned],
    crew: Crew[Knowledge, Plot, Harvest],
    knowledge: Knowledge,
    keep_alive: Callable[[], None],
) -> Iterator[int]:
    work = {item.pair_id: item for item in batch}
    with workspace.reading() as db:
        texts = {id_: pair for id_, pair in pairs.get_many(db, work).items() if pair.status == "confirmed"}
        edited = due.still_unindexed(db, work)
        ids, en, ko = tag_index.packed(db, texts.keys() - edited)
        forms = tag_index.tag_forms(db, en.form_ids() + ko.form_ids())
        earlier = stored_statistics.load(db, forms)
    new: NDArray[np.bool_] = np.array([work[id_].unlearned for id_ in ids], dtype=bool)
    chances, learned = statistics.estimate(en, ko, forms, knowledge.lexicon, earlier, new, keep_alive)
    with workspace.writing() as db:
        stored_statistics.extend(db, learned)
        began_with, since = settings.get(db, "statistics", [0, 0])
        settings.put(db, "statistics", [began_with, since + sum(item.unlearned for item in batch)])
        due.learned(db, work)
        # Deleted, doubtful or edited again: what was found in them no longer counts.
        left_out = due.claim_aligned(db, [work[id_] for id_ in work.keys() - set(ids)])
        due.rerank(db, alignments.replace(db, left_out, [], {}))
    yield len(work) - len(ids)

    def plot(first: int) -> Plot:
        end = min(first + _PLOT, len(ids))
        own = chances[np.searchsorted(chances["pair"], first) : np.searchsorted(chances["pair"], end)].copy()
        own["pair"] -= first
        sides = en.part(first, end), ko.part(first, end)
        own_forms = {id_: forms[id_] for side in sides for id_ in side.form_ids()}
        return Plot([(texts[id_].en, texts[id_].ko) for id_ in ids[first:end]], *sides, own_forms, own)

    firsts = range(0, len(ids), _PLOT)
    for first, result in zip(firsts, crew.map(map(plot, firsts)), strict=True):
        own_ids = ids[first : first + _PLOT]
        with workspace.writing() as db:
            claimed = due.claim_aligned(db, [work[id_] for id_ in own_ids])
            rows = [
                row for row in zip(own_ids, result.links, result.sightings, strict=True) if row[0] in claimed
            ]
            due.rerank(db, alignments.replace(db, claimed, rows, result.variants))
        yield len(own_ids)
