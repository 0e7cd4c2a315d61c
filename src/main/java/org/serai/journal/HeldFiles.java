package org.serai.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.support.text.Json;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Use;

/** Questions about the originals of all stored AIPs. Each answer is read as it is needed. */
public final class HeldFiles {
  /** Each batch of duplicates costs a reading of all entries, so these are large. */
  private static final int DUPLICATES_PER_READ = 20_000;

  /**
   * The concatenation keeps SQLite from the index on transfers, by which each batch would sort all
   * rows.
   */
  private static final String ORIGINALS =
      "e.purpose = 'ORIGINAL' AND e.removed = 0 AND e.transfer || '' IN (SELECT uuid FROM transfer WHERE "
          + Transfers.HELD
          + ")";

  private static final String WITHOUT_COPY =
      ORIGINALS
          + " AND NOT EXISTS (SELECT 1 FROM entry c WHERE c.parent = e.uuid AND c.purpose = 'PRESERVATION' AND c.removed = 0)";

  private static final String IS_HELD =
      "EXISTS (SELECT 1 FROM transfer t WHERE t.uuid = e.transfer AND " + Transfers.HELD + ")";

  private final Database db;

  /** An original, and what a question has to say about it. */
  public record HeldFile(
      UUID aip, UUID uuid, String name, String format, long size, String remark) {}

  HeldFiles(Database db) {
    this.db = db;
  }

  public List<FormatCount> withoutPreservationCopy() {
    return db.query(
        "SELECT format, count(*), sum(size) FROM entry e WHERE "
            + WITHOUT_COPY
            + " GROUP BY format ORDER BY 2 DESC, 1",
        row -> new FormatCount(row.getString(1), row.getLong(2), row.getLong(3)));
  }

  public Iterable<HeldFile> withoutPreservationCopy(String format) {
    return ofFormat(format, WITHOUT_COPY);
  }

  public Iterable<HeldFile> unidentified() {
    return ofFormat("", ORIGINALS);
  }

  private Iterable<HeldFile> ofFormat(String format, String condition) {
    return Cursor.over(
        0L,
        last ->
            db.query(
                "SELECT transfer, uuid, name, format, size, '', id FROM entry e WHERE format = ? AND "
                    + condition
                    + " AND id > ? ORDER BY id LIMIT "
                    + Cursor.BATCH,
                row -> new Cursor.Keyed<>(row.getLong(7), read(row)),
                format,
                last));
  }

  /** The remark is the finding. */
  public Stream<HeldFile> invalid() {
    Iterable<Told> findings =
        Cursor.over(
            0L,
            last ->
                db.query(
                    "SELECT transfer, file, message, id FROM finding WHERE code = 'validation-failed'"
                        + " AND transfer IN (SELECT uuid FROM transfer WHERE "
                        + Transfers.HELD
                        + ") AND id > ? ORDER BY id LIMIT "
                        + Cursor.BATCH,
                    row ->
                        new Cursor.Keyed<>(
                            row.getLong(4),
                            new Told(
                                UUID.fromString(row.getString(1)),
                                row.getString(2),
                                row.getString(3))),
                    last));
    // Not a join, since an entry is filed under the composed form of its name.
    return StreamSupport.stream(findings.spliterator(), false)
        .flatMap(
            told ->
                new Entries(db, told.aip())
                    .named(told.file()).stream()
                        .filter(
                            entry ->
                                entry.use() == Use.ORIGINAL
                                    && entry.isPresent()
                                    && entry.name().equals(told.file())
                                    && failedValidation(entry))
                        .map(
                            entry ->
                                new HeldFile(
                                    told.aip(),
                                    entry.uuid(),
                                    entry.name(),
                                    entry.formatId(),
                                    entry.size(),
                                    told.message())));
  }

  /** Not the finding's severity, which is lowered where another finding has the same cause. */
  private boolean failedValidation(Entry original) {
    return db
        .query(
            "SELECT json FROM fact WHERE subject = ? AND kind = ?",
            row -> Json.read(row.getString(1), Event.class),
            original.uuid(),
            Event.FACT.name())
        .stream()
        .anyMatch(Event::isFailedValidation);
  }

  private record Told(UUID aip, String file, String message) {}

  private record After(String digest, long id) {}

  /**
   * Files that are not empty and lie in several AIPs, equal ones together. The remark is the
   * SHA-256.
   */
  public Iterable<HeldFile> duplicates() {
    String digest = digest(db);
    String inSeveral = " HAVING min(transfer) <> max(transfer))";
    return Cursor.over(
        new After("", 0),
        last ->
            db.query(
                "WITH alike AS MATERIALIZED (SELECT transfer, uuid, name, format, size, "
                    + digest
                    + " AS digest, id FROM entry e WHERE "
                    + ORIGINALS
                    + " AND size IN (SELECT size FROM entry e WHERE size > 0 AND "
                    + ORIGINALS
                    + " GROUP BY size"
                    + inSeveral
                    + ")"
                    + " SELECT * FROM alike WHERE digest IN (SELECT digest FROM alike GROUP BY digest"
                    + inSeveral
                    + " AND (digest, id) > (?, ?) ORDER BY digest, id LIMIT "
                    + DUPLICATES_PER_READ,
                row -> new Cursor.Keyed<>(new After(row.getString(6), row.getLong(7)), read(row)),
                last.digest(),
                last.id()));
  }

  private static HeldFile read(ResultSet row) throws SQLException {
    return new HeldFile(
        UUID.fromString(row.getString(1)),
        UUID.fromString(row.getString(2)),
        row.getString(3),
        row.getString(4),
        row.getLong(5),
        row.getString(6));
  }

  /** An entry's SHA-256 in SQL, spelt as in the index on it. */
  static String digest(Database db) {
    return "substr(json, "
        + (db.isSqlite() ? "instr" : "strpos")
        + "(json, '\"sha256\":\"') + 10, 64)";
  }

  /** The AIP that has this original. */
  public Optional<UUID> aipOf(UUID original) {
    return db.first(
        "SELECT transfer FROM entry e WHERE uuid = ? AND purpose = 'ORIGINAL' AND removed = 0 AND "
            + IS_HELD,
        row -> UUID.fromString(row.getString(1)),
        original);
  }

  /** An original and its transfer. */
  public record Twin(UUID aip, Entry original) {}

  /**
   * The digests of one transfer's originals that are not empty and have a twin anywhere, each once.
   */
  public Iterable<String> sharedDigests(UUID transfer) {
    String own = digest(db).replace("json", "e.json");
    String twin = "SELECT 1 FROM entry WHERE purpose = 'ORIGINAL' AND " + digest(db) + " = " + own;
    return Cursor.over(
        0L,
        last ->
            db.query(
                "SELECT "
                    + own
                    + ", id FROM entry e WHERE transfer = ? AND id > ? AND purpose = 'ORIGINAL' AND size > 0"
                    + " AND EXISTS ("
                    + twin
                    + " AND id <> e.id)"
                    + " AND NOT EXISTS ("
                    + twin
                    + " AND id < e.id AND transfer || '' = e.transfer)"
                    + " ORDER BY id LIMIT "
                    + Cursor.BATCH,
                row -> new Cursor.Keyed<>(row.getLong(2), row.getString(1)),
                transfer,
                last));
  }

  /**
   * The originals with this digest, in the stored AIPs and in one transfer that is being stored.
   */
  public Iterable<Twin> withDigest(String sha256, UUID storing) {
    return Cursor.over(
        0L,
        last ->
            db.query(
                "SELECT transfer, json, id FROM entry e WHERE purpose = 'ORIGINAL' AND "
                    + digest(db)
                    + " = ? AND id > ? AND removed = 0 AND (transfer || '' = ? OR "
                    + IS_HELD
                    + ") ORDER BY id LIMIT "
                    + Cursor.BATCH,
                row ->
                    new Cursor.Keyed<>(
                        row.getLong(3),
                        new Twin(
                            UUID.fromString(row.getString(1)),
                            Json.read(row.getString(2), Entry.class))),
                sha256,
                last,
                storing));
  }

  /**
   * The first few originals of one transfer that have this digest, in the order in which they were
   * listed.
   */
  public List<Entry> firstIn(UUID transfer, String sha256, int most) {
    return db.query(
        "SELECT json FROM entry WHERE purpose = 'ORIGINAL' AND "
            + digest(db)
            + " = ? AND removed = 0 AND transfer || '' = ? ORDER BY id LIMIT ?",
        row -> Json.read(row.getString(1), Entry.class),
        sha256,
        transfer,
        most);
  }

  /** An original with this digest in any stored AIP. */
  public Optional<Twin> firstHeld(String sha256) {
    return db.first(
        "SELECT transfer, json FROM entry e WHERE purpose = 'ORIGINAL' AND "
            + digest(db)
            + " = ? AND removed = 0 AND "
            + IS_HELD
            + " ORDER BY id LIMIT 1",
        row ->
            new Twin(UUID.fromString(row.getString(1)), Json.read(row.getString(2), Entry.class)),
        sha256);
  }
}
