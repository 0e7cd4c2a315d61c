package org.serai.journal;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.support.text.Json;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Event;
import org.serai.transfer.VersionDigests;

/** The versions of each AIP, and what has happened to it in the store. */
public final class Versions {
  private final Database db;

  Versions(Database db) {
    this.db = db;
  }

  /** Oldest first; none if the AIP is not stored. */
  public List<AipVersion> of(UUID aip) {
    return select(aip, false);
  }

  public Optional<AipVersion> current(UUID aip) {
    return of(aip).stream().reduce((first, last) -> last);
  }

  /** One that is verified, and may or may not have taken its place yet. */
  public Optional<AipVersion> pending(UUID aip) {
    return select(aip, true).stream().findFirst();
  }

  private List<AipVersion> select(UUID aip, boolean pending) {
    return db.query(
        "SELECT number, time, revision, author, summary, manifest, tags, archive FROM aip_version WHERE transfer = ? AND pending = ? ORDER BY number",
        row ->
            new AipVersion(
                row.getInt(1),
                Instant.ofEpochMilli(row.getLong(2)),
                row.getLong(3),
                row.getString(4),
                row.getString(5),
                new VersionDigests(row.getString(6), row.getString(7), row.getString(8))),
        aip,
        pending ? 1 : 0);
  }

  public void save(UUID aip, AipVersion version) {
    save(aip, version, false);
  }

  public void savePending(UUID aip, AipVersion version) {
    save(aip, version, true);
  }

  private void save(UUID aip, AipVersion version, boolean pending) {
    db.atomically(
        () -> {
          db.update(
              "DELETE FROM aip_version WHERE transfer = ? AND number = ?", aip, version.number());
          db.update(
              "INSERT INTO aip_version VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
              aip,
              version.number(),
              pending ? 1 : 0,
              version.stored(),
              version.revision(),
              version.by(),
              version.summary(),
              version.digests().manifest(),
              version.digests().tags(),
              version.digests().archive());
        });
  }

  public void addEvent(UUID aip, Event event) {
    db.update("INSERT INTO aip_event (transfer, json) VALUES (?, ?)", aip, Json.write(event));
  }

  /** What has happened to it apart from audits, newest first. */
  public List<Event> events(UUID aip, Page page) {
    return db.query(
        "SELECT json FROM aip_event WHERE transfer = ? ORDER BY id DESC LIMIT ? OFFSET ?",
        row -> Json.read(row.getString(1), Event.class),
        aip,
        page.size(),
        page.offset());
  }

  /** Oldest first. */
  public Iterable<Event> events(UUID aip) {
    return Cursor.over(
        0L,
        last ->
            db.query(
                "SELECT json, id FROM aip_event WHERE transfer = ? AND id > ? ORDER BY id LIMIT "
                    + Cursor.BATCH,
                row -> new Cursor.Keyed<>(row.getLong(2), Json.read(row.getString(1), Event.class)),
                aip,
                last));
  }

  public void dropFrom(UUID aip, int number) {
    db.update("DELETE FROM aip_version WHERE transfer = ? AND number >= ?", aip, number);
  }
}
