package org.serai.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.support.text.Json;
import org.serai.transfer.HookMessage;

/** The calls of hooks and notices, made and still to make. */
public final class HookCalls {
  private static final String SELECT =
      "SELECT id, route, transfer, json, attempts, due, problem FROM hook_call WHERE done = 0 ";

  private final Database db;

  /** One that has yet to succeed. */
  public record Call(
      long id,
      String route,
      @Nullable UUID transfer,
      HookMessage message,
      int attempts,
      Instant due,
      String problem) {
    /** Names its lock, and its finding. */
    public String tag() {
      return "hook " + id;
    }
  }

  HookCalls(Database db) {
    this.db = db;
  }

  /** Does nothing if the route has a call for this occasion. */
  public void add(String route, String occasion, @Nullable UUID transfer, HookMessage message) {
    db.update(
        "INSERT INTO hook_call (route, occasion, transfer, json, due) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
        route,
        occasion,
        transfer,
        Json.write(message),
        message.time());
    markHistory(message);
  }

  private void markHistory(HookMessage message) {
    Optional.ofNullable(message.uuid()).ifPresent(new HistoryIndex(db)::markDue);
  }

  /** Those about one AIP, whether or not they belong to its transfer. */
  public List<Call> openAbout(UUID aip) {
    return db.query(
        SELECT
            + "AND due >= 0 AND (transfer = ? OR (transfer IS NULL AND json LIKE ?)) ORDER BY id",
        HookCalls::read,
        aip,
        "%\"uuid\":\"" + aip + "\"%");
  }

  public void drop(Call call) {
    db.update("DELETE FROM hook_call WHERE id = ?", call.id());
  }

  public Optional<Call> open(long id) {
    return db.first(SELECT + "AND id = ?", HookCalls::read, id);
  }

  public Optional<Call> open(String route, String occasion) {
    return db.first(SELECT + "AND route = ? AND occasion = ?", HookCalls::read, route, occasion);
  }

  public List<String> routesDue(Instant now) {
    return db.query(
        "SELECT DISTINCT route FROM hook_call WHERE done = 0 AND due <= ?",
        row -> row.getString(1),
        now);
  }

  /** The first few hundred. */
  public List<Call> due(String route, Instant now) {
    return db.query(
        SELECT + "AND route = ? AND due <= ? ORDER BY due, id LIMIT " + Cursor.BATCH,
        HookCalls::read,
        route,
        now);
  }

  /** The first few hundred whose last try failed. */
  public List<Call> failing() {
    return db.query(SELECT + "AND attempts > 0 ORDER BY id LIMIT " + Cursor.BATCH, HookCalls::read);
  }

  public void makeAllDue(Instant now) {
    db.update("UPDATE hook_call SET due = ? WHERE done = 0 AND due > ?", now, now);
  }

  public void finish(Call call) {
    markHistory(call.message());
    if (!call.message().files().isEmpty()) {
      // It is never raised again, and its names may be those of a deleted AIP.
      drop(call);
      return;
    }
    db.update(
        "UPDATE hook_call SET done = 1, attempts = ?, problem = '' WHERE id = ?",
        call.attempts() + 1,
        call.id());
  }

  public void postpone(Call call, Instant due, String problem) {
    db.update(
        "UPDATE hook_call SET attempts = ?, due = ?, problem = ? WHERE id = ?",
        call.attempts() + 1,
        due,
        problem,
        call.id());
  }

  private static Call read(ResultSet row) throws SQLException {
    String transfer = row.getString(3);
    return new Call(
        row.getLong(1),
        row.getString(2),
        transfer == null ? null : UUID.fromString(transfer),
        Json.read(row.getString(4), HookMessage.class),
        row.getInt(5),
        Instant.ofEpochMilli(row.getLong(6)),
        row.getString(7));
  }
}
