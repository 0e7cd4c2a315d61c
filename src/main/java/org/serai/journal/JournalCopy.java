package org.serai.journal;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies a whole journal to and from an SQLite file, which is its form in a backup. */
public record JournalCopy(Journal journal) {
  private static final int ROWS_PER_INSERT = 50;

  /** Filling the other tables leaves marks in this one, so it comes last. */
  private static final String MARKS = "history_mark";

  /** As it is at one moment, whatever other processes write meanwhile. */
  public void saveAs(Path file, Clock clock) {
    Database db = journal.database();
    if (db.isSqlite()) {
      db.update("VACUUM INTO ?", file);
      return;
    }
    try (Journal copy = Journal.temporary(file, clock)) {
      Database to = copy.database();
      db.atomically(
          () ->
              to.atomically(
                  () -> {
                    db.update("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
                    for (String table : tablesOf(to)) {
                      to.update("DELETE FROM " + table);
                      db.update(
                          "DECLARE rows_of_"
                              + table
                              + " NO SCROLL CURSOR FOR SELECT * FROM "
                              + table);
                      List<List<@Nullable Object>> rows;
                      do {
                        rows =
                            db.query(
                                "FETCH " + Cursor.BATCH + " FROM rows_of_" + table,
                                row -> values(row, 1));
                        insert(to, table, rows);
                      } while (!rows.isEmpty());
                    }
                  }));
    }
  }

  /** Makes a journal on a server hold just what an SQLite one does, in one transaction. */
  public void replaceWith(Journal saved) {
    Database db = journal.database();
    Database from = saved.database();
    db.atomically(
        () -> {
          for (String table : tablesOf(from)) {
            db.update("TRUNCATE " + table);
            List<List<@Nullable Object>> rows = new ArrayList<>();
            for (List<@Nullable Object> row :
                Cursor.over(
                    0L,
                    last ->
                        from.query(
                            "SELECT rowid, * FROM "
                                + table
                                + " WHERE rowid > ? ORDER BY rowid LIMIT "
                                + Cursor.BATCH,
                            each -> new Cursor.Keyed<>(each.getLong(1), values(each, 2)),
                            last))) {
              rows.add(row);
              if (rows.size() == Cursor.BATCH) {
                insert(db, table, rows);
                rows.clear();
              }
            }
            insert(db, table, rows);
          }
          for (String table :
              from.query(
                  "SELECT name FROM sqlite_master WHERE type = 'table' AND sql LIKE '%AUTOINCREMENT%'",
                  row -> row.getString(1))) {
            // Rows that a reingest has set aside keep their numbers.
            String twin = TransferJournal.TAGGED_TABLES.contains(table) ? table + "_before" : table;
            db.number(
                "SELECT setval(pg_get_serial_sequence('"
                    + table
                    + "', 'id'), GREATEST(1, (SELECT max(id) FROM "
                    + table
                    + "), (SELECT max(id) FROM "
                    + twin
                    + ")))");
          }
        });
  }

  /** Whether another Serai is connected to the same database on a server. */
  public boolean isUsedByAnother() {
    return journal
            .database()
            .number(
                "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND application_name LIKE ? AND application_name <> current_setting('application_name')",
                PostgresPool.APPLICATION + "%")
        > 0;
  }

  private static List<String> tablesOf(Database sqlite) {
    return sqlite.query(
        "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND name NOT LIKE 'flyway%' ORDER BY name = ?, name",
        row -> row.getString(1), MARKS);
  }

  private static List<@Nullable Object> values(ResultSet row, int first) throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = first; i <= row.getMetaData().getColumnCount(); i++) {
      values.add(row.getObject(i));
    }
    return values;
  }

  private static void insert(Database db, String table, List<List<@Nullable Object>> rows) {
    for (int from = 0; from < rows.size(); from += ROWS_PER_INSERT) {
      List<List<@Nullable Object>> some =
          rows.subList(from, Math.min(rows.size(), from + ROWS_PER_INSERT));
      String row = "(" + String.join(", ", Collections.nCopies(some.get(0).size(), "?")) + ")";
      db.update(
          "INSERT INTO "
              + table
              + " VALUES "
              + String.join(", ", Collections.nCopies(some.size(), row)),
          some.stream().flatMap(List::stream).toArray());
    }
  }
}
