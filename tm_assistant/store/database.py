"""Opening a database, transactions on it, and its failures in the user's words."""

import json
import os
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlite_utils import Database

from ..errors import FileError
from . import schema

__all__ = ["Database", "copy", "explain", "id_list", "open_database", "reading", "writing"]

_BUSY_SECONDS = 60
"""Longer than any one write of ours, the copying of a million imported pairs included."""

_CACHE_KIB = 64_000

_CAUSES = {
    "SQLITE_FULL": "the disk is full. Free some space and try again; nothing stored was lost",
    "SQLITE_IOERR": "the disk refused a read or a write. It may be full or disconnected; nothing stored was lost",
    "SQLITE_READONLY": "the database or its folder is read-only. Copy it to a folder that you can write to",
    "SQLITE_CANTOPEN": "cannot open the database. Check that you may write to it and to its folder",
    "SQLITE_PERM": "you may not use this database",
    "SQLITE_NOTADB": "not a tma database",
    "SQLITE_CORRUPT": "the database is damaged. Restore a backup, or rescue it with sqlite3's .recover",
    "SQLITE_BUSY": "another program keeps the database locked. Try again when it has finished",
}


def explain(path: Path, error: sqlite3.Error) -> FileError:
    name = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
    return FileError(path, _CAUSES.get(name, f"database error: {error}"))


def open_database(path: Path, *, create: bool = False) -> Database:
    """A connection to a database of the current version. A file that is not ours is left untouched."""
    _check_path(path, create)
    try:
        connection = sqlite3.connect(
            path, timeout=_BUSY_SECONDS, isolation_level=None, check_same_thread=False
        )
        try:
            return _prepare(Database(connection, execute_plugins=False), path, create)
        except BaseException:
            connection.close()
            raise
    except sqlite3.Error as error:
        raise explain(path, error) from error


def _check_path(path: Path, create: bool) -> None:
    try:
        if path.is_dir():
            raise FileError(path, "is a folder, not a tma database")
        if not path.exists():
            if not create:
                raise FileError(path, "there is no database yet. `tma import FILE` makes one")
            path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(path, f"cannot make the database: {error.strerror}") from error


def _prepare(db: Database, path: Path, create: bool) -> Database:
    with reading(db):
        version = schema.version(db, path)
    if version == 0 and not create:
        raise FileError(path, "is empty, not a tma database. `tma import FILE` makes it one")
    if schema.pending(db):
        if version:
            copy(db, path.with_name(f"{path.name}.v{version}.backup"))
        db.execute("PRAGMA journal_mode = WAL")
        with writing(db):
            schema.migrate(db)
    db.execute("PRAGMA foreign_keys = ON")
    db.execute(f"PRAGMA cache_size = -{_CACHE_KIB}")
    return db


def copy(db: Database, target: Path) -> None:
    """Write a consistent copy, which appears under its name only once it is complete."""
    partial = target.with_name(f".{target.name}.{os.getpid()}.partial")
    try:
        with closing(sqlite3.connect(partial)) as connection:
            db.conn.backup(connection)
        partial.replace(target)
    except sqlite3.Error as error:
        raise explain(target, error) from error
    except OSError as error:
        raise FileError(target, f"cannot write the copy: {error.strerror}") from error
    finally:
        if partial.exists():
            partial.unlink()


@contextmanager
def _transaction(db: Database, begin: str) -> Iterator[None]:
    connection = db.conn
    if connection.in_transaction:
        yield
        return
    connection.execute(begin)
    try:
        yield
        connection.execute("COMMIT")
    finally:
        if connection.in_transaction:
            connection.execute("ROLLBACK")


@contextmanager
def writing(db: Database) -> Iterator[None]:
    """All of the block or none of it. An inner block joins the outer one."""
    with _transaction(db, "BEGIN IMMEDIATE"):
        yield


@contextmanager
def reading(db: Database) -> Iterator[None]:
    """One consistent view for several queries. Nothing may be written inside it."""
    with _transaction(db, "BEGIN"):
        yield


def id_list(values: Iterable[int | str]) -> str:
    """The one parameter of `IN (SELECT value FROM json_each(?))`, which takes any number of values."""
    return json.dumps(list(values))
