"""Find and replace over pairs, with a preview. A Korean replacement mends the particle after it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ...checks.compounds import is_buried
from ...errors import TmaError
from ...lexicon import Lexicon
from ...store import due, editing, pairs, tag_index
from ...store.pairs import Pair
from ...text import korean, particles
from ...text.hangul import has_hangul
from ...text.languages import Language
from ...text.normalise import normalise
from ...text.tokens import Span, Token
from ...text.wording import counted
from ..handle import Workspace
from ..progress import Progress, silent
from . import markup
from .curating import Outcome, batches, side_of, storable, with_side

_AT_ONCE = 5_000
_PARTICLES = ("J", "VCP")


@dataclass(frozen=True, slots=True)
class Search:
    find: str
    replacement: str
    side: Language
    whole_words: bool = True
    """In Korean, whole morphemes: 파일 is found in 파일을, but not in 컴파일."""
    match_case: bool = False


@dataclass(frozen=True, slots=True)
class Replacement:
    """One pair's side before and after. The spans include a particle that was mended."""

    pair: Pair
    side: Language
    old_spans: Sequence[Span]
    new: str
    new_spans: Sequence[Span]
    unmended: str

    @property
    def old(self) -> str:
        return side_of(self.pair, self.side)


def preview(
    workspace: Workspace, ids: Sequence[int], search: Search, progress: Progress = silent
) -> list[Replacement]:
    """What would change in the pairs given, in their order."""
    if not search.find:
        raise TmaError("Type the text to find.")
    pattern = re.compile(re.escape(search.find), 0 if search.match_case else re.IGNORECASE)
    found, lexicon = [], workspace.lexicon()
    for first in range(0, len(ids), _AT_ONCE):
        progress("Searching", first, len(ids))
        chunk = ids[first : first + _AT_ONCE]
        with workspace.reading() as db:
            hits = {
                id_: pair
                for id_, pair in pairs.get_many(
                    db, editing.containing(db, chunk, search.side, search.find)
                ).items()
                if pattern.search(side_of(pair, search.side))
            }
            stored = (
                tag_index.tokens(db, hits.keys() - due.still_unindexed(db, hits))
                if search.side == "ko"
                else {}
            )
        for pair in filter(None, map(hits.get, chunk)):
            morphemes = stored[pair.id][1] if pair.id in stored else _morphemes(pair, search.side)
            places = _places(side_of(pair, search.side), search, pattern, morphemes, lexicon)
            change = _replaced(pair, search, places, morphemes)
            if change.new != change.old:
                found.append(change)
    return found


def apply(
    workspace: Workspace, search: Search, changes: Sequence[Replacement], progress: Progress = silent
) -> Outcome:
    """One action. A pair that was edited since the preview is left as it is."""
    done = 0
    with workspace.action(f"replace {search.find} with {search.replacement or 'nothing'}") as db:
        for batch in batches(changes, "Replacing", progress):
            ids = [change.pair.id for change in batch]
            stored, extras = pairs.get_many(db, ids), editing.extras(db, ids)
            for change in batch:
                if (pair := stored.get(change.pair.id)) and side_of(pair, change.side) == change.old:
                    text = normalise(change.new)
                    extra = markup.refitted(extras.get(pair.id), change.side, change.unmended, text)
                    editing.update(db, storable(with_side(pair, change.side, text)), extra)
                    done += 1
    left = f" {len(changes) - done:,} had changed meanwhile, and were left." if done < len(changes) else ""
    return Outcome(f"Replaced in {counted(done, 'pair')}.{left}")


def _morphemes(pair: Pair, side: Language) -> list[Token]:
    return korean.analyse(pair.ko) if side == "ko" else []


def _places(
    text: str, search: Search, pattern: re.Pattern[str], morphemes: Sequence[Token], lexicon: Lexicon
) -> list[Span]:
    return [
        span
        for span in (found.span() for found in pattern.finditer(text))
        if not search.whole_words
        or (all(_is_boundary(text, at, morphemes) for at in span) and not is_buried(text, span, lexicon))
    ]


def _replaced(pair: Pair, search: Search, places: Sequence[Span], morphemes: Sequence[Token]) -> Replacement:
    old = side_of(pair, search.side)
    new = unmended = ""
    old_spans, new_spans, done = [], [], 0
    for start, end in places:
        if start < done:
            continue
        word = _cased(search, old[start:end])
        opening = len(new) + start - done
        new, unmended, done = new + old[done:start] + word, unmended + old[done:start] + word, end
        if word and (particle := _particle(old, end, morphemes)):
            between, written = old[end : particle[0]], old[slice(*particle)]
            if (mended := particles.agree(new + between, written)) != written:
                new, unmended, done = new + between + mended, unmended + between + written, particle[1]
        old_spans.append((start, done))
        new_spans.append((opening, len(new)))
    return Replacement(pair, search.side, old_spans, new + old[done:], new_spans, unmended + old[done:])


def _is_boundary(text: str, at: int, morphemes: Sequence[Token]) -> bool:
    before, after = text[at - 1 : at] if at else "", text[at : at + 1]
    if not re.fullmatch(r"\w\w", before + after) or has_hangul(before) != has_hangul(after):
        return True
    return has_hangul(before) and not any(token.start < at < token.end for token in morphemes)


def _particle(text: str, end: int, morphemes: Sequence[Token]) -> Span | None:
    """The particle after a word. The 는 of 있는 and the 과 of 사과 only look like one."""
    if not morphemes or (span := particles.particle_after(text, end)) is None:
        return None
    if span[0] > end or not has_hangul(text[end - 1]) or not text[slice(*span)].isalpha():
        return span
    return span if any(t.start == span[0] and t.tag.startswith(_PARTICLES) for t in morphemes) else None


def _cased(search: Search, found: str) -> str:
    """`Folder` for `Directory`, when `directory` is replaced by `folder`."""
    word = search.replacement
    if search.match_case or not (search.find.islower() and word.islower()) or word == search.find:
        return word
    if found.isupper() and len(found) > 1:
        return word.upper()
    return word[0].upper() + word[1:] if found[0].isupper() else word
