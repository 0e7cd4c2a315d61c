package org.serai.journal;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** Which location has which version of each AIP, and when a missing one is tried again. */
public final class Replicas {
  private static final String MISSING =
      "FROM transfer t WHERE "
          + Transfers.HELD
          + " AND NOT EXISTS (SELECT 1 FROM replica r WHERE r.transfer = t.uuid AND r.location = ? AND r.address = ?"
          + " AND (r.due > ? OR (r.problem = '' AND r.version = (SELECT max(number) FROM aip_version v WHERE v.transfer = t.uuid AND v.pending = 0))))";
  private static final Instant WHENEVER = Instant.ofEpochMilli(Long.MAX_VALUE);

  private final Database db;

  /**
   * One AIP in one location.
   *
   * @param address of the location, since its name can be given to another
   * @param version the newest that was read back there, or 0
   */
  public record Replica(
      UUID aip,
      String location,
      String address,
      int version,
      int attempts,
      Instant due,
      String problem) {
    public boolean isComplete(int newest) {
      return version == newest && problem.isEmpty();
    }

    public Replica holding(int number) {
      return new Replica(aip, location, address, number, 0, Instant.EPOCH, "");
    }

    public Replica failed(String cause, Instant nextTry) {
      return new Replica(aip, location, address, version, attempts + 1, nextTry, cause);
    }
  }

  Replicas(Database db) {
    this.db = db;
  }

  /** An empty one if nothing was ever tried. */
  public Replica get(UUID aip, String location, String address) {
    return db.first(
            "SELECT version, attempts, due, problem FROM replica WHERE transfer = ? AND location = ? AND address = ?",
            row ->
                new Replica(
                    aip,
                    location,
                    address,
                    row.getInt(1),
                    row.getInt(2),
                    Instant.ofEpochMilli(row.getLong(3)),
                    row.getString(4)),
            aip,
            location,
            address)
        .orElse(new Replica(aip, location, address, 0, 0, Instant.EPOCH, ""));
  }

  /** The names of all locations that were ever given this AIP. */
  public List<String> locationsOf(UUID aip) {
    return db.query(
        "SELECT location FROM replica WHERE transfer = ? AND version > 0 ORDER BY location",
        row -> row.getString(1),
        aip);
  }

  public void save(Replica replica) {
    db.update(
        "INSERT INTO replica VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (transfer, location) DO UPDATE SET address = excluded.address,"
            + " version = excluded.version, attempts = excluded.attempts, due = excluded.due, problem = excluded.problem",
        replica.aip(),
        replica.location(),
        replica.address(),
        replica.version(),
        replica.attempts(),
        replica.due(),
        replica.problem());
  }

  /** The AIPs of which a location has no complete replica. */
  public Iterable<UUID> missing(String location, String address) {
    return due(location, address, WHENEVER);
  }

  /** Those of them whose next try has come. */
  public Iterable<UUID> due(String location, String address, Instant now) {
    return Cursor.over(
        0L,
        last ->
            db.query(
                "SELECT id, uuid " + MISSING + " AND id > ? ORDER BY id LIMIT " + Cursor.BATCH,
                row -> new Cursor.Keyed<>(row.getLong(1), UUID.fromString(row.getString(2))),
                location,
                address,
                now,
                last));
  }

  public long countMissing(String location, String address) {
    return db.number("SELECT count(*) " + MISSING, location, address, WHENEVER);
  }

  public boolean wasUsed(Path folder) {
    return db.number("SELECT count(*) FROM used_folder WHERE path = ?", folder) > 0;
  }

  public void markUsed(Path folder) {
    db.update("INSERT INTO used_folder VALUES (?) ON CONFLICT DO NOTHING", folder);
  }

  /** The locations that were ever tried. */
  public List<Replica> of(UUID aip) {
    return db.query(
        "SELECT location, address, version, attempts, due, problem FROM replica WHERE transfer = ? ORDER BY location",
        row ->
            new Replica(
                aip,
                row.getString(1),
                row.getString(2),
                row.getInt(3),
                row.getInt(4),
                Instant.ofEpochMilli(row.getLong(5)),
                row.getString(6)),
        aip);
  }
}
