-- A call of a hook or a notice. "occasion" keeps one event from being queued twice.
CREATE TABLE hook_call (
  id ${serial},
  route TEXT NOT NULL,
  occasion TEXT NOT NULL,
  transfer TEXT,
  json TEXT NOT NULL,
  done INTEGER NOT NULL DEFAULT 0,
  attempts INTEGER NOT NULL DEFAULT 0,
  due BIGINT NOT NULL,
  problem TEXT NOT NULL DEFAULT '',
  UNIQUE (route, occasion)
);
CREATE INDEX hook_call_due ON hook_call (due) WHERE done = 0;

-- Who has asked to cancel it, until its run has ended.
ALTER TABLE transfer ADD COLUMN cancelled_by TEXT;
CREATE INDEX transfer_cancelled ON transfer (uuid) WHERE cancelled_by IS NOT NULL;

ALTER TABLE stage ADD COLUMN started BIGINT;
ALTER TABLE stage ADD COLUMN ended BIGINT;
