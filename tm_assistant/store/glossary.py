"""The decisions that make up the glossary: the accepted terms and the forbidden ones."""

from collections.abc import Sequence

from ..lexicon import english_key, korean_key
from .database import IN_LIST, Database, id_list
from .terms import COLUMNS, Decision

_IS_TERM = "(verdict = 'accepted' OR verdict = 'rejected' AND usage = 'forbidden')"


def ids(db: Database, text: str, usage: str | None) -> list[int]:
    """In English order, a preferred translation first and a forbidden one last."""
    sql = f"""SELECT id FROM decisions WHERE {_IS_TERM} AND (:usage IS NULL OR usage = :usage)
                AND (instr(en_key, :en) OR instr(ko_key, :ko) OR instr(lower(note), lower(:text)))
              ORDER BY en_key, verdict, usage != 'preferred', ko_key"""
    values = {"usage": usage, "text": text, "en": english_key(text), "ko": korean_key(text)}
    return [id_ for (id_,) in db.execute(sql, values)]


def get_many(db: Database, wanted: Sequence[int]) -> dict[int, Decision]:
    sql = f"SELECT {COLUMNS} FROM decisions WHERE id {IN_LIST}"
    return {row[0]: Decision(*row) for row in db.execute(sql, [id_list(wanted)])}


def for_english(db: Database, en: str) -> list[Decision]:
    sql = f"SELECT {COLUMNS} FROM decisions WHERE en_key = ? AND {_IS_TERM} ORDER BY verdict, id"
    return [Decision(*row) for row in db.execute(sql, [english_key(en)])]


def describe(db: Database, id_: int, usage: str, word_class: str, note: str) -> None:
    """Unlike `terms.decide`, this can also empty a field."""
    sql = "UPDATE decisions SET usage = ?, word_class = ?, note = ? WHERE id = ?"
    db.execute(sql, [usage, word_class, note, id_])


def remove(db: Database, unwanted: Sequence[int]) -> None:
    db.execute(f"DELETE FROM decisions WHERE id {IN_LIST}", [id_list(unwanted)])
