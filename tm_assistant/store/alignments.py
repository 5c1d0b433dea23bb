"""Each pair's links and term sightings, and the tallies of the variants that were sighted."""

import struct
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ..align.links import Link, unpack_links
from ..lexicon import english_key, korean_key
from ..terms.sightings import COUNT, RECORD, TALLIES, Variant, VariantTally, tally_changes
from ..text.packing import TOKEN
from ..text.tokens import Span
from .database import IN_LIST, Database, id_list

_TALLIES = struct.Struct(f"<{TALLIES}q")
_CURRENT = "NOT EXISTS (SELECT 1 FROM unindexed WHERE unindexed.pair_id = alignments.pair_id)"


def links(db: Database, pair_ids: Iterable[int]) -> dict[int, list[Link]]:
    """Links in characters. A pair whose text changed since it was aligned has none."""
    sql = f"SELECT pair_id, links FROM alignments WHERE pair_id {IN_LIST} AND {_CURRENT}"
    return {id_: unpack_links(blob) for id_, blob in db.execute(sql, [id_list(pair_ids)])}


def areas(db: Database, pair_ids: Iterable[int]) -> dict[int, int]:
    """For each indexed pair, its English tokens times its Korean ones."""
    sql = (
        f"SELECT pair_id, length(en) * length(ko) / {TOKEN.itemsize**2} FROM analyses WHERE pair_id {IN_LIST}"
    )
    return dict(db.execute(sql, [id_list(pair_ids)]).fetchall())


def sighted(
    db: Database, pair_ids: Iterable[int], variant_ids: Sequence[int]
) -> dict[int, tuple[Span, Span]]:
    """The pairs that hold one of the variants, with its first English and Korean span in each."""
    sql = f"""SELECT pair_id, sightings FROM alignments
              WHERE pair_id {IN_LIST} AND links != x'' AND {_CURRENT} ORDER BY pair_id"""
    rows = db.execute(sql, [id_list(pair_ids)]).fetchall()
    records = np.frombuffer(b"".join(blob for _, blob in rows), RECORD)
    owners = np.repeat([id_ for id_, _ in rows], [len(blob) // RECORD.itemsize for _, blob in rows])
    wanted = np.isin(records["variant"], variant_ids)
    found: dict[int, tuple[Span, Span]] = {}
    for id_, (a, b, c, d) in zip(owners[wanted].tolist(), records["spans"][wanted].tolist(), strict=True):
        found.setdefault(id_, ((a, b), (c, d)))
    return found


def replace(
    db: Database,
    pair_ids: Iterable[int],
    rows: Sequence[tuple[int, bytes, bytes]],
    variants: Mapping[int, tuple[Variant, str]],
) -> set[str]:
    """Put `rows` in place of what `pair_ids` had, and return the English keys whose tallies changed."""
    removed = db.execute(
        f"DELETE FROM alignments WHERE pair_id {IN_LIST} RETURNING sightings", [id_list(pair_ids)]
    ).fetchall()
    db.conn.executemany("INSERT INTO alignments VALUES (?, ?, ?)", rows)
    ids, changes = tally_changes(b"".join(row[2] for row in rows), b"".join(blob for (blob,) in removed))
    stored = {
        r[0]: r[1:]
        for r in db.execute(f"SELECT id, en_key, tallies FROM variants WHERE id {IN_LIST}", [id_list(ids)])
    }
    old = [n for n, id_ in enumerate(ids) if id_ in stored]
    changes[old] += np.frombuffer(b"".join(stored[ids[n]][1] for n in old), "<i8").reshape(-1, TALLIES)
    inserts, updates, deletes = [], [], []
    for id_, count, tallies in zip(ids, changes[:, COUNT].tolist(), changes.astype("<i8"), strict=True):
        if id_ not in stored:
            (en, ko, word_class), anchors = variants[id_]
            inserts.append(
                (id_, en, ko, word_class, english_key(en), korean_key(ko), anchors, count, tallies.tobytes())
            )
        elif count:
            updates.append((count, tallies.tobytes(), id_))
        else:
            deletes.append((id_,))
    db.conn.executemany("INSERT INTO variants VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", inserts)
    db.conn.executemany("UPDATE variants SET count = ?, tallies = ? WHERE id = ?", updates)
    db.conn.executemany("DELETE FROM variants WHERE id = ?", deletes)
    return {row[4] for row in inserts} | {en_key for en_key, _ in stored.values()}


def variant_tallies(db: Database, en_keys: Iterable[str]) -> dict[str, list[VariantTally]]:
    sql = f"SELECT en, ko, word_class, en_key, ko_key, tallies FROM variants WHERE en_key {IN_LIST} ORDER BY en_key, id"
    found: dict[str, list[VariantTally]] = {}
    for en, ko, word_class, en_key, ko_key, tallies in db.execute(sql, [id_list(en_keys)]):
        found.setdefault(en_key, []).append(
            VariantTally(Variant(en, ko, word_class), en_key, ko_key, _TALLIES.unpack(tallies))
        )
    return found


def korean_counts(db: Database, ko_keys: Iterable[str]) -> dict[str, int]:
    sql = f"SELECT ko_key, sum(count) FROM variants WHERE ko_key {IN_LIST} GROUP BY ko_key"
    return dict(db.execute(sql, [id_list(ko_keys)]).fetchall())


def variant_anchors(db: Database, en_key: str) -> list[tuple[int, Variant, str]]:
    sql = "SELECT id, en, ko, word_class, anchors FROM variants WHERE en_key = ? AND ko != '' ORDER BY count DESC"
    return [(id_, Variant(en, ko, kind), anchors) for id_, en, ko, kind, anchors in db.execute(sql, [en_key])]
