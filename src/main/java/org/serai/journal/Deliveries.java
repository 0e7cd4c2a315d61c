package org.serai.journal;

import com.fasterxml.jackson.annotation.JsonValue;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collections;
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

  /** Which of the records that the server lacks a delivery creates, from the fewest to the most. */
  public enum Scope {
    NONE,
    /** Not those that the server had once: someone has deleted them. */
    NEW,
    ALL
  }

  public record Delivery(UUID transfer, State state, int attempts, Instant due, String message) {}

  Deliveries(Database db) {
    this.db = db;
  }

  public void save(Delivery delivery) {
    db.update(
        "INSERT INTO delivery (transfer, state, attempts, due, message) VALUES (?, ?, ?, ?, ?) ON CONFLICT (transfer) DO UPDATE SET state = excluded.state, attempts = excluded.attempts,"
            + " due = excluded.due, message = excluded.message",
        delivery.transfer(),
        delivery.state(),
        delivery.attempts(),
        delivery.due(),
        delivery.message());
  }

  /** Makes it due. What an unfinished one was to create, it still does. */
  public void schedule(UUID transfer, Scope scope, Instant now) {
    db.atomically(
        () -> {
          boolean unfinished =
              find(transfer).filter(last -> last.state() != State.DELIVERED).isPresent();
          Scope widest = unfinished ? Collections.max(List.of(scope, scope(transfer))) : scope;
          save(new Delivery(transfer, State.PENDING, 0, now, ""));
          db.update("UPDATE delivery SET scope = ? WHERE transfer = ?", widest, transfer);
        });
  }

  public Scope scope(UUID transfer) {
    return db.first(
            "SELECT scope FROM delivery WHERE transfer = ?",
            row -> Scope.valueOf(row.getString(1)),
            transfer)
        .orElse(Scope.NEW);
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
