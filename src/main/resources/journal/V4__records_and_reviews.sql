-- Which of the records that the server lacks a delivery may create.
ALTER TABLE delivery ADD COLUMN scope TEXT NOT NULL DEFAULT 'NEW';

-- What Serai last wrote into each record in ArchivesSpace. One that is shown and not allowed waits
-- for its closing. The edition is that of the JSON file that last listed it, and 0 once none does.
CREATE TABLE sent_record (
  transfer TEXT NOT NULL,
  name TEXT ${bytewise} NOT NULL,
  edition BIGINT NOT NULL,
  shown INTEGER NOT NULL,
  allowed INTEGER NOT NULL,
  json TEXT NOT NULL,
  PRIMARY KEY (transfer, name)
);
CREATE INDEX sent_record_closing ON sent_record (transfer, name) WHERE shown = 1 AND allowed = 0;

CREATE TABLE sent_agent (name TEXT PRIMARY KEY, uri TEXT NOT NULL, created TEXT NOT NULL);

-- The days on which records open or close, to come and past. Days are ISO 8601.
CREATE TABLE rights_change (
  id ${serial},
  transfer TEXT NOT NULL,
  file TEXT NOT NULL,
  name TEXT NOT NULL,
  kind TEXT NOT NULL,
  day TEXT ${bytewise} NOT NULL,
  reason TEXT NOT NULL
);
CREATE INDEX rights_change_day ON rights_change (kind, day, id);
CREATE INDEX rights_change_transfer ON rights_change (transfer, kind, day);

-- When each transfer's rights were last looked at, and under which settings.
CREATE TABLE rights_review (transfer TEXT PRIMARY KEY, day TEXT ${bytewise} NOT NULL, basis TEXT NOT NULL);

-- Room to sort a transfer's files outside the heap.
CREATE TABLE sorting (
  transfer TEXT NOT NULL,
  position TEXT ${bytewise} NOT NULL,
  file TEXT NOT NULL,
  PRIMARY KEY (transfer, position)
);

-- This mark used to last until a delivery, and now ends with its reingest.
DELETE FROM fact WHERE transfer IN (
  SELECT transfer FROM aip_version WHERE number > 1 AND transfer NOT IN (SELECT transfer FROM reingest))
  AND kind = 'publication-revised';
