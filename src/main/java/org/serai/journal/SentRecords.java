package org.serai.journal;

import static java.util.stream.Collectors.toSet;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.support.text.Json;

/** What Serai last wrote into ArchivesSpace, by which it tells its own text from an archivist's. */
public final class SentRecords {
  private static final String CLOSING = "shown = 1 AND allowed = 0";
  private static final String HIDDEN = "shown = 2";

  /** Someone may have published any part of a record while its rights allowed that. */
  private static final String FORBID =
      "allowed = 0, shown = CASE WHEN allowed = 1 THEN 1 ELSE shown END";

  private static final String INSERT =
      "INSERT INTO sent_record VALUES (?, ?, 1, ?, ?, ?) ON CONFLICT (transfer, name) DO ";

  private final Database db;

  /** Whether readers can see a record on the server. */
  public enum Visibility {
    /** It is unpublished, or it is not there. */
    NONE(0),
    /** It is published, or Serai cannot rule that out. */
    SHOWN(1),
    /** It is suppressed, or may be. Nobody can change it, and it may come back published. */
    HIDDEN(2);

    final int code;

    Visibility(int code) {
      this.code = code;
    }

    public static Visibility of(boolean shown) {
      return shown ? SHOWN : NONE;
    }

    static Visibility withCode(int code) {
      return Stream.of(values()).filter(each -> each.code == code).findFirst().orElseThrow();
    }
  }

  /**
   * One digital object or component.
   *
   * @param name the end of its temporary URI in the JSON file
   * @param uri empty until it has been seen on the server
   * @param parent the URI of the record that Serai linked it to, or empty; for a component, the
   *     name of its object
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

    private boolean hasGroup() {
      return !parent.isEmpty() && !parent.startsWith("/");
    }

    public Sent seenAt(String place) {
      return new Sent(name, place, parent, base, inherits, attempt);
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

  /**
   * Of the files of a transfer, as of its last delivery.
   *
   * @param seen so many have had a record on the server
   * @param published so many have one that is, or may still be, published there
   */
  public record OnServer(long seen, long published) {}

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

  /** That of a record which the journal does not know is NONE. */
  public Visibility visibility(UUID transfer, String name) {
    int code =
        db.first(
                "SELECT shown FROM sent_record WHERE transfer = ? AND name = ?",
                row -> row.getInt(1),
                transfer,
                name)
            .orElse(Visibility.NONE.code);
    return Visibility.withCode(code);
  }

  /**
   * What the server is known to have of one record.
   *
   * @param allowed its rights let it be published
   */
  public void save(UUID transfer, Sent sent, Visibility visibility, boolean allowed) {
    db.update(
        INSERT
            + "UPDATE SET shown = excluded.shown, allowed = excluded.allowed, json = excluded.json",
        transfer,
        sent.name(),
        visibility.code,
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

  /** Leaves as it is whether its rights let it be published. */
  public void setVisibility(UUID transfer, String name, Visibility visibility) {
    db.update(
        "UPDATE sent_record SET shown = ? WHERE transfer = ? AND name = ?",
        visibility.code,
        transfer,
        name);
  }

  /** Notes what an edition of the JSON file says of a record. */
  public void list(UUID transfer, String name, long edition, boolean allowed) {
    db.update(
        "UPDATE sent_record SET edition = ?, "
            + (allowed ? "allowed = 1" : FORBID)
            + " WHERE transfer = ? AND name = ?",
        edition,
        transfer,
        name);
  }

  /** Those that this edition does not list are needed no more, and must close. */
  public void retireAllBut(UUID transfer, long edition) {
    db.update(
        "UPDATE sent_record SET edition = 0, " + FORBID + " WHERE transfer = ? AND edition <> ?",
        transfer,
        edition);
  }

  /** Returns whether there is such a record. */
  public boolean forbid(UUID transfer, String name) {
    return db.update(
            "UPDATE sent_record SET " + FORBID + " WHERE transfer = ? AND name = ?", transfer, name)
        > 0;
  }

  public void forbidAll(UUID transfer) {
    db.update("UPDATE sent_record SET " + FORBID + " WHERE transfer = ?", transfer);
  }

  public void drop(UUID transfer, String name) {
    db.update("DELETE FROM sent_record WHERE transfer = ? AND name = ?", transfer, name);
  }

  /** A hidden record outlives its AIP, so that it can be closed if it comes back. */
  void dropAllButHidden(UUID transfer) {
    db.update("DELETE FROM sent_record WHERE transfer = ? AND NOT " + HIDDEN, transfer);
  }

  public Iterable<Sent> all(UUID transfer) {
    return where(transfer, "1 = 1");
  }

  /** Those to close, and the closed ones that are hidden. */
  public Iterable<Sent> notYetClosed(UUID transfer) {
    return where(transfer, "shown <> 0 AND allowed = 0");
  }

  public Iterable<Sent> hidden(UUID transfer) {
    return where(transfer, HIDDEN);
  }

  /** Those with a hidden record, and the deleted ones with a record that came back. */
  public List<UUID> transfersToWatch() {
    return db.query(
        "SELECT transfer FROM sent_record WHERE "
            + HIDDEN
            + " UNION SELECT transfer FROM sent_record WHERE "
            + CLOSING
            + " AND transfer IN (SELECT transfer FROM deletion WHERE state = 'DONE') ORDER BY 1",
        row -> UUID.fromString(row.getString(1)));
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

  /**
   * A component shows only if its object does, and that object is no file's. Components come first
   * in the order of names.
   */
  OnServer countOnServer(UUID transfer) {
    Set<String> groups = new HashSet<>();
    long seen = 0;
    for (Sent sent : all(transfer)) {
      if (sent.hasGroup()) {
        groups.add(sent.parent());
      }
      seen += sent.uri().isEmpty() || groups.contains(sent.name()) ? 0 : 1;
    }
    Set<String> shownGroups =
        groups.stream()
            .filter(group -> visibility(transfer, group) == Visibility.SHOWN)
            .collect(toSet());
    long published = 0;
    for (Sent sent : where(transfer, "shown = 1")) {
      boolean shows =
          sent.hasGroup() ? shownGroups.contains(sent.parent()) : !groups.contains(sent.name());
      published += shows && !sent.uri().isEmpty() ? 1 : 0;
    }
    return new OnServer(seen, published);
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
