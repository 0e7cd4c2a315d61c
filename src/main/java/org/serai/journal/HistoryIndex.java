package org.serai.journal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the journal knows of the histories in the store, and which of them lack its latest changes.
 */
public final class HistoryIndex {
  /** The mark of whoever is writing the history, which outlasts a kill. */
  private static final long CLAIM = -1;

  private final Database db;

  /** One file of a history. If it is not written, its writing was begun and may have succeeded. */
  public record KnownFile(String name, boolean written) {}

  /** What the history last said of one item. */
  public record KnownItem(String name, String digest) {}

  HistoryIndex(Database db) {
    this.db = db;
  }

  /** For a change to a table that has no trigger. */
  public void markDue(UUID aip) {
    db.update(
        "INSERT INTO history_mark VALUES (?, "
            + (db.isSqlite() ? "0" : "txid_current()")
            + ") ON CONFLICT DO NOTHING",
        aip);
  }

  /** For a change to a table with a trigger, in a column that no history has. */
  void withoutMarking(UUID aip, Runnable change) {
    String own =
        " FROM history_mark WHERE transfer = ? AND writer = "
            + (db.isSqlite() ? "0" : "txid_current()");
    db.atomically(
        () -> {
          boolean wasMarked = db.number("SELECT count(*)" + own, aip) > 0;
          change.run();
          if (!wasMarked) {
            db.update("DELETE" + own, aip);
          }
        });
  }

  public boolean isDue(UUID aip) {
    return db.first("SELECT 1 FROM history_mark WHERE transfer = ? LIMIT 1", row -> true, aip)
        .isPresent();
  }

  public Iterable<UUID> due() {
    return Cursor.over(
        "",
        last ->
            db.query(
                "SELECT DISTINCT transfer FROM history_mark WHERE transfer > ? ORDER BY transfer LIMIT "
                    + Cursor.BATCH,
                row -> new Cursor.Keyed<>(row.getString(1), UUID.fromString(row.getString(1))),
                last));
  }

  /** Before the rows are read. A change from now on leaves a mark that {@link #release} spares. */
  public void claim(UUID aip) {
    db.atomically(
        () -> {
          db.update("DELETE FROM history_mark WHERE transfer = ?", aip);
          db.update("INSERT INTO history_mark VALUES (?, ?)", aip, CLAIM);
          new IndexStamps(db).drop(aip);
        });
  }

  public void release(UUID aip) {
    db.update("DELETE FROM history_mark WHERE transfer = ? AND writer = ?", aip, CLAIM);
  }

  /** In the order of their names. */
  public List<KnownFile> files(UUID aip) {
    return db.query(
        "SELECT name, written FROM history_step WHERE transfer = ? ORDER BY name",
        row -> new KnownFile(row.getString(1), row.getInt(2) == 1),
        aip);
  }

  public Optional<String> lastFile(UUID aip) {
    return db.first(
        "SELECT name FROM history_step WHERE transfer = ? ORDER BY name DESC LIMIT 1",
        row -> row.getString(1),
        aip);
  }

  public void save(UUID aip, KnownFile file) {
    db.update(
        "INSERT INTO history_step VALUES (?, ?, ?) ON CONFLICT (transfer, name) DO UPDATE SET written = excluded.written",
        aip,
        file.name(),
        file.written() ? 1 : 0);
  }

  public void dropFile(UUID aip, String name) {
    db.update("DELETE FROM history_step WHERE transfer = ? AND name = ?", aip, name);
  }

  public Iterable<KnownItem> items(UUID aip) {
    return Cursor.over(
        0L,
        last ->
            db.query(
                "SELECT name, digest, id FROM history_item WHERE transfer = ? AND id > ? ORDER BY id LIMIT "
                    + Cursor.BATCH,
                row ->
                    new Cursor.Keyed<>(
                        row.getLong(3), new KnownItem(row.getString(1), row.getString(2))),
                aip,
                last));
  }

  /** Each name at most once. */
  public void save(UUID aip, Collection<KnownItem> items) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    items.forEach(item -> rows.add(new Object[] {aip, item.name(), item.digest()}));
    db.insert(
        "INSERT INTO history_item (transfer, name, digest)",
        rows,
        " ON CONFLICT (transfer, name) DO UPDATE SET digest = excluded.digest");
  }

  public void save(UUID aip, KnownItem item) {
    save(aip, List.of(item));
  }

  public void dropItem(UUID aip, String name) {
    db.update("DELETE FROM history_item WHERE transfer = ? AND name = ?", aip, name);
  }

  public void dropItems(UUID aip) {
    db.update("DELETE FROM history_item WHERE transfer = ?", aip);
  }

  public void forget(UUID aip) {
    db.atomically(
        () ->
            Stream.of("history_step", "history_item", "history_mark", "index_stamp")
                .forEach(table -> db.update("DELETE FROM " + table + " WHERE transfer = ?", aip)));
  }

  /** A later line on an item takes the place of the earlier one, and keeps its turn. */
  public void draft(UUID aip, String name, String line) {
    db.update(
        "INSERT INTO history_draft (transfer, name, json) VALUES (?, ?, ?) ON CONFLICT (transfer, name) DO UPDATE SET json = excluded.json",
        aip,
        name,
        line);
  }

  public void undraft(UUID aip, String name) {
    db.update("DELETE FROM history_draft WHERE transfer = ? AND name = ?", aip, name);
  }

  /** Within the transaction that drafted them, so the table holds no others. */
  public Iterable<String> drafted(UUID aip) {
    return Cursor.over(
        0L,
        last ->
            db.query(
                "SELECT json, id FROM history_draft WHERE transfer || '' = ? AND id > ? ORDER BY id LIMIT "
                    + Cursor.BATCH,
                row -> new Cursor.Keyed<>(row.getLong(2), row.getString(1)),
                aip,
                last));
  }

  public void dropDraft(UUID aip) {
    db.update("DELETE FROM history_draft WHERE transfer = ?", aip);
  }

  /** Its first transfer, which tells this journal and its backups from any other. */
  public Optional<UUID> firstTransfer() {
    return db.first(
        "SELECT uuid FROM transfer ORDER BY id LIMIT 1", row -> UUID.fromString(row.getString(1)));
  }
}
