package org.serai.journal;

import java.util.List;
import java.util.UUID;

/** The DIPs that could not be reached when their copies had to be moved or removed. */
public final class UnguardedDips {
  private final Database db;

  /**
   * One such DIP.
   *
   * @param copies how many access copies of closed files it may still serve
   */
  public record Dip(UUID transfer, long copies, String why) {
    public String alert() {
      return (copies == 1 ? "1 closed copy" : copies + " closed copies")
          + " may still be served from its DIP";
    }
  }

  UnguardedDips(Database db) {
    this.db = db;
  }

  public void save(Dip dip) {
    db.update(
        "INSERT INTO unguarded_dip VALUES (?, ?, ?) ON CONFLICT (transfer) DO UPDATE SET copies = excluded.copies, why = excluded.why",
        dip.transfer(),
        dip.copies(),
        dip.why());
  }

  public void drop(UUID transfer) {
    db.update("DELETE FROM unguarded_dip WHERE transfer = ?", transfer);
  }

  public boolean has(UUID transfer) {
    return db.number("SELECT count(*) FROM unguarded_dip WHERE transfer = ?", transfer) > 0;
  }

  public List<Dip> all() {
    return db.query(
        "SELECT transfer, copies, why FROM unguarded_dip ORDER BY transfer",
        row -> new Dip(UUID.fromString(row.getString(1)), row.getLong(2), row.getString(3)));
  }
}
