package org.serai.journal;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.support.text.Json;
import org.serai.transfer.Reingest;

/** The reingests that are under way, each with the record that it can go back to. */
public final class Reingests {
  private static final List<String> TABLES = TransferJournal.TAGGED_TABLES;
  private static final String WORK =
      " WHERE transfer = ? AND tag <> '" + TransferJournal.KEPT + "'";

  private final Database db;

  Reingests(Database db) {
    this.db = db;
  }

  public Optional<Reingest> find(UUID aip) {
    return db.first(
        "SELECT json FROM reingest WHERE transfer = ?",
        row -> Json.read(row.getString(1), Reingest.class),
        aip);
  }

  public void add(UUID aip, Reingest request) {
    db.atomically(
        () -> {
          db.update(
              "INSERT INTO reingest VALUES (?, 0, ?) ON CONFLICT DO NOTHING",
              aip,
              Json.write(request));
          db.update("DELETE FROM stage WHERE transfer = ?", aip);
        });
  }

  /**
   * Keeps the record as it is now, or goes back to the one that is kept. No stage counts as done.
   */
  public void startAfresh(UUID aip) {
    db.atomically(
        () -> {
          if (!restore(aip)) {
            TABLES.forEach(
                table ->
                    db.update(
                        "INSERT INTO " + table + "_before SELECT * FROM " + table + WORK, aip));
            db.update("UPDATE reingest SET saved = 1 WHERE transfer = ?", aip);
          }
          db.update("DELETE FROM stage WHERE transfer = ?", aip);
        });
  }

  /** Whether the record may differ from the stored AIP. */
  public boolean hasBegun(UUID aip) {
    return db.number("SELECT saved FROM reingest WHERE transfer = ?", aip) == 1;
  }

  private boolean restore(UUID aip) {
    boolean saved = hasBegun(aip);
    for (String table : saved ? TABLES : List.<String>of()) {
      db.update("DELETE FROM " + table + WORK, aip);
      db.update(
          "INSERT INTO "
              + table
              + " SELECT * FROM "
              + table
              + "_before WHERE transfer = ? ON CONFLICT DO NOTHING",
          aip);
    }
    return saved;
  }

  /** Ends one with the record as it was before. */
  public void takeBack(UUID aip) {
    db.atomically(
        () -> {
          restore(aip);
          db.update("DELETE FROM aip_version WHERE transfer = ? AND pending = 1", aip);
          finish(aip);
        });
  }

  public void finish(UUID aip) {
    db.atomically(
        () -> {
          TABLES.forEach(
              table -> db.update("DELETE FROM " + table + "_before WHERE transfer = ?", aip));
          db.update("DELETE FROM reingest WHERE transfer = ?", aip);
        });
  }
}
