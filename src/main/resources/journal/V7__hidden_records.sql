-- A record with shown = 2 is hidden on the server, as by suppression, and may come back published.
-- Serai asks for these every few minutes, and they are few among many.
CREATE INDEX sent_record_hidden ON sent_record (transfer, name) WHERE shown = 2;
