ALTER TABLE origins ADD COLUMN path TEXT;
-- Of all that was read from the file, so that importing it again unchanged makes no second origin.
ALTER TABLE origins ADD COLUMN fingerprint TEXT;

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
CREATE INDEX decisions_by_origin ON decisions (origin_id);
CREATE INDEX dictionary_by_origin ON dictionary (origin_id);
INSERT INTO undoable_tables VALUES ('copies');
