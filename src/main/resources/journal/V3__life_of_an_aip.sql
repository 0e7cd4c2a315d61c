-- The versions of each AIP. An empty digest is not known yet; the next sound audit supplies it.
-- A version is pending from its verification until it has taken the place of the one before.
CREATE TABLE aip_version (
  transfer TEXT NOT NULL,
  number INTEGER NOT NULL,
  pending INTEGER NOT NULL,
  time BIGINT NOT NULL,
  revision BIGINT NOT NULL,
  author TEXT NOT NULL,
  summary TEXT NOT NULL,
  manifest TEXT NOT NULL,
  tags TEXT NOT NULL,
  archive TEXT NOT NULL,
  PRIMARY KEY (transfer, number)
);

-- An AIP that was entered from the store has no fingerprint, and was made under no known policy.
INSERT INTO aip_version
SELECT uuid, 1, 0, updated, CASE WHEN fingerprint = '' THEN 0 ELSE revision END, '', '',
  COALESCE((SELECT replace(json, '"', '') FROM fact
    WHERE subject = transfer.uuid AND kind = 'manifest-digest' ORDER BY id DESC LIMIT 1), ''), '', ''
FROM transfer WHERE status = 'STORED';

CREATE TABLE aip_event (id ${serial}, transfer TEXT NOT NULL, json TEXT NOT NULL);
CREATE INDEX aip_event_transfer ON aip_event (transfer, id);

-- A replica is complete if it has the newest version and no problem.
CREATE TABLE replica (
  transfer TEXT NOT NULL,
  location TEXT NOT NULL,
  address TEXT NOT NULL,
  version INTEGER NOT NULL,
  attempts INTEGER NOT NULL,
  due BIGINT NOT NULL,
  problem TEXT NOT NULL,
  PRIMARY KEY (transfer, location)
);

-- The folders that have held AIPs, and so should never be found empty.
CREATE TABLE used_folder (path TEXT PRIMARY KEY);

CREATE TABLE deletion (transfer TEXT PRIMARY KEY, state TEXT NOT NULL, json TEXT NOT NULL);

-- A reingest that is under way, and the rows to go back to if it is rejected. A column that is
-- added to entry, fact or finding must be added to its twin here.
CREATE TABLE reingest (transfer TEXT PRIMARY KEY, saved INTEGER NOT NULL, json TEXT NOT NULL);
CREATE TABLE entry_before AS SELECT * FROM entry WHERE 1 = 0;
CREATE TABLE fact_before AS SELECT * FROM fact WHERE 1 = 0;
CREATE TABLE finding_before AS SELECT * FROM finding WHERE 1 = 0;
