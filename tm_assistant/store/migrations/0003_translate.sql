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

INSERT INTO undoable_tables VALUES ('rejected_drafts'), ('job_targets');

-- Computed with the tag index: how long each pair is, which bounds the score that its votes can give it.
CREATE TABLE pair_sizes (
    version INTEGER PRIMARY KEY AUTOINCREMENT,  -- new whenever the block's postings change
    language TEXT NOT NULL,
    block INTEGER NOT NULL,
    sizes BLOB NOT NULL,  -- a byte for each pair id of the block: all the places, then all the slots
    UNIQUE (language, block)
);
