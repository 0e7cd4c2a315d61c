package org.serai.journal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.serai.support.disk.Digests;
import org.serai.support.text.Json;
import org.serai.transfer.Event;

/** The record of fixity audits. */
public final class Audits {
  private final Database db;

  /** What was found of one version in one location. */
  public record ReplicaAudit(String location, String address, int version, List<String> faults) {}

  /**
   * One audit of one AIP. It passed if there are no faults; those of all its replicas are among
   * them.
   */
  public record Audit(
      String aip,
      Instant time,
      long files,
      List<String> faults,
      @JsonProperty("copies") List<ReplicaAudit> replicas) {
    /** An audit by 0.1.0 names no replicas. */
    public Audit {
      replicas = requireNonNullElse(replicas, List.of());
    }

    public Audit(String aip, Instant time, long files, List<String> faults) {
      this(aip, time, files, faults, List.of());
    }

    public boolean passed() {
      return faults.isEmpty();
    }

    /** The same whenever it is asked for. */
    public Event asEvent() {
      Event event =
          Event.at(
              time,
              "fixity check",
              "program=\"Serai\"",
              passed() ? "Pass" : "Fail",
              passed()
                  ? files + " files verified" + (extent().isEmpty() ? "" : " (" + extent() + ")")
                  : String.join("\n", faults));
      return event.withUuid(Digests.derive(new UUID(0, 0), Json.write(this)));
    }

    /** As in "2 replicas, 3 versions", without a count of one. */
    public String extent() {
      return Stream.concat(
              counted(ReplicaAudit::location, "replicas"),
              counted(ReplicaAudit::version, "versions"))
          .collect(joining(", "));
    }

    private Stream<String> counted(Function<ReplicaAudit, Object> part, String plural) {
      long count = replicas.stream().map(part).distinct().count();
      return count > 1 ? Stream.of(count + " " + plural) : Stream.empty();
    }

    /** The primary replica is checked first, and is the only one if none is named. */
    public List<String> primaryFaults() {
      return replicas.isEmpty()
          ? faults
          : replicas.stream()
              .filter(each -> each.location().equals(replicas.get(0).location()))
              .flatMap(each -> each.faults().stream())
              .toList();
    }
  }

  Audits(Database db) {
    this.db = db;
  }

  public void add(Audit audit) {
    db.update(
        "INSERT INTO audit (aip, passed, json) VALUES (?, ?, ?)",
        audit.aip(),
        audit.passed() ? 1 : 0,
        Json.write(audit));
  }

  public Optional<Audit> last(String aip) {
    return db.first(
        "SELECT json FROM audit WHERE aip = ? ORDER BY id DESC LIMIT 1",
        row -> Json.read(row.getString(1), Audit.class),
        aip);
  }

  /** Newest first. */
  public List<Audit> of(String aip, Page page) {
    return db.query(
        "SELECT json FROM audit WHERE aip = ? ORDER BY id DESC LIMIT ? OFFSET ?",
        row -> Json.read(row.getString(1), Audit.class),
        aip,
        page.size(),
        page.offset());
  }

  /** How many AIPs failed their last audit. */
  public long failing() {
    return db.number(
        "SELECT count(*) FROM audit WHERE passed = 0 AND id IN (SELECT max(id) FROM audit GROUP BY aip)");
  }

  /** Oldest first. */
  public Iterable<Audit> all(String aip) {
    return Cursor.over(
        0L,
        last ->
            db.query(
                "SELECT json, id FROM audit WHERE aip = ? AND id > ? ORDER BY id LIMIT "
                    + Cursor.BATCH,
                row -> new Cursor.Keyed<>(row.getLong(2), Json.read(row.getString(1), Audit.class)),
                aip,
                last));
  }

  public void dropAll(String aip) {
    db.update("DELETE FROM audit WHERE aip = ?", aip);
  }
}
