-- What the translator has taught the splitter.

CREATE TABLE split_examples (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    text TEXT NOT NULL UNIQUE,
    clauses TEXT NOT NULL,  -- JSON: [{text, junction, start}]; one clause if the sentence stays whole
    added_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
);

CREATE TABLE split_rules (
    id INTEGER PRIMARY KEY AUTOINCREMENT,  -- in order of priority
    rule TEXT NOT NULL  -- JSON, as a line of the built-in rules file
);

CREATE TABLE split_rules_off (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    rule_id TEXT NOT NULL UNIQUE  -- of a built-in or a learned rule
);

INSERT INTO undoable_tables VALUES ('split_examples'), ('split_rules'), ('split_rules_off');
