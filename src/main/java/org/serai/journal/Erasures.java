package org.serai.journal;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.support.text.Json;
import org.serai.transfer.Erasure;

/** The deletions of single files that are decided, but not yet carried out everywhere. */
public final class Erasures {
  private final Database db;

  Erasures(Database db) {
    this.db = db;
  }

  public Optional<Erasure> find(UUID aip) {
    return db.first(
        "SELECT json FROM erasure WHERE transfer = ?",
        row -> Json.read(row.getString(1), Erasure.class),
        aip);
  }

  public List<UUID> unfinished() {
    return db.query(
        "SELECT transfer FROM erasure ORDER BY transfer", row -> UUID.fromString(row.getString(1)));
  }

  public void save(UUID aip, Erasure erasure) {
    db.update(
        "INSERT INTO erasure VALUES (?, ?) ON CONFLICT (transfer) DO UPDATE SET json = excluded.json",
        aip,
        Json.write(erasure));
  }

  public void finish(UUID aip) {
    db.update("DELETE FROM erasure WHERE transfer = ?", aip);
  }
}
