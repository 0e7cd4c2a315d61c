package org.serai.journal;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.serai.support.text.Json;

/** What no person has dealt with yet, across all transfers. */
public final class OpenMatters {
  /** A hold h that stands for the original e. What a person has restricted is no doubt. */
  private static final String STANDS =
      "h.kind = 'hold' AND h.json <> '\"APPRAISAL\"' AND e.purpose = 'ORIGINAL' AND e.removed = 0 AND NOT EXISTS (SELECT 1 FROM fact l WHERE l.subject = e.uuid AND l.kind = 'hold-lifted' AND l.json = h.json AND l.id > h.id)";

  /** For a query of the originals e. */
  static final String IS_HELD =
      "EXISTS (SELECT 1 FROM fact h WHERE h.subject IN (e.uuid, e.transfer) AND " + STANDS + ")";

  private final Database db;

  OpenMatters(Database db) {
    this.db = db;
  }

  /** The stored AIPs that have a held file, newest first. */
  public List<UUID> withHolds(int most) {
    return uuids(
        "SELECT uuid FROM transfer t WHERE "
            + Transfers.HELD
            + " AND uuid IN (SELECT h.transfer FROM fact h WHERE h.kind = 'hold' AND (EXISTS (SELECT 1 FROM entry e WHERE e.uuid = h.subject AND "
            + STANDS
            + ") OR (h.subject = h.transfer AND EXISTS (SELECT 1 FROM entry e WHERE e.transfer = h.transfer AND "
            + STANDS
            + ")))) ORDER BY id DESC LIMIT ?",
        most);
  }

  /** The AIPs whose last reingest was refused for a fault. */
  public List<UUID> withRefusedReingest(Instant since, int most) {
    return uuids(
        "SELECT uuid FROM transfer WHERE status = 'STORED' AND updated > ? AND uuid IN (SELECT transfer FROM finding WHERE tag = 'reingest-rejected' AND severity = 'ERROR') ORDER BY id DESC LIMIT ?",
        since,
        most);
  }

  private List<UUID> uuids(String query, Object... values) {
    return db.query(query, row -> UUID.fromString(row.getString(1)), values);
  }

  /** The last audit of each AIP, where it failed. */
  public List<Audits.Audit> failedAudits(int most) {
    return db.query(
        "SELECT json FROM audit a WHERE passed = 0 AND NOT EXISTS (SELECT 1 FROM audit b WHERE b.aip = a.aip AND b.id > a.id) ORDER BY id DESC LIMIT ?",
        row -> Json.read(row.getString(1), Audits.Audit.class),
        most);
  }
}
