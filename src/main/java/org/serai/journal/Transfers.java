package org.serai.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.serai.finding.NotFound;
import org.serai.support.disk.TreeState;
import org.serai.support.text.Json;
import org.serai.transfer.Progress;
import org.serai.transfer.Question;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;

/** The transfers and how far each has come. */
public final class Transfers {
  /** The transfers that have an AIP, which they keep through a reingest. */
  static final String HELD = "(status = 'STORED' OR uuid IN (SELECT transfer FROM reingest))";

  private static final String SELECT =
      "SELECT json, status, stage, question, updated, revision, files, bytes FROM transfer ";

  private final Database db;
  private final Clock clock;

  Transfers(Database db, Clock clock) {
    this.db = db;
    this.clock = clock;
  }

  public void add(Transfer transfer, long revision, TreeState source) {
    db.update(
        "INSERT INTO transfer (uuid, name, source, json, status, created, updated, revision, fingerprint, files, bytes)"
            + " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
        transfer.uuid(),
        Search.fold(transfer.name()),
        transfer.source(),
        Json.write(transfer),
        Status.QUEUED,
        transfer.created(),
        transfer.created(),
        revision,
        source.fingerprint(),
        source.files(),
        source.bytes());
  }

  public Optional<TransferState> find(UUID uuid) {
    return db.first(SELECT + "WHERE uuid = ?", Transfers::read, uuid);
  }

  public TransferState get(UUID uuid) {
    return find(uuid).orElseThrow(() -> new NotFound("no transfer " + uuid + " in this home"));
  }

  /** By its UUID, or by a start of it that only one transfer has. */
  public TransferState get(String typed) {
    String start = typed.strip().toLowerCase(Locale.ROOT);
    List<TransferState> found =
        start.matches("[0-9a-f-]{4,36}")
            ? db.query(SELECT + "WHERE uuid LIKE ? LIMIT 2", Transfers::read, start + "%")
            : List.of();
    if (found.size() != 1) {
      throw new NotFound(
          found.isEmpty()
              ? "no transfer " + typed + " in this home"
              : "several transfers start with " + typed);
    }
    return found.get(0);
  }

  /** Newest first. */
  public List<TransferState> list(Collection<Status> statuses, boolean hiddenToo, Page page) {
    return db.query(
        SELECT
            + "WHERE "
            + Search.in("status", statuses)
            + " AND hidden <= ? ORDER BY id DESC LIMIT ? OFFSET ?",
        Transfers::read,
        hiddenToo ? 1 : 0,
        page.size(),
        page.offset());
  }

  public long count(Collection<Status> statuses, boolean hiddenToo) {
    return db.number(
        "SELECT count(*) FROM transfer WHERE " + Search.in("status", statuses) + " AND hidden <= ?",
        hiddenToo ? 1 : 0);
  }

  /** Stored transfers whose name or UUID, or one of whose files or formats, matches. */
  public List<TransferState> holdings(String words, Page page) {
    String like = Search.like(words);
    return db.query(
        SELECT
            + "t WHERE "
            + HELD
            + " AND (name LIKE ? ESCAPE '!' OR uuid LIKE ? ESCAPE '!' OR EXISTS (SELECT 1 FROM entry e"
            + " WHERE e.transfer = t.uuid AND e.purpose = 'ORIGINAL' AND (e.format = ? OR e.words LIKE ? ESCAPE '!'))) ORDER BY id DESC LIMIT ? OFFSET ?",
        Transfers::read,
        like,
        like,
        words.strip(),
        like,
        page.size(),
        page.offset());
  }

  public List<FormatCount> storedFormats() {
    return FormatCount.where(
        db, "transfer IN (SELECT uuid FROM transfer WHERE id > ? AND " + HELD + ")", 0);
  }

  /** Those that have an AIP, oldest first. */
  public Iterable<UUID> held() {
    return Cursor.over(
        0L,
        last ->
            db.query(
                "SELECT id, uuid FROM transfer WHERE "
                    + HELD
                    + " AND id > ? ORDER BY id LIMIT "
                    + Cursor.BATCH,
                row -> new Cursor.Keyed<>(row.getLong(1), UUID.fromString(row.getString(2))),
                last));
  }

  public boolean isHeld(UUID uuid) {
    return db.number("SELECT count(*) FROM transfer WHERE uuid = ? AND " + HELD, uuid) > 0;
  }

  /** Those that can go on now, oldest first. Some may be running in another process. */
  public List<TransferState> due(Instant now) {
    return db.query(
        SELECT
            + "WHERE status IN ('QUEUED', 'PROCESSING') OR (status = 'WAITING' AND wake <= ?) OR (status IN ('WAITING', 'ERROR') AND cancelled_by IS NOT NULL) ORDER BY id",
        Transfers::read,
        now);
  }

  /** The newest transfer from this path that is still in charge of it. */
  public Optional<TransferState> holding(String source) {
    return db.first(
        SELECT + "WHERE source = ? AND released = 0 ORDER BY id DESC LIMIT 1",
        Transfers::read,
        source);
  }

  /**
   * From now on the same path makes a new transfer. No history tells of this, so none becomes due.
   */
  public void release(UUID uuid) {
    new HistoryIndex(db)
        .withoutMarking(
            uuid, () -> db.update("UPDATE transfer SET released = 1 WHERE uuid = ?", uuid));
  }

  public String fingerprint(UUID uuid) {
    return db.first(
            "SELECT fingerprint FROM transfer WHERE uuid = ?", row -> row.getString(1), uuid)
        .orElse("");
  }

  public void setSource(UUID uuid, TreeState source) {
    db.update(
        "UPDATE transfer SET fingerprint = ?, files = ?, bytes = ? WHERE uuid = ?",
        source.fingerprint(),
        source.files(),
        source.bytes(),
        uuid);
  }

  public void setRevision(UUID uuid, long revision) {
    db.update("UPDATE transfer SET revision = ? WHERE uuid = ?", revision, uuid);
  }

  public void setStatus(UUID uuid, Status status, @Nullable Question question) {
    db.update(
        "UPDATE transfer SET status = ?, question = ?, wake = ?, updated = ? WHERE uuid = ?",
        status,
        question == null ? null : Json.write(question),
        question == null ? null : question.until(),
        clock.instant(),
        uuid);
    if (status.isFinal()) {
      setCancelledBy(uuid, null);
    }
  }

  /** Asks the transfer's run to end it. The account may be empty. */
  public void setCancelledBy(UUID uuid, @Nullable String account) {
    db.update("UPDATE transfer SET cancelled_by = ? WHERE uuid = ?", account, uuid);
  }

  /** Those that someone has asked to cancel and that have not ended yet, with who asked. */
  public Map<UUID, String> cancelling() {
    return db
        .query(
            "SELECT uuid, cancelled_by FROM transfer WHERE cancelled_by IS NOT NULL",
            row -> Map.entry(UUID.fromString(row.getString(1)), row.getString(2)))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  public void enter(UUID uuid, String stage) {
    db.update(
        "UPDATE transfer SET stage = ?, updated = ? WHERE uuid = ?", stage, clock.instant(), uuid);
  }

  public boolean hide(UUID uuid) {
    return db.update(
            "UPDATE transfer SET hidden = 1 WHERE uuid = ? AND hidden = 0 AND status IN ('STORED', 'REJECTED')",
            uuid)
        == 1;
  }

  public Set<String> finishedStages(UUID uuid) {
    return new HashSet<>(
        db.query("SELECT name FROM stage WHERE transfer = ?", row -> row.getString(1), uuid));
  }

  public void finishStage(UUID uuid, String stage) {
    db.update(
        "INSERT INTO stage (transfer, name) VALUES (?, ?) ON CONFLICT DO NOTHING", uuid, stage);
  }

  public void finishStage(UUID uuid, String stage, Instant started) {
    db.update(
        "INSERT INTO stage VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
        uuid,
        stage,
        started,
        clock.instant());
  }

  /** A stage that has run to its end. */
  public record StageRun(String name, Instant started, Instant ended) {}

  /** In order. A mark among the stages has no times, and is left out. */
  public List<StageRun> stageRuns(UUID uuid) {
    return db.query(
        "SELECT name, started, ended FROM stage WHERE transfer = ? AND started IS NOT NULL ORDER BY started, ended",
        row ->
            new StageRun(
                row.getString(1),
                Instant.ofEpochMilli(row.getLong(2)),
                Instant.ofEpochMilli(row.getLong(3))),
        uuid);
  }

  public void reopenStage(UUID uuid, String stage) {
    db.update("DELETE FROM stage WHERE transfer = ? AND name = ?", uuid, stage);
  }

  private static TransferState read(ResultSet row) throws SQLException {
    String question = row.getString(4);
    return new TransferState(
        Json.read(row.getString(1), Transfer.class),
        new Progress(
            Status.valueOf(row.getString(2)),
            row.getString(3),
            question == null ? null : Json.read(question, Question.class),
            Instant.ofEpochMilli(row.getLong(5))),
        row.getLong(6),
        row.getLong(7),
        row.getLong(8));
  }
}
