-- Findings with one cause share a key. Those that are already there each stand alone.
ALTER TABLE finding ADD COLUMN detail TEXT;
ALTER TABLE finding ADD COLUMN cause TEXT ${bytewise} NOT NULL DEFAULT '';
UPDATE finding SET cause = code || ' ' || sameness;
CREATE INDEX finding_cause ON finding (transfer, severity, cause, id);
