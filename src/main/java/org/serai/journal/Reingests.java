package org.serai.journal;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.support.text.Json;
import org.serai.transfer.Entry;
import org.serai.transfer.FilePass;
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

  /**
   * Whether a file that the stored version has, or a fact about one or about the transfer, is now
   * another.
   *
   * @param ignored the kinds of fact that do not count
   */
  public boolean hasChanged(UUID aip, List<String> ignored) {
    String facts =
        "SELECT subject, kind, json FROM %s WHERE transfer = ? AND tag <> '"
            + TransferJournal.KEPT
            + "' AND kind NOT IN ('"
            + String.join("', '", ignored)
            + "') AND kind NOT LIKE '"
            + FilePass.Own.MARK
            + "%%'"
            + " AND (subject = transfer OR subject IN (SELECT uuid FROM entry_before WHERE transfer = ?))";
    String entries = "SELECT json FROM %s WHERE transfer = ? AND transfer = ?";
    return lacks(aip, entries, "entry", "entry_before")
        || lacks(aip, facts, "fact", "fact_before")
        || lacks(aip, facts, "fact_before", "fact");
  }

  private boolean lacks(UUID aip, String select, String table, String other) {
    return db.first(
            "SELECT 1 FROM ("
                + select.formatted(other)
                + " EXCEPT "
                + select.formatted(table)
                + ") AS missing LIMIT 1",
            row -> true,
            aip,
            aip,
            aip,
            aip)
        .isPresent();
  }

  /** Those that the stored version lacks. */
  public Iterable<Entry> addedEntries(UUID aip) {
    long newest = db.number("SELECT max(id) FROM entry_before WHERE transfer = ?", aip);
    return Cursor.over(
        newest,
        last ->
            db.query(
                "SELECT json, id FROM entry WHERE transfer = ? AND id > ? ORDER BY id LIMIT "
                    + Cursor.BATCH,
                row -> new Cursor.Keyed<>(row.getLong(2), Json.read(row.getString(1), Entry.class)),
                aip,
                last));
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
