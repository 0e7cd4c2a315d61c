package org.serai.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Tells whether an AIP's rows are still those that the search index was made from. */
public final class IndexStamps {
  private static final String SELECT =
      "SELECT t.uuid, coalesce(s.stamp, ''), CASE WHEN EXISTS (SELECT 1 FROM history_mark m WHERE m.transfer = t.uuid) THEN 1 ELSE 0 END, t.updated"
          + " FROM transfer t LEFT JOIN index_stamp s ON s.transfer = t.uuid WHERE "
          + Transfers.HELD;

  private final Database db;

  /**
   * The state of one AIP.
   *
   * @param word empty if its rows have changed since it was last given one
   * @param changing its rows may have changed, and the word will soon be dropped
   */
  public record Stamp(UUID aip, String word, boolean changing, Instant updated) {
    public boolean is(@Nullable String indexed) {
      return !word.isEmpty() && word.equals(indexed);
    }
  }

  IndexStamps(Database db) {
    this.db = db;
  }

  /** Of all stored AIPs, the newest first. */
  public List<Stamp> all() {
    return db.query(SELECT + " ORDER BY t.id DESC", IndexStamps::read);
  }

  /** Nothing if the AIP is not stored. */
  public Optional<Stamp> of(UUID aip) {
    return db.first(SELECT + " AND t.uuid = ?", IndexStamps::read, aip);
  }

  /** Before its rows are read. */
  public String renew(UUID aip) {
    String word = UUID.randomUUID().toString();
    db.update(
        "INSERT INTO index_stamp VALUES (?, ?) ON CONFLICT (transfer) DO UPDATE SET stamp = excluded.stamp",
        aip,
        word);
    return word;
  }

  public void drop(UUID aip) {
    db.update("DELETE FROM index_stamp WHERE transfer = ?", aip);
  }

  public void dropAll() {
    db.update("DELETE FROM index_stamp");
  }

  private static Stamp read(ResultSet row) throws SQLException {
    return new Stamp(
        UUID.fromString(row.getString(1)),
        row.getString(2),
        row.getInt(3) == 1,
        Instant.ofEpochMilli(row.getLong(4)));
  }
}
