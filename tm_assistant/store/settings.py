"""Named JSON values that belong to one database, and the counters that triggers keep."""

import json
from typing import Any

from .database import Database


def get(db: Database, name: str, default: Any = None) -> Any:
    row = db.execute("SELECT value FROM settings WHERE name = ?", [name]).fetchone()
    return json.loads(row[0]) if row else default


def put(db: Database, name: str, value: object) -> None:
    db.execute("REPLACE INTO settings VALUES (?, ?)", [name, json.dumps(value, ensure_ascii=False)])


def counter(db: Database, name: str) -> int:
    return int(db.execute("SELECT value FROM counters WHERE name = ?", [name]).fetchone()[0])
