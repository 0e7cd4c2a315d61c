package org.serai.journal;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.serai.support.text.Json;

/** The record of fixity audits. */
public final class Audits {
  private final Database db;

  /** One audit of one AIP. It passed if there are no faults. */
  public record Audit(String aip, Instant time, long files, List<String> faults) {
    public boolean passed() {
      return faults.isEmpty();
    }
  }

  Audits(Database db) {
    this.db = db;
  }

  public void add(Audit audit) {
    db.update(
        "INSERT INTO audit (aip, passed, json) VALUES (?, ?, ?)",
        audit.aip(),
        audit.passed() ? 1 : 0,
        Json.write(audit));
  }

  public Optional<Audit> last(String aip) {
    return db.first(
        "SELECT json FROM audit WHERE aip = ? ORDER BY id DESC LIMIT 1",
        row -> Json.read(row.getString(1), Audit.class),
        aip);
  }

  /** How many AIPs failed their last audit. */
  public long failing() {
    return db.number(
        "SELECT count(*) FROM audit WHERE passed = 0 AND id IN (SELECT max(id) FROM audit GROUP BY aip)");
  }
}
