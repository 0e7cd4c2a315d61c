package org.serai.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.support.text.Json;

/** What Serai last wrote into ArchivesSpace, by which it tells its own text from an archivist's. */
public final class SentRecords {
  private static final String CLOSING = "shown = 1 AND allowed = 0";
  private static final String INSERT =
      "INSERT INTO sent_record VALUES (?, ?, 1, ?, ?, ?) ON CONFLICT (transfer, name) DO ";

  private final Database db;

  /**
   * One digital object or component.
   *
   * @param name the end of its temporary URI in the JSON file
   * @param uri empty until it has been seen on the server
   * @param parent the URI of the record that Serai linked it to, or empty
   * @param base Serai's part of it, as JSON
   * @param inherits whether the base has what came from the parent; one from the JSON file has not
   * @param attempt an update whose answer has not come
   */
  public record Sent(
      String name,
      String uri,
      String parent,
      String base,
      boolean inherits,
      @Nullable Attempt attempt) {
    public Sent at(String place, String newBase, boolean withInherited) {
      return new Sent(name, place, parent, newBase, withInherited, null);
    }

    public Sent trying(Attempt update) {
      return new Sent(name, uri, parent, base, inherits, update);
    }

    public Sent under(String newParent) {
      return new Sent(name, uri, newParent, base, inherits, attempt);
    }
  }

  /** The base that an update brings, if the record no longer has this lock version. */
  public record Attempt(String base, boolean inherits, long lockVersion) {}

  /** An agent that Serai made. Its time of creation tells it from another with that URI. */
  public record SentAgent(String uri, String created) {}

  /** So many records of a transfer should be closed, and may still be public. */
  public record Closings(UUID transfer, long records) {}

  SentRecords(Database db) {
    this.db = db;
  }

  public Optional<Sent> find(UUID transfer, String name) {
    return db.first(
        "SELECT json FROM sent_record WHERE transfer = ? AND name = ?",
        SentRecords::read,
        transfer,
        name);
  }

  /** Leaves one that is there as it is. */
  public void addIfNew(UUID transfer, Sent sent, boolean shown) {
    db.update(
        INSERT + "NOTHING", transfer, sent.name(), shown ? 1 : 0, shown ? 1 : 0, Json.write(sent));
  }

  /**
   * What the server is known to have of one record.
   *
   * @param shown it is, or may be, published on the server
   * @param allowed its rights let it be
   */
  public void save(UUID transfer, Sent sent, boolean shown, boolean allowed) {
    db.update(
        INSERT
            + "UPDATE SET shown = excluded.shown, allowed = excluded.allowed, json = excluded.json",
        transfer,
        sent.name(),
        shown ? 1 : 0,
        allowed ? 1 : 0,
        Json.write(sent));
  }

  public void update(UUID transfer, Sent sent) {
    db.update(
        "UPDATE sent_record SET json = ? WHERE transfer = ? AND name = ?",
        Json.write(sent),
        transfer,
        sent.name());
  }

  /** Notes what an edition of the JSON file says of a record. */
  public void list(UUID transfer, String name, long edition, boolean allowed) {
    db.update(
        "UPDATE sent_record SET edition = ?, allowed = ? WHERE transfer = ? AND name = ?",
        edition,
        allowed ? 1 : 0,
        transfer,
        name);
  }

  /** Those that this edition does not list are needed no more, and must close. */
  public void retireAllBut(UUID transfer, long edition) {
    db.update(
        "UPDATE sent_record SET edition = 0, allowed = 0 WHERE transfer = ? AND edition <> ?",
        transfer,
        edition);
  }

  /** Returns whether there is such a record. */
  public boolean forbid(UUID transfer, String name) {
    return db.update(
            "UPDATE sent_record SET allowed = 0 WHERE transfer = ? AND name = ?", transfer, name)
        > 0;
  }

  public void drop(UUID transfer, String name) {
    db.update("DELETE FROM sent_record WHERE transfer = ? AND name = ?", transfer, name);
  }

  public Iterable<Sent> toClose(UUID transfer) {
    return where(transfer, CLOSING);
  }

  public Iterable<Sent> retired(UUID transfer) {
    return where(transfer, "edition = 0");
  }

  private Iterable<Sent> where(UUID transfer, String condition) {
    return Cursor.over(
        "",
        last ->
            db.query(
                "SELECT json, name FROM sent_record WHERE transfer = ? AND name > ? AND "
                    + condition
                    + " ORDER BY name LIMIT "
                    + Cursor.BATCH,
                row -> new Cursor.Keyed<>(row.getString(2), read(row)),
                transfer,
                last));
  }

  public long countToClose(UUID transfer) {
    return db.number(
        "SELECT count(*) FROM sent_record WHERE transfer = ? AND " + CLOSING, transfer);
  }

  public List<Closings> allToClose() {
    return db.query(
        "SELECT transfer, count(*) FROM sent_record WHERE "
            + CLOSING
            + " GROUP BY transfer ORDER BY transfer",
        row -> new Closings(UUID.fromString(row.getString(1)), row.getLong(2)));
  }

  public Optional<SentAgent> agent(String name) {
    return db.first(
        "SELECT uri, created FROM sent_agent WHERE name = ?",
        row -> new SentAgent(row.getString(1), row.getString(2)),
        name);
  }

  public void saveAgent(String name, SentAgent agent) {
    db.update(
        "INSERT INTO sent_agent VALUES (?, ?, ?) ON CONFLICT (name) DO UPDATE SET uri = excluded.uri, created = excluded.created",
        name,
        agent.uri(),
        agent.created());
  }

  private static Sent read(ResultSet row) throws SQLException {
    return Json.read(row.getString(1), Sent.class);
  }
}
