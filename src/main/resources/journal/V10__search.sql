-- A random word for the state of an AIP's rows, which the search index keeps too. It is dropped
-- when a mark in history_mark is taken up, so a row here and no mark there mean that nothing changed.
CREATE TABLE index_stamp (transfer TEXT PRIMARY KEY, stamp TEXT NOT NULL);

-- For the front page, which asks every few seconds.
CREATE INDEX fact_hold ON fact (transfer) WHERE kind = 'hold';
CREATE INDEX finding_of_reingest ON finding (transfer) WHERE tag = 'reingest-rejected';
