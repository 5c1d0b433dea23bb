"""The findings of the quality checks, those that were dismissed, and the checks that are due."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..checks.findings import Check, Finding
from ..checks.repeats import Member
from ..text.languages import Language
from .database import IN_LIST, Database, id_list

_INDEXED = "NOT EXISTS (SELECT 1 FROM unindexed AS u WHERE u.pair_id = unchecked.pair_id)"
_GRAVITY = {check: place for place, check in enumerate(Check)}


@dataclass(frozen=True, slots=True)
class Unchecked:
    pair_id: int
    whole: bool
    """False if only a term in it changed."""
    serial: int


def of_pairs(db: Database, pair_ids: Iterable[int], *, dismissed: bool = False) -> dict[int, list[Finding]]:
    """The gravest first."""
    sql = f"SELECT pair_id, check_name, message, spans, term FROM findings WHERE pair_id {IN_LIST} AND +dismissed = ?"
    found: dict[int, list[Finding]] = {}
    for id_, check, message, spans, term in db.execute(sql, [id_list(pair_ids), dismissed]):
        en, ko = (tuple(map(tuple, side)) for side in json.loads(spans))
        found.setdefault(id_, []).append(Finding(Check(check), message, en, ko, term))
    for own in found.values():
        own.sort(key=lambda finding: (_GRAVITY[finding.check], finding.term))
    return found


def counts(db: Database) -> dict[Check, int]:
    """How many pairs each check flags."""
    sql = "SELECT count({}) FROM findings WHERE dismissed = 0 AND check_name = ?"
    by_term = (Check.TERM, Check.FORBIDDEN)  # Only these can flag a pair twice.
    return {
        check: db.execute(
            sql.format("DISTINCT pair_id" if check in by_term else "*"), [check.value]
        ).fetchone()[0]
        for check in Check
    }


def replace(
    db: Database, pair_ids: Iterable[int], checks: Iterable[Check], found: Iterable[tuple[int, Finding]]
) -> None:
    """Put `found` in place of what some checks had found in some pairs."""
    db.execute(
        f"DELETE FROM findings WHERE pair_id {IN_LIST} AND +check_name {IN_LIST}",
        [id_list(pair_ids), id_list(checks)],
    )
    db.conn.executemany(
        """INSERT INTO findings SELECT id, ?2, ?3, position, EXISTS (
               SELECT 1 FROM dismissals AS d WHERE d.digest = pairs.digest AND check_name = ?2 AND term = ?3
           ), ?4, ?5 FROM pairs WHERE id = ?1""",
        ((id_, f.check.value, f.term, f.message, json.dumps([f.en_spans, f.ko_spans])) for id_, f in found),
    )


def dismiss(db: Database, found: Iterable[tuple[int, Check, str]]) -> None:
    """Each is a pair's id, a check, and the term if the check has one."""
    db.conn.executemany(
        "INSERT INTO dismissals (digest, check_name, term) SELECT digest, ?2, ?3 FROM pairs WHERE id = ?1"
        " ON CONFLICT DO NOTHING",
        ((id_, check.value, term) for id_, check, term in found),
    )


def restore(db: Database, pair_ids: Iterable[int]) -> int:
    sql = f"DELETE FROM dismissals WHERE digest IN (SELECT digest FROM pairs WHERE id {IN_LIST})"
    return db.execute(sql, [id_list(pair_ids)]).rowcount


def anything_due(db: Database) -> bool:
    """Pairs that wait for the index do not count."""
    queues = (f"unchecked WHERE {_INDEXED}", "unchecked_terms", "uncompared")
    return any(db.execute(f"SELECT 1 FROM {queue} LIMIT 1").fetchone() for queue in queues)


def count_unchecked(db: Database) -> int:
    return db.table("unchecked").count


def unchecked(db: Database, limit: int, after: int) -> list[Unchecked]:
    sql = f"SELECT pair_id, whole, serial FROM unchecked WHERE pair_id > ? AND {_INDEXED} ORDER BY pair_id LIMIT ?"
    return [Unchecked(id_, bool(whole), serial) for id_, whole, serial in db.execute(sql, [after, limit])]


def unchecked_among(db: Database, pair_ids: Iterable[int]) -> list[Unchecked]:
    sql = f"SELECT pair_id, whole, serial FROM unchecked WHERE pair_id {IN_LIST} AND {_INDEXED} ORDER BY pair_id"
    return [
        Unchecked(id_, bool(whole), serial) for id_, whole, serial in db.execute(sql, [id_list(pair_ids)])
    ]


def checked(db: Database, pair_ids: Iterable[int]) -> None:
    db.execute(f"DELETE FROM unchecked WHERE pair_id {IN_LIST}", [id_list(pair_ids)])


def changed_terms(db: Database, limit: int) -> list[tuple[int, str]]:
    return db.execute("SELECT id, en FROM unchecked_terms ORDER BY id LIMIT ?", [limit]).fetchall()


def queue_for_terms(db: Database, pair_ids: Iterable[int], last_term_id: int) -> None:
    db.execute(
        f"""INSERT INTO unchecked (pair_id, whole) SELECT id, 0 FROM pairs WHERE id {IN_LIST}
            ON CONFLICT (pair_id) DO UPDATE SET serial = random()""",
        [id_list(pair_ids)],
    )
    db.execute("DELETE FROM unchecked_terms WHERE id <= ?", [last_term_id])


def recheck_all(db: Database) -> None:
    for table in ("findings", "fingerprints", "uncompared", "unchecked_terms", "unchecked"):
        db.execute(f"DELETE FROM {table}")
    db.execute("INSERT INTO unchecked (pair_id) SELECT id FROM pairs")


def add_fingerprints(db: Database, rows: Sequence[tuple[int, int, int]]) -> None:
    """Each is a pair's id with its English and Korean fingerprints. A pair that has them keeps them."""
    sql = "INSERT INTO fingerprints SELECT ?1, ?2, ?3 WHERE NOT EXISTS (SELECT 1 FROM fingerprints WHERE pair_id = ?1)"
    db.conn.executemany(sql, rows)


def count_uncompared(db: Database) -> int:
    return db.table("uncompared").count


def take_uncompared(db: Database, language: Language, limit: int) -> list[list[Member]]:
    """Groups of pairs that share a fingerprint, each in reading order."""
    taken = db.execute(
        """DELETE FROM uncompared WHERE language = ?1 AND fingerprint IN (
               SELECT fingerprint FROM uncompared WHERE language = ?1 LIMIT ?2
           ) RETURNING fingerprint""",
        [language, limit],
    ).fetchall()
    sql = f"""SELECT id, p.en, p.ko FROM fingerprints AS f CROSS JOIN pairs AS p ON id = pair_id
              WHERE f.{language} = ? ORDER BY position, id"""
    return [[Member(*row) for row in db.execute(sql, key)] for key in taken]
