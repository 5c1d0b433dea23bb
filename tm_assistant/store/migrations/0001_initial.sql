-- ===== What people made. Mining never writes to these tables. =====

CREATE TABLE settings (
    name TEXT PRIMARY KEY,
    value TEXT NOT NULL  -- JSON
) WITHOUT ROWID;

CREATE TABLE origins (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    kind TEXT NOT NULL,  -- memory, dictionary, glossary, documents or translate
    added_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
    path TEXT,
    -- Of all that was read from the file, so that importing it again unchanged makes no second origin.
    fingerprint TEXT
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
CREATE INDEX scored_pairs ON pairs (position, id, confidence) WHERE confidence IS NOT NULL;

-- A row that was already stored when another import brought it. It passes to that import
-- when its own origin is removed. The row may since have been deleted.
CREATE TABLE copies (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    table_name TEXT NOT NULL CHECK (table_name IN ('pairs', 'dictionary', 'decisions')),
    row_id INTEGER NOT NULL,
    origin_id INTEGER NOT NULL REFERENCES origins,
    extra TEXT,  -- for a pair: as `pairs.extra`, from this import's file
    UNIQUE (table_name, row_id, origin_id)
);
CREATE INDEX copies_by_origin ON copies (origin_id, table_name);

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
CREATE INDEX decisions_by_origin ON decisions (origin_id);

CREATE TABLE dictionary (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    en TEXT NOT NULL,
    ko TEXT NOT NULL,
    word_class TEXT NOT NULL DEFAULT '',
    note TEXT NOT NULL DEFAULT '',
    origin_id INTEGER REFERENCES origins
);
CREATE INDEX dictionary_by_pair ON dictionary (en, ko);
CREATE INDEX dictionary_by_origin ON dictionary (origin_id);

-- Findings that the translator has waved aside. They hold for as long as the pair's text stays the same.
CREATE TABLE dismissals (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    digest INTEGER NOT NULL,  -- as `pairs.digest`
    check_name TEXT NOT NULL,
    term TEXT NOT NULL,
    UNIQUE (digest, check_name, term)
);

-- Drafts that the translator turned down, so that they are not offered again for the same source.
CREATE TABLE rejected_drafts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    source TEXT NOT NULL,
    draft TEXT NOT NULL
);
CREATE INDEX rejected_drafts_by_source ON rejected_drafts (source);

-- The files that were opened on the Translate screen.
CREATE TABLE jobs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    path TEXT NOT NULL UNIQUE,
    language TEXT NOT NULL,  -- of the source; empty if it is detected
    place INTEGER NOT NULL DEFAULT 0,  -- the segment that was last on the screen
    opened INTEGER NOT NULL  -- 1 for the file that the screen resumes
);

-- What was accepted in them. A segment is known by its text, so the work outlasts an edit of the file.
CREATE TABLE job_targets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    job_id INTEGER NOT NULL REFERENCES jobs,
    source TEXT NOT NULL,
    occurrence INTEGER NOT NULL,  -- how many segments with the same source come before it
    target TEXT NOT NULL,
    UNIQUE (job_id, source, occurrence)
);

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
INSERT INTO undoable_tables VALUES
    ('origins'), ('pairs'), ('copies'), ('decisions'), ('dictionary'), ('dismissals'),
    ('rejected_drafts'), ('job_targets'), ('split_examples'), ('split_rules'), ('split_rules_off');

-- ===== What was computed, and can be rebuilt. =====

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

-- How long each pair is, which bounds the score that its votes can give it.
CREATE TABLE pair_sizes (
    version INTEGER PRIMARY KEY AUTOINCREMENT,  -- new whenever the block's postings change
    language TEXT NOT NULL,
    block INTEGER NOT NULL,
    sizes BLOB NOT NULL,  -- a byte for each pair id of the block: all the places, then all the slots
    UNIQUE (language, block)
);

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

CREATE TABLE findings (
    pair_id INTEGER NOT NULL,
    check_name TEXT NOT NULL,
    term TEXT NOT NULL,  -- the English key, for the terminology checks
    position REAL NOT NULL,
    dismissed INTEGER NOT NULL,
    message TEXT NOT NULL,
    spans TEXT NOT NULL  -- JSON: the English spans, and the Korean ones
);
CREATE INDEX findings_by_pair ON findings (pair_id);
CREATE INDEX findings_in_order ON findings (dismissed, position, pair_id);
CREATE INDEX findings_by_check ON findings (dismissed, check_name, position, pair_id);
CREATE INDEX findings_by_term ON findings (term, dismissed, position, pair_id) WHERE term != '';

-- Digests of each side that ignore case, spacing and punctuation.
CREATE TABLE fingerprints (pair_id INTEGER PRIMARY KEY, en INTEGER NOT NULL, ko INTEGER NOT NULL);
CREATE INDEX fingerprints_by_english ON fingerprints (en);
CREATE INDEX fingerprints_by_korean ON fingerprints (ko);

-- ===== What triggers keep in step. =====

CREATE TABLE counters (name TEXT PRIMARY KEY, value INTEGER NOT NULL) WITHOUT ROWID;
INSERT INTO counters VALUES ('pairs', 0), ('lexicon_edits', 0);

-- Bounds on the positions of each 512 ids, which put the tag index's hits in reading order
-- without reading them all. A pair keeps its position for life.
CREATE TABLE id_blocks (block INTEGER PRIMARY KEY, first_position REAL NOT NULL, last_position REAL NOT NULL);
CREATE INDEX id_blocks_by_end ON id_blocks (last_position);

CREATE TRIGGER pair_placed AFTER INSERT ON pairs BEGIN
    INSERT INTO id_blocks VALUES (new.id >> 9, new.position, new.position) ON CONFLICT (block) DO UPDATE
    SET first_position = min(first_position, new.position), last_position = max(last_position, new.position);
END;

CREATE TRIGGER finding_dismissed AFTER INSERT ON dismissals BEGIN
    UPDATE findings SET dismissed = 1
    WHERE pair_id IN (SELECT id FROM pairs WHERE digest = new.digest) AND +check_name = new.check_name AND +term = new.term;
END;

CREATE TRIGGER finding_restored AFTER DELETE ON dismissals BEGIN
    UPDATE findings SET dismissed = 0
    WHERE pair_id IN (SELECT id FROM pairs WHERE digest = old.digest) AND +check_name = old.check_name AND +term = old.term;
END;

-- ===== Work that is due. =====
-- Triggers queue it in the transaction that causes it, so a crash loses none.
-- A new `serial` tells a worker that the row changed again while it was busy.

CREATE TABLE unindexed (pair_id INTEGER PRIMARY KEY);

CREATE TABLE unaligned (
    pair_id INTEGER PRIMARY KEY,
    serial INTEGER NOT NULL DEFAULT (random()),
    unlearned INTEGER NOT NULL DEFAULT 0
);

CREATE TABLE changed_terms (id INTEGER PRIMARY KEY AUTOINCREMENT, en TEXT NOT NULL, ko TEXT NOT NULL);

-- Provisional entries that have yet to be fed back into the alignment.
CREATE TABLE unfed (en TEXT NOT NULL, ko TEXT NOT NULL, PRIMARY KEY (en, ko)) WITHOUT ROWID;

CREATE TABLE unranked (en_key TEXT PRIMARY KEY) WITHOUT ROWID;

-- Checks that are due. A pair is queued once it is indexed; `whole` is 0 if only a term in it changed.
CREATE TABLE unchecked (
    pair_id INTEGER PRIMARY KEY,
    whole INTEGER NOT NULL DEFAULT 1,
    serial INTEGER NOT NULL DEFAULT (random())
);

CREATE TABLE unchecked_terms (id INTEGER PRIMARY KEY AUTOINCREMENT, en TEXT NOT NULL);

CREATE TABLE uncompared (language TEXT, fingerprint INTEGER, PRIMARY KEY (language, fingerprint)) WITHOUT ROWID;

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

CREATE TRIGGER check_indexed_pair AFTER INSERT ON analyses BEGIN
    INSERT INTO unchecked (pair_id) VALUES (new.pair_id)
    ON CONFLICT (pair_id) DO UPDATE SET whole = 1, serial = random();
END;

CREATE TRIGGER check_new_tags AFTER UPDATE OF extra ON pairs WHEN old.extra IS NOT new.extra BEGIN
    INSERT INTO unchecked (pair_id) VALUES (new.id) ON CONFLICT (pair_id) DO UPDATE SET whole = 1, serial = random();
END;

CREATE TRIGGER uncheck_edited_pair AFTER UPDATE ON pairs WHEN old.en != new.en OR old.ko != new.ko BEGIN
    DELETE FROM findings WHERE pair_id = old.id;
    DELETE FROM fingerprints WHERE pair_id = old.id;
END;

CREATE TRIGGER uncheck_deleted_pair AFTER DELETE ON pairs BEGIN
    DELETE FROM findings WHERE pair_id = old.id;
    DELETE FROM fingerprints WHERE pair_id = old.id;
    DELETE FROM unchecked WHERE pair_id = old.id;
END;

CREATE TRIGGER compare_those_left AFTER DELETE ON fingerprints BEGIN
    INSERT INTO uncompared SELECT 'en', en FROM fingerprints WHERE en = old.en LIMIT 1 ON CONFLICT DO NOTHING;
    INSERT INTO uncompared SELECT 'ko', ko FROM fingerprints WHERE ko = old.ko LIMIT 1 ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER compare_newcomer BEFORE INSERT ON fingerprints BEGIN
    INSERT INTO uncompared SELECT 'en', en FROM fingerprints WHERE en = new.en LIMIT 1 ON CONFLICT DO NOTHING;
    INSERT INTO uncompared SELECT 'ko', ko FROM fingerprints WHERE ko = new.ko LIMIT 1 ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER check_added_decision AFTER INSERT ON decisions BEGIN
    INSERT INTO unchecked_terms (en) VALUES (new.en);
END;

CREATE TRIGGER check_edited_decision AFTER UPDATE ON decisions BEGIN
    INSERT INTO unchecked_terms (en) VALUES (old.en), (new.en);
END;

CREATE TRIGGER check_deleted_decision AFTER DELETE ON decisions BEGIN
    INSERT INTO unchecked_terms (en) VALUES (old.en);
END;
