package org.serai.journal;

import com.fasterxml.jackson.annotation.JsonValue;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.support.text.Values;

/** The state of each transfer's delivery to ArchivesSpace. */
public final class Deliveries {
  private static final String SELECT =
      "SELECT transfer, state, attempts, due, message FROM delivery ";

  private final Database db;

  public enum State {
    PENDING,
    DELIVERED,
    /** Something was refused or has no parent; a person must act and push again. */
    INCOMPLETE;

    @JsonValue
    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  public record Delivery(UUID transfer, State state, int attempts, Instant due, String message) {}

  Deliveries(Database db) {
    this.db = db;
  }

  public void save(Delivery delivery) {
    db.update(
        "INSERT INTO delivery VALUES (?, ?, ?, ?, ?) ON CONFLICT (transfer) DO UPDATE SET state = excluded.state, attempts = excluded.attempts,"
            + " due = excluded.due, message = excluded.message",
        delivery.transfer(),
        delivery.state(),
        delivery.attempts(),
        delivery.due(),
        delivery.message());
  }

  public void cancel(UUID transfer) {
    db.update("DELETE FROM delivery WHERE transfer = ?", transfer);
  }

  public Optional<Delivery> find(UUID transfer) {
    return db.first(SELECT + "WHERE transfer = ?", Deliveries::read, transfer);
  }

  public List<Delivery> unfinished() {
    return db.query(SELECT + "WHERE state <> 'DELIVERED' ORDER BY due", Deliveries::read);
  }

  private static Delivery read(ResultSet row) throws SQLException {
    return new Delivery(
        UUID.fromString(row.getString(1)),
        State.valueOf(row.getString(2)),
        row.getInt(3),
        Instant.ofEpochMilli(row.getLong(4)),
        row.getString(5));
  }
}
