package org.serai.journal;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.serai.finding.Finding;
import org.serai.finding.Topic;
import org.serai.support.text.Json;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Fact;
import org.serai.transfer.FactType;
import org.serai.transfer.Pass;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;

/**
 * The rows of one stored AIP with all that their tables know of them, to be written to its history
 * and entered from there. While a reingest is under way, it reads those of the stored version.
 */
public final class AipRows {
  private final Database db;
  private final UUID aip;

  public record TaggedFact(String kind, JsonNode value, String tag) {
    public Fact fact() {
      return new Fact(kind, value.toString());
    }
  }

  /** A file or folder, and what is known of it. */
  public record FileRow(Entry entry, String tag, List<TaggedFact> facts) {}

  public record FindingRow(Finding finding, List<Topic> topics, String tag) {}

  /**
   * A record as it was last written to ArchivesSpace.
   *
   * @param listed the JSON file still has it
   * @param allowed its rights let it be published
   */
  public record RecordRow(
      SentRecords.Sent sent, SentRecords.Visibility visibility, boolean listed, boolean allowed) {}

  /**
   * The transfer that made the AIP.
   *
   * @param fingerprint of its source
   */
  public record TransferRow(
      Transfer transfer,
      String stage,
      String fingerprint,
      long files,
      long bytes,
      boolean hidden) {}

  private record Subject(UUID uuid, TaggedFact fact) {}

  AipRows(Database db, UUID aip) {
    this.db = db;
    this.aip = aip;
  }

  public TransferRow transfer() {
    return db.first(
            "SELECT json, stage, fingerprint, files, bytes, hidden FROM transfer WHERE uuid = ?",
            row ->
                new TransferRow(
                    Json.read(row.getString(1), Transfer.class),
                    row.getString(2),
                    row.getString(3),
                    row.getLong(4),
                    row.getLong(5),
                    row.getInt(6) == 1),
            aip)
        .orElseThrow();
  }

  /** The rows of a table whose twin holds the stored version during a reingest. */
  private String stored(String table, String select) {
    return new Reingests(db).hasBegun(aip)
        ? select.formatted(table + "_before")
            + " UNION ALL "
            + select.formatted(table)
            + " AND r.tag = '"
            + TransferJournal.KEPT
            + "'"
        : select.formatted(table);
  }

  private static String without(List<String> kinds) {
    return " AND r.kind NOT IN ('" + String.join("', '", kinds) + "')";
  }

  /** About the transfer itself, apart from those of some kinds. */
  public List<TaggedFact> facts(List<String> leftOut) {
    return db.query(
        "WITH given AS (SELECT CAST(? AS TEXT) AS aip) "
            + stored(
                "fact",
                "SELECT r.kind, r.json, r.tag, r.id FROM %s r WHERE r.subject = (SELECT aip FROM given)"
                    + without(leftOut))
            + " ORDER BY 4",
        AipRows::readFact,
        aip);
  }

  /** In the order in which they were added, each without the facts of some kinds. */
  public Iterable<FileRow> files(List<String> leftOut) {
    String entries = new Reingests(db).hasBegun(aip) ? "entry_before" : "entry";
    String lot =
        "WITH lot AS (SELECT json, tag, uuid, id FROM "
            + entries
            + " WHERE transfer = ? AND id > ? ORDER BY id LIMIT "
            + Cursor.BATCH
            + ") ";
    String facts =
        stored(
            "fact",
            "SELECT r.kind, r.json, r.tag, r.id, r.subject FROM lot CROSS JOIN %s r WHERE r.subject = lot.uuid"
                + without(leftOut));
    return Cursor.over(
        0L,
        last -> {
          Map<UUID, List<TaggedFact>> known = new HashMap<>();
          for (Subject each :
              db.query(
                  lot + facts + " ORDER BY 4",
                  row -> new Subject(UUID.fromString(row.getString(5)), readFact(row)),
                  aip,
                  last)) {
            known.computeIfAbsent(each.uuid(), unused -> new ArrayList<>()).add(each.fact());
          }
          return db.query(
              lot + "SELECT json, tag, id FROM lot ORDER BY id",
              row -> {
                Entry entry = Json.read(row.getString(1), Entry.class);
                return new Cursor.Keyed<>(
                    row.getLong(3),
                    new FileRow(
                        entry, row.getString(2), known.getOrDefault(entry.uuid(), List.of())));
              },
              aip,
              last);
        });
  }

  private static TaggedFact readFact(ResultSet row) throws SQLException {
    return new TaggedFact(
        row.getString(1), Json.read(row.getString(2), JsonNode.class), row.getString(3));
  }

  /** In the order in which they were made. */
  public Iterable<FindingRow> findings() {
    String select =
        "WITH given AS (SELECT CAST(? AS TEXT) AS aip) SELECT * FROM ("
            + stored(
                "finding",
                "SELECT severity, code, file, message, id, detail, topics, tag FROM %s r WHERE transfer = (SELECT aip FROM given)")
            + ") AS found";
    return Cursor.over(
        0L,
        last ->
            db.query(
                select + " WHERE id > ? ORDER BY id LIMIT " + Cursor.BATCH,
                row -> {
                  Finding finding = Findings.read(row);
                  return new Cursor.Keyed<>(
                      row.getLong(5),
                      new FindingRow(
                          finding, finding.topics().stream().sorted().toList(), row.getString(8)));
                },
                aip,
                last));
  }

  public Iterable<RecordRow> records() {
    return Cursor.over(
        "",
        last ->
            db.query(
                "SELECT name, json, shown, edition, allowed FROM sent_record WHERE transfer = ? AND name > ? ORDER BY name LIMIT "
                    + Cursor.BATCH,
                row ->
                    new Cursor.Keyed<>(
                        row.getString(1),
                        new RecordRow(
                            Json.read(row.getString(2), SentRecords.Sent.class),
                            SentRecords.Visibility.withCode(row.getInt(3)),
                            row.getLong(4) != 0,
                            row.getInt(5) == 1)),
                aip,
                last));
  }

  /**
   * Removes all that a history would bring, and any reingest under way.
   *
   * @param spared the kinds of fact that stay
   */
  public void clear(List<String> spared) {
    new Reingests(db).takeBack(aip);
    db.update("DELETE FROM fact AS r WHERE transfer = ?" + without(spared), aip);
    for (String table :
        List.of(
            "entry",
            "finding",
            "aip_version",
            "aip_event",
            "replica",
            "sent_record",
            "delivery",
            "rights_change",
            "rights_review",
            "deletion",
            "erasure")) {
      db.update("DELETE FROM " + table + " WHERE transfer = ?", aip);
    }
  }

  /** For an AIP that could not be entered. */
  public void remove() {
    db.atomically(
        () -> {
          clear(List.of());
          db.update("DELETE FROM transfer WHERE uuid = ?", aip);
          new HistoryIndex(db).forget(aip);
        });
  }

  /** Removes the files, and all facts but those of some kinds. */
  public void clearFiles(List<String> spared) {
    db.update("DELETE FROM fact AS r WHERE transfer = ?" + without(spared), aip);
    db.update("DELETE FROM entry WHERE transfer = ?", aip);
  }

  /** Removes the facts of one kind that are about no file in the package. */
  public void dropStrays(FactType<?> type) {
    db.update(
        "DELETE FROM fact WHERE transfer = ? AND kind = ? AND NOT EXISTS (SELECT 1 FROM entry WHERE uuid = fact.subject AND removed = 0)",
        aip,
        type.name());
  }

  /** The transfer counts as stored, unless it is set otherwise afterwards. */
  public void enter(TransferRow row, long revision, Instant updated) {
    Transfer transfer = row.transfer();
    db.update(
        "INSERT INTO transfer (uuid, name, source, json, status, stage, created, updated, revision, fingerprint, files, bytes, hidden, released)"
            + " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 1) ON CONFLICT (uuid) DO UPDATE SET status = excluded.status, stage = excluded.stage, question = NULL, wake = NULL, cancelled_by = NULL,"
            + " json = excluded.json, updated = excluded.updated, revision = excluded.revision, fingerprint = excluded.fingerprint, files = excluded.files, bytes = excluded.bytes, hidden = excluded.hidden, released = 1",
        aip,
        Search.fold(transfer.name()),
        transfer.source(),
        Json.write(transfer),
        Status.STORED,
        row.stage(),
        transfer.created(),
        updated,
        revision,
        row.fingerprint(),
        row.files(),
        row.bytes(),
        row.hidden() ? 1 : 0);
  }

  public void enter(FileRow row) {
    new Entries(db, aip).add(row.tag(), new Changes.Addition(row.entry(), Pass.ALL));
    row.facts().forEach(fact -> enter(row.entry().uuid(), fact));
  }

  public void enter(UUID subject, TaggedFact fact) {
    db.update(
        "INSERT INTO fact (transfer, subject, tag, kind, json) VALUES (?, ?, ?, ?, ?)",
        aip,
        subject,
        fact.tag(),
        fact.kind(),
        fact.fact().json());
  }

  public void enter(FindingRow row) {
    new Findings(db, aip).add(row.tag(), row.finding().about(Set.copyOf(row.topics())));
  }

  public void enter(RecordRow row) {
    db.update(
        "INSERT INTO sent_record VALUES (?, ?, ?, ?, ?, ?)",
        aip,
        row.sent().name(),
        row.listed() ? 1 : 0,
        row.visibility().code,
        row.allowed() ? 1 : 0,
        Json.write(row.sent()));
  }
}
