-- Provisional entries that have yet to be fed back into the alignment.
CREATE TABLE unfed (en TEXT NOT NULL, ko TEXT NOT NULL, PRIMARY KEY (en, ko)) WITHOUT ROWID;
