-- What people made. Mining never writes to these tables.

CREATE TABLE settings (
    name TEXT PRIMARY KEY,
    value TEXT NOT NULL  -- JSON
) WITHOUT ROWID;

CREATE TABLE origins (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    kind TEXT NOT NULL,  -- memory, dictionary, glossary, documents or translate
    added_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
);

CREATE TABLE pairs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    en TEXT NOT NULL,
    ko TEXT NOT NULL,
    digest INTEGER NOT NULL,  -- of both sides, to find duplicates
    position REAL NOT NULL,  -- reading order; a split takes a value between two others
    origin_id INTEGER REFERENCES origins,
    status TEXT NOT NULL DEFAULT 'confirmed' CHECK (status IN ('confirmed', 'doubtful')),
    confidence REAL,  -- of the sentence aligner, if it made the pair
    extra TEXT,  -- JSON: inline tags, notes, context, authors and dates from the file
    added_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
);
CREATE INDEX pairs_by_digest ON pairs (digest);
CREATE INDEX pairs_by_position ON pairs (position);
CREATE INDEX pairs_by_origin ON pairs (origin_id, position);
CREATE INDEX doubtful_pairs ON pairs (position) WHERE status = 'doubtful';

CREATE TABLE decisions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    en TEXT NOT NULL,
    ko TEXT NOT NULL,
    en_key TEXT NOT NULL,
    ko_key TEXT NOT NULL,
    -- An edited candidate is 'replaced': it leaves the queue, but may still be linked.
    verdict TEXT NOT NULL CHECK (verdict IN ('accepted', 'rejected', 'replaced')),
    usage TEXT NOT NULL DEFAULT '',  -- preferred, forbidden (with 'rejected') or do-not-translate
    word_class TEXT NOT NULL DEFAULT '',
    note TEXT NOT NULL DEFAULT '',
    evidence TEXT,  -- JSON: the candidate as it stood when it was decided
    origin_id INTEGER REFERENCES origins,
    decided_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
    UNIQUE (en_key, ko_key)
);

CREATE TABLE dictionary (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    en TEXT NOT NULL,
    ko TEXT NOT NULL,
    word_class TEXT NOT NULL DEFAULT '',
    note TEXT NOT NULL DEFAULT '',
    origin_id INTEGER REFERENCES origins
);
CREATE INDEX dictionary_by_pair ON dictionary (en, ko);

CREATE TABLE actions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    label TEXT NOT NULL,
    undone INTEGER NOT NULL DEFAULT 0,
    done_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
);

CREATE TABLE changes (
    id INTEGER PRIMARY KEY,
    action_id INTEGER NOT NULL REFERENCES actions ON DELETE CASCADE,
    table_name TEXT NOT NULL,
    row_id INTEGER NOT NULL,
    old_row TEXT,  -- JSON; NULL for an insert
    new_row TEXT  -- JSON; NULL for a delete
);
CREATE INDEX changes_by_action ON changes (action_id);

-- The tables whose changes an action records. Each has `id INTEGER PRIMARY KEY AUTOINCREMENT` and no blobs.
CREATE TABLE undoable_tables (name TEXT PRIMARY KEY) WITHOUT ROWID;
INSERT INTO undoable_tables VALUES ('origins'), ('pairs'), ('decisions'), ('dictionary');

-- What was computed, and can be rebuilt.

CREATE TABLE tags (
    id INTEGER PRIMARY KEY,
    language TEXT NOT NULL,
    form TEXT NOT NULL,
    frequency INTEGER NOT NULL DEFAULT 0,
    UNIQUE (language, form)
);

CREATE TABLE postings (
    tag_id INTEGER NOT NULL,
    block INTEGER NOT NULL,
    offsets BLOB NOT NULL,  -- of pair ids within the block
    UNIQUE (tag_id, block)
);

CREATE TABLE analyses (pair_id INTEGER PRIMARY KEY, en BLOB NOT NULL, ko BLOB NOT NULL);

CREATE TABLE statistics (
    tag_id INTEGER PRIMARY KEY,
    seen REAL NOT NULL,
    partners BLOB NOT NULL  -- for an English tag: Korean tags with their expected link counts
);

CREATE TABLE alignments (pair_id INTEGER PRIMARY KEY, links BLOB NOT NULL, sightings BLOB NOT NULL);

-- Totals over `alignments.sightings`, for each way of writing a term pair.
-- An empty Korean side counts the places where the English phrase has no clear counterpart.
CREATE TABLE variants (
    id INTEGER PRIMARY KEY,  -- a digest of en, ko and word_class
    en TEXT NOT NULL,
    ko TEXT NOT NULL,
    word_class TEXT NOT NULL,
    en_key TEXT NOT NULL,
    ko_key TEXT NOT NULL,
    anchors TEXT NOT NULL,  -- the tags under which the index finds its pairs
    count INTEGER NOT NULL,
    tallies BLOB NOT NULL
);
CREATE INDEX variants_by_english ON variants (en_key);
CREATE INDEX variants_by_korean ON variants (ko_key, count);

CREATE TABLE candidates (
    id INTEGER PRIMARY KEY,
    en_key TEXT NOT NULL,
    ko_key TEXT NOT NULL,
    en TEXT NOT NULL,
    ko TEXT NOT NULL,
    word_class TEXT NOT NULL,
    count INTEGER NOT NULL,
    total INTEGER NOT NULL,
    methods INTEGER NOT NULL,  -- one bit for each
    provisional INTEGER NOT NULL,
    features BLOB NOT NULL,
    worth REAL NOT NULL,
    score REAL NOT NULL,
    priority REAL NOT NULL,
    fixed_shelf TEXT NOT NULL,  -- empty where the score decides between queue and weak
    shelf TEXT NOT NULL,  -- queue, weak, known or verbatim
    UNIQUE (en_key, ko_key)
);
CREATE INDEX candidates_by_korean ON candidates (ko_key);
CREATE INDEX candidates_by_shelf ON candidates (shelf, priority DESC, en_key, ko_key);
CREATE INDEX provisional_candidates ON candidates (en_key) WHERE provisional;

-- Work that is due. Triggers queue it in the transaction that causes it, so a crash loses none.
-- A new `serial` tells a worker that the row changed again while it was busy.

CREATE TABLE unindexed (pair_id INTEGER PRIMARY KEY);
CREATE TABLE unaligned (
    pair_id INTEGER PRIMARY KEY,
    serial INTEGER NOT NULL DEFAULT (random()),
    unlearned INTEGER NOT NULL DEFAULT 0
);
CREATE TABLE changed_terms (id INTEGER PRIMARY KEY AUTOINCREMENT, en TEXT NOT NULL, ko TEXT NOT NULL);
CREATE TABLE unranked (en_key TEXT PRIMARY KEY) WITHOUT ROWID;

CREATE TABLE counters (name TEXT PRIMARY KEY, value INTEGER NOT NULL) WITHOUT ROWID;
INSERT INTO counters VALUES ('pairs', 0), ('lexicon_edits', 0);

CREATE TRIGGER pair_added AFTER INSERT ON pairs BEGIN
    INSERT INTO unindexed VALUES (new.id) ON CONFLICT DO NOTHING;
    UPDATE counters SET value = value + 1 WHERE name = 'pairs';
END;
CREATE TRIGGER pair_edited AFTER UPDATE ON pairs
WHEN old.en != new.en OR old.ko != new.ko OR old.status != new.status BEGIN
    INSERT INTO unindexed VALUES (new.id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER pair_deleted AFTER DELETE ON pairs BEGIN
    INSERT INTO unindexed VALUES (old.id) ON CONFLICT DO NOTHING;
    UPDATE counters SET value = value - 1 WHERE name = 'pairs';
END;

CREATE TRIGGER term_changed AFTER INSERT ON changed_terms BEGIN
    UPDATE counters SET value = value + 1 WHERE name = 'lexicon_edits';
END;
CREATE TRIGGER decision_added AFTER INSERT ON decisions BEGIN
    INSERT INTO changed_terms (en, ko) VALUES (new.en, new.ko);
END;
CREATE TRIGGER decision_edited AFTER UPDATE ON decisions BEGIN
    INSERT INTO changed_terms (en, ko) VALUES (old.en, old.ko), (new.en, new.ko);
END;
CREATE TRIGGER decision_deleted AFTER DELETE ON decisions BEGIN
    INSERT INTO changed_terms (en, ko) VALUES (old.en, old.ko);
END;
CREATE TRIGGER entry_added AFTER INSERT ON dictionary BEGIN
    INSERT INTO changed_terms (en, ko) VALUES (new.en, new.ko);
END;
CREATE TRIGGER entry_deleted AFTER DELETE ON dictionary BEGIN
    INSERT INTO changed_terms (en, ko) VALUES (old.en, old.ko);
END;
