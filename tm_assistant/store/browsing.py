"""The pairs that meet some conditions, in reading order. It pages by keys, so the first ones come at once."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf

import numpy as np
from numpy.typing import NDArray

from .database import IN_LIST, Database, id_list

Ids = NDArray[np.int64]
_Key = tuple[float, int]

_BLOCK_BITS = 9
"""As in the table `id_blocks`."""
_FIRST_CHUNK = 2_000
_LARGEST_CHUNK = 32_000


@dataclass(frozen=True, slots=True)
class Condition:
    """A test on the rows of `pairs` or of `findings`. `index`, if any, lists those that pass in reading order."""

    test: str
    values: tuple[object, ...] = ()
    index: str = ""
    table: str = "pairs"

    @property
    def id(self) -> str:
        return "id" if self.table == "pairs" else "pair_id"

    @property
    def on_pair(self) -> str:
        if self.table == "pairs":
            return self.test
        return f"EXISTS (SELECT 1 FROM findings INDEXED BY findings_by_pair WHERE pair_id = pairs.id AND {self.test})"


_EVERY_PAIR = Condition("true", index="pairs_by_position")
DOUBTFUL = Condition("status = 'doubtful'", index="doubtful_pairs")
CONFIRMED = Condition("status = 'confirmed'")
FLAGGED = Condition("dismissed = 0", index="findings_in_order", table="findings")
DISMISSED = Condition("dismissed = 1", index="findings_in_order", table="findings")


def from_origin(origin_id: int) -> Condition:
    return Condition("origin_id = ?", (origin_id,), "pairs_by_origin")


def confidence_between(low: float, high: float) -> Condition:
    """From `low`, and below `high`."""
    return Condition("confidence >= ? AND confidence < ?", (low, high), "scored_pairs")


def flagged_by(check: str) -> Condition:
    return Condition("dismissed = 0 AND check_name = ?", (check,), "findings_by_check", "findings")


def breaking(term: str) -> Condition:
    return Condition("term != '' AND term = ? AND dismissed = 0", (term,), "findings_by_term", "findings")


def containing(text: str) -> Condition:
    """On either side, in any case. No index serves it."""
    pattern = "%" + re.sub(r"[%_\\]", r"\\\g<0>", text) + "%"  # LIKE needs no copy in lower case.
    return Condition(r"(en LIKE ? ESCAPE '\' OR ko LIKE ? ESCAPE '\')", (pattern, pattern))


def in_order(db: Database, conditions: Sequence[Condition], among: Ids | None = None) -> Iterator[Ids]:
    """Chunks of ids, the first one small and any of them empty. `among`, ascending, narrows them further."""
    indexed = [condition for condition in conditions if condition.index]
    after: _Key = (-inf, 0)
    if indexed or among is None:
        leader, after = _sparsest(db, indexed or [_EVERY_PAIR])
        others, size = [condition for condition in conditions if condition is not leader], _FIRST_CHUNK
        while len(chunk := _following(db, leader, after, size)):
            yield _passing(db, chunk if among is None else chunk[np.isin(chunk, among)], others)
            after = _key(db, int(chunk[-1]))
            if len(chunk) < size:
                return
            if among is not None:
                break
            size = min(2 * size, _LARGEST_CHUNK)
        else:
            return
    assert among is not None
    yield from _by_blocks(db, among, conditions, after)


def _sparsest(db: Database, conditions: Sequence[Condition]) -> tuple[Condition, _Key]:
    """The condition whose index is best followed, and a key before which nothing meets them all."""
    if len(conditions) == 1:
        return conditions[0], (-inf, 0)
    start, reaches = (-inf, 0), []
    for condition in conditions:
        head = _following(db, condition, start, _FIRST_CHUNK)
        if len(head) < _FIRST_CHUNK:
            return condition, start
        start = _key(db, int(head[0]))[0], int(head[0]) - 1
        reaches.append(_key(db, int(head[-1]))[0] - start[0])
    return conditions[reaches.index(max(reaches))], start


def _following(db: Database, condition: Condition, after: _Key, limit: int) -> Ids:
    # One string for the chunk is several times quicker than a row for each id.
    sql = f"""SELECT json_group_array(id) FROM (
                  SELECT {"DISTINCT position," * (condition.table != "pairs")} {condition.id} AS id
                  FROM {condition.table} INDEXED BY {condition.index}
                  WHERE {condition.test} AND (position, {condition.id}) > (?, ?)
                  ORDER BY position, {condition.id} LIMIT ?
              )"""
    return np.array(json.loads(db.execute(sql, [*condition.values, *after, limit]).fetchone()[0]), np.int64)


def _key(db: Database, pair_id: int) -> _Key:
    return db.execute("SELECT position FROM pairs WHERE id = ?", [pair_id]).fetchone()[0], pair_id


def _keys(db: Database, ids: Ids, conditions: Sequence[Condition]) -> list[_Key]:
    tests = "".join(f" AND {condition.on_pair}" for condition in conditions)
    values = [id_list(ids.tolist()), *(value for condition in conditions for value in condition.values)]
    return db.execute(
        f"SELECT position, id FROM pairs NOT INDEXED WHERE id {IN_LIST} {tests}", values
    ).fetchall()


def _passing(db: Database, ids: Ids, conditions: Sequence[Condition]) -> Ids:
    return _ids(sorted(_keys(db, ids, conditions))) if conditions else ids


def _ids(keys: Sequence[_Key]) -> Ids:
    return np.array([id_ for _, id_ in keys], np.int64)


def _by_blocks(db: Database, among: Ids, conditions: Sequence[Condition], after: _Key) -> Iterator[Ids]:
    """Reads the blocks of ids from the earliest on. A pair is passed on once no unread block can precede it."""
    sql = "SELECT block, first_position FROM id_blocks WHERE last_position >= ? ORDER BY first_position"
    blocks = db.execute(sql, [after[0]]).fetchall()
    numbers = np.array([number for number, _ in blocks], np.int64)
    starts, ends = (np.searchsorted(among, (numbers + step) << _BLOCK_BITS).tolist() for step in (0, 1))
    waiting: list[_Key] = []
    parts, held, size = [], 0, _FIRST_CHUNK
    for start, end, (_, bound) in zip(starts, ends, [*blocks[1:], (0, inf)], strict=False):
        parts.append(among[start:end])
        held += end - start
        if held >= size or bound == inf:
            waiting = sorted(
                waiting + [key for key in _keys(db, np.concatenate(parts), conditions) if key > after]
            )
            ready = sum(position < bound for position, _ in waiting)
            yield _ids(waiting[:ready])
            waiting, parts, held, size = waiting[ready:], [], 0, min(2 * size, _LARGEST_CHUNK)


def around(db: Database, pair_id: int, reach: int) -> list[int]:
    """A pair, and up to `reach` to either side of it."""
    sql = """SELECT id FROM pairs WHERE (position, id) {} (SELECT position, id FROM pairs WHERE id = ?)
             ORDER BY position {order}, id {order} LIMIT ?"""
    return [
        id_
        for sign, order, limit in (("<", "DESC", reach), (">=", "ASC", reach + 1))
        for (id_,) in db.execute(sql.format(sign, order=order), [pair_id, limit])
    ]


def alike(db: Database, pair_id: int) -> Ids:
    """The pairs that share a side with this one, but for case, spacing and punctuation; itself too."""
    sql = """SELECT other.pair_id FROM fingerprints AS own JOIN fingerprints AS other ON other.{0} = own.{0}
             WHERE own.pair_id = ?1"""
    rows = db.execute(f"{sql.format('en')} UNION {sql.format('ko')} UNION SELECT ?1 ORDER BY 1", [pair_id])
    return np.array([id_ for (id_,) in rows], np.int64)
