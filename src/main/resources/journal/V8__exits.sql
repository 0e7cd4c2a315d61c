-- A DIP that could not be reached when its copies had to be moved or removed.
CREATE TABLE unguarded_dip (transfer TEXT PRIMARY KEY, copies BIGINT NOT NULL, why TEXT NOT NULL);

-- While a reingest is under way, what is open follows the rows of the stored version.
CREATE INDEX fact_before_subject ON fact_before (subject);
CREATE INDEX entry_before_parent ON entry_before (parent);

-- For the files of a container, a batch at a time.
DROP INDEX entry_parent;
CREATE INDEX entry_parent ON entry (parent, id) WHERE parent IS NOT NULL;

-- For originals that are byte for byte the same.
CREATE INDEX entry_digest ON entry ((${digest}), id) WHERE purpose = 'ORIGINAL';
