-- Findings that the translator has waved aside. They hold for as long as the pair's text stays the same.
CREATE TABLE dismissals (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    digest INTEGER NOT NULL,  -- as `pairs.digest`
    check_name TEXT NOT NULL,
    term TEXT NOT NULL,
    UNIQUE (digest, check_name, term)
);
INSERT INTO undoable_tables VALUES ('dismissals');

CREATE INDEX scored_pairs ON pairs (position, id, confidence) WHERE confidence IS NOT NULL;

-- Computed. Bounds on the positions of each 512 ids, which put the tag index's hits in reading order
-- without reading them all. A pair keeps its position for life.
CREATE TABLE id_blocks (block INTEGER PRIMARY KEY, first_position REAL NOT NULL, last_position REAL NOT NULL);
CREATE INDEX id_blocks_by_end ON id_blocks (last_position);
INSERT INTO id_blocks SELECT id >> 9, min(position), max(position) FROM pairs GROUP BY id >> 9;
CREATE TRIGGER pair_placed AFTER INSERT ON pairs BEGIN
    INSERT INTO id_blocks VALUES (new.id >> 9, new.position, new.position) ON CONFLICT (block) DO UPDATE
    SET first_position = min(first_position, new.position), last_position = max(last_position, new.position);
END;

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

-- Checks that are due. A pair is queued once it is indexed; `whole` is 0 if only a term in it changed.
CREATE TABLE unchecked (
    pair_id INTEGER PRIMARY KEY,
    whole INTEGER NOT NULL DEFAULT 1,
    serial INTEGER NOT NULL DEFAULT (random())
);
CREATE TABLE unchecked_terms (id INTEGER PRIMARY KEY AUTOINCREMENT, en TEXT NOT NULL);
CREATE TABLE uncompared (language TEXT, fingerprint INTEGER, PRIMARY KEY (language, fingerprint)) WITHOUT ROWID;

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

CREATE TRIGGER finding_dismissed AFTER INSERT ON dismissals BEGIN
    UPDATE findings SET dismissed = 1
    WHERE pair_id IN (SELECT id FROM pairs WHERE digest = new.digest) AND +check_name = new.check_name AND +term = new.term;
END;
CREATE TRIGGER finding_restored AFTER DELETE ON dismissals BEGIN
    UPDATE findings SET dismissed = 0
    WHERE pair_id IN (SELECT id FROM pairs WHERE digest = old.digest) AND +check_name = old.check_name AND +term = old.term;
END;
