"""Going through a file segment by segment. What is accepted stays in the database until it is saved, and after."""

from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import cast

from ...errors import FileError
from ...formats.jobs.job import Fill, Job, Segment
from ...formats.jobs.opening import open_job
from ...formats.jobs.tags import MARK
from ...store import editing, jobs, origins, pairs
from ...store.database import Database
from ...text.languages import Language, english_first, other
from ...text.normalise import normalise
from ..handle import Workspace
from . import translating


@dataclass(frozen=True, slots=True)
class WorkFile:
    id: int
    job: Job
    keys: tuple[jobs.SegmentKey, ...]
    accepted: dict[int, str]
    """The targets that the translator gave, by segment."""
    place: int
    """The segment to resume at."""

    @property
    def segments(self) -> list[Segment]:
        return self.job.segments

    def target(self, at: int) -> str:
        return self.accepted.get(at) or self.segments[at].target

    def is_done(self, at: int) -> bool:
        segment = self.segments[at]
        if at not in self.accepted:
            return bool(segment.target and not segment.needs_review)
        return not (segment.tags and segment.tags.marked and segment.leaves_tags(self.accepted[at]))

    @property
    def done(self) -> int:
        return sum(map(self.is_done, range(len(self.segments))))

    @property
    def with_tags_left(self) -> int:
        return sum(self.segments[at].leaves_tags(target) for at, target in self.accepted.items())

    def next_unfinished(self, after: int) -> int | None:
        """Going round to the start if need be."""
        count = len(self.segments)
        return next(
            (at % count for at in range(after + 1, after + count + 1) if not self.is_done(at % count)), None
        )

    @property
    def usual_copy(self) -> Path:
        """`manual.ko.txt` for `manual.txt`, and `app.ko.po` for `app.pot`."""
        path, language = self.job.path, other(self.segments[0].source_language)
        return path.with_name(f"{path.stem}.{language}{'.po' if path.suffix == '.pot' else path.suffix}")


def open_file(workspace: Workspace, path: Path, language: Language | None = None) -> WorkFile:
    """With any earlier work on it. It becomes the file that `resume` opens."""
    path = path.absolute()
    try:
        str(path).encode()
    except UnicodeEncodeError:
        raise FileError(path, "its name is not valid text. Rename it") from None
    with workspace.reading() as db:
        earlier = jobs.find(db, str(path))
    job = open_job(
        path, source_language=language or cast(Language | None, (earlier and earlier.language) or None)
    )
    with workspace.writing() as db:
        stored = jobs.open_job(db, str(path), language)
    seen, keys = Counter[str](), []
    for segment in job.segments:
        keys.append((segment.source, seen[segment.source]))
        seen[segment.source] += 1
    work = refreshed(workspace, WorkFile(stored.id, job, tuple(keys), {}, min(stored.place, len(keys) - 1)))
    return work if earlier else replace(work, place=work.next_unfinished(-1) or 0)


def resume(workspace: Workspace) -> WorkFile | None:
    """The file that was open last. If it can no longer be read, that is said once; its work is kept."""
    with workspace.reading() as db:
        stored = jobs.current(db)
    try:
        return open_file(workspace, Path(stored.path)) if stored else None
    except FileError:
        close(workspace)
        raise


def close(workspace: Workspace) -> None:
    with workspace.writing() as db:
        jobs.close(db)


def refreshed(workspace: Workspace, work: WorkFile) -> WorkFile:
    """With the accepted targets as they are now, as after an undo."""
    with workspace.reading() as db:
        targets = jobs.targets(db, work.id)
    known = ((at, targets[key]) for at, key in enumerate(work.keys) if key in targets)
    return replace(work, accepted={at: work.segments[at].as_it_fits(target) for at, target in known})


def remember_place(workspace: Workspace, work: WorkFile, place: int) -> None:
    with workspace.writing() as db:
        jobs.set_place(db, work.id, place)


def accept(workspace: Workspace, work: WorkFile, at: int, target: str) -> WorkFile:
    """Give a segment its target and store the pair, as one step to undo. A correction replaces its earlier pair."""
    segment, target = work.segments[at], normalise(target)
    with translating.accepting(
        workspace, segment.source, segment.without_marks(target), segment.source_language
    ) as db:
        jobs.put_target(db, work.id, work.keys[at], target)
        if earlier := work.accepted.get(at):
            _withdraw(db, segment, earlier)
    return replace(work, accepted=work.accepted | {at: target})


def _withdraw(db: Database, segment: Segment, target: str) -> None:
    """Delete the pair that accepting stored, unless a segment of any file still has it, or an import does."""
    text = segment.without_marks(target)
    if all(MARK.sub("", kept).split() != text.split() for kept in jobs.targets_of(db, segment.source)):
        sides = english_first(segment.source, text, segment.source_language)
        if (id_ := pairs.find(db, *sides)) and origins.is_only_own_translation(db, id_):
            editing.delete(db, [id_])


def save(work: WorkFile, path: Path, *, force: bool = False) -> None:
    work.job.save(
        path, {at: Fill(text, needs_review=False) for at, text in work.accepted.items()}, force=force
    )
