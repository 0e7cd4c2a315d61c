-- The files of each AIP's history in the store. One that is not "written" was begun, and may or may
-- not be there.
CREATE TABLE history_step (
  transfer TEXT NOT NULL,
  name TEXT ${bytewise} NOT NULL,
  written INTEGER NOT NULL,
  PRIMARY KEY (transfer, name)
);

-- The digest of what the history last said of each item, so that a step holds only what changed.
CREATE TABLE history_item (
  id ${serial},
  transfer TEXT NOT NULL,
  name TEXT NOT NULL,
  digest TEXT NOT NULL,
  UNIQUE (transfer, name)
);
CREATE INDEX history_item_order ON history_item (transfer, id);

-- Room to find the last word on each item of a history, outside the heap.
CREATE TABLE history_draft (id ${serial}, transfer TEXT NOT NULL, name TEXT NOT NULL, json TEXT NOT NULL, UNIQUE (transfer, name));

-- An AIP whose rows may have changed since its history was written. In PostgreSQL each transaction
-- leaves a mark of its own, so that none waits for another and none is missed.
CREATE TABLE history_mark (transfer TEXT NOT NULL, writer BIGINT NOT NULL, PRIMARY KEY (transfer, writer));
INSERT INTO history_mark SELECT DISTINCT transfer, 0 FROM aip_version;

CREATE TABLE counter (name TEXT PRIMARY KEY, value BIGINT NOT NULL);

-- Files that are deleted from an AIP, until every version and replica has lost them.
CREATE TABLE erasure (transfer TEXT PRIMARY KEY, json TEXT NOT NULL);

CREATE INDEX entry_before_transfer ON entry_before (transfer, id);
CREATE INDEX finding_before_transfer ON finding_before (transfer, id);

${marking_triggers}
-- By the start of a name, since PostgreSQL indexes no long text.
CREATE INDEX finding_file ON finding (transfer, (substr(file, 1, 500)), id);
