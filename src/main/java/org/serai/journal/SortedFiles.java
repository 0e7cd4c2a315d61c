package org.serai.journal;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.UUID;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;
import org.serai.transfer.Entry;

/**
 * Sorts the files of a transfer by any text, in the journal, so that memory stays flat. One at a
 * time for each transfer.
 */
public final class SortedFiles implements Iterable<Entry>, AutoCloseable {
  /** PostgreSQL indexes no longer text. */
  private static final int MAX_KEY_BYTES = 2000;

  private final Database db;
  private final UUID transfer;
  private final Map<UUID, String> unsaved = new HashMap<>();

  SortedFiles(Database db, UUID transfer) {
    this.db = db;
    this.transfer = transfer;
    close();
  }

  public void add(Entry file, String key) {
    unsaved.put(file.uuid(), Names.fit(key, MAX_KEY_BYTES) + '\1' + file.uuid());
    if (unsaved.size() == Cursor.BATCH) {
      save();
    }
  }

  private void save() {
    db.atomically(
        () ->
            unsaved.forEach(
                (file, key) ->
                    db.update(
                        "INSERT INTO sorting VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                        transfer,
                        key,
                        file)));
    unsaved.clear();
  }

  @Override
  public Iterator<Entry> iterator() {
    save();
    return Cursor.over(
            "",
            last ->
                db.query(
                    "SELECT s.position, e.json FROM sorting s JOIN entry e ON e.uuid = s.file WHERE s.transfer = ? AND s.position > ? ORDER BY s.position LIMIT "
                        + Cursor.BATCH,
                    row ->
                        new Cursor.Keyed<>(
                            row.getString(1), Json.read(row.getString(2), Entry.class)),
                    transfer,
                    last))
        .iterator();
  }

  @Override
  public void close() {
    db.update("DELETE FROM sorting WHERE transfer = ?", transfer);
  }
}
