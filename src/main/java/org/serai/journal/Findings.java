package org.serai.journal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableSet;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.finding.Cause;
import org.serai.finding.Finding;
import org.serai.finding.Topic;
import org.serai.support.disk.Digests;

/** The findings of one transfer. */
public final class Findings {
  private static final String SELECT =
      "SELECT severity, code, file, message, id, detail, topics FROM finding WHERE transfer = ? ";
  private static final String GRAVEST_FIRST =
      "CASE severity WHEN 'ERROR' THEN 0 WHEN 'WARNING' THEN 1 ELSE 2 END";
  private static final String CAUSES =
      "SELECT severity, code, file, message, id, detail, topics, cause, alike FROM finding JOIN (SELECT min(id) AS first, count(*) AS alike FROM finding WHERE transfer = ? %s) AS causes ON id = first ORDER BY "
          + GRAVEST_FIRST
          + ", cause";

  private final Database db;
  private final UUID transfer;

  Findings(Database db, UUID transfer) {
    this.db = db;
    this.transfer = transfer;
  }

  void add(String tag, Finding finding) {
    db.update(
        "INSERT INTO finding (transfer, tag, severity, code, file, message, detail, topics, cause, sameness) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
        transfer,
        tag,
        finding.severity(),
        finding.code(),
        finding.file(),
        finding.message(),
        finding.detail(),
        finding.topics().stream().sorted().map(Topic::name).collect(joining(" ")),
        finding.code() + " " + Digests.sha256(finding.message()).substring(0, 16),
        sameness(finding));
  }

  /** The gravest first. */
  public Iterable<Finding> all() {
    return gravestFirst(this::of);
  }

  /** The gravest first, and those of one code together. */
  public Iterable<Cause> causes() {
    return gravestFirst(
        severity ->
            StreamSupport.stream(
                Cursor.over(
                        "",
                        last ->
                            db.query(
                                CAUSES.formatted(
                                    "AND severity = ? AND cause > ? GROUP BY cause ORDER BY cause LIMIT "
                                        + Cursor.BATCH),
                                row -> new Cursor.Keyed<>(row.getString(8), readCause(row)),
                                transfer,
                                severity,
                                last))
                    .spliterator(),
                false));
  }

  public List<Cause> causes(Page page) {
    return db.query(
        CAUSES.formatted(
            "GROUP BY severity, cause ORDER BY " + GRAVEST_FIRST + ", cause LIMIT ? OFFSET ?"),
        this::readCause,
        transfer,
        page.size(),
        page.offset());
  }

  private static <T> Iterable<T> gravestFirst(Function<Finding.Severity, Stream<T>> ofSeverity) {
    return () ->
        Stream.of(Finding.Severity.ERROR, Finding.Severity.WARNING, Finding.Severity.INFO)
            .map(ofSeverity)
            .reduce(Stream::concat)
            .orElseThrow()
            .iterator();
  }

  private Cause readCause(ResultSet row) throws SQLException {
    Finding first = read(row);
    String cause = row.getString(8);
    long count = row.getLong(9);
    return count == 1
        ? Cause.of(first)
        : new Cause(
            first,
            count,
            Cursor.over(
                0L,
                last ->
                    db.query(
                        SELECT
                            + "AND severity = ? AND cause = ? AND id > ? ORDER BY id LIMIT "
                            + Cursor.BATCH,
                        Findings::readKeyed,
                        transfer,
                        first.severity(),
                        cause,
                        last)));
  }

  private static Cursor.Keyed<Long, Finding> readKeyed(ResultSet row) throws SQLException {
    return new Cursor.Keyed<>(row.getLong(5), read(row));
  }

  private Stream<Finding> of(Finding.Severity severity) {
    Iterable<Finding> rows =
        Cursor.over(
            0L,
            last ->
                db.query(
                    SELECT + "AND severity = ? AND id > ? ORDER BY id LIMIT " + Cursor.BATCH,
                    Findings::readKeyed,
                    transfer,
                    severity,
                    last));
    return StreamSupport.stream(rows.spliterator(), false);
  }

  public List<Finding> list(Page page) {
    return db.query(
        SELECT + "ORDER BY " + GRAVEST_FIRST + ", id LIMIT ? OFFSET ?",
        Findings::read,
        transfer,
        page.size(),
        page.offset());
  }

  public List<Finding> about(String file) {
    return db.query(
        SELECT + "AND substr(file, 1, 500) = substr(?, 1, 500) AND file = ? ORDER BY id",
        Findings::read,
        transfer,
        file,
        file);
  }

  public Iterable<Finding> withCode(String code) {
    return Cursor.over(
        0L,
        last ->
            db.query(
                SELECT + "AND code = ? AND id > ? ORDER BY id LIMIT " + Cursor.BATCH,
                Findings::readKeyed,
                transfer,
                code,
                last));
  }

  /** Takes back those of one tag, and leaves its facts. */
  public void forget(String tag) {
    db.update("DELETE FROM finding WHERE transfer = ? AND tag = ?", transfer, tag);
  }

  public void drop(Finding finding) {
    db.update(
        "DELETE FROM finding WHERE transfer = ? AND sameness = ?", transfer, sameness(finding));
  }

  /** Makes information of a warning. */
  public void lower(Finding finding) {
    db.update(
        "UPDATE finding SET severity = ? WHERE transfer = ? AND sameness = ?",
        Finding.Severity.INFO,
        transfer,
        sameness(finding));
  }

  private static String sameness(Finding finding) {
    return Digests.sha256(
        finding.code()
            + finding.file()
            + finding.message()
            + requireNonNullElse(finding.detail(), ""));
  }

  /** Takes back those that pass the test. */
  public void dropIf(Predicate<Finding> test) {
    Iterable<Cursor.Keyed<Long, Finding>> rows =
        Cursor.over(
            0L,
            last ->
                db.query(
                    SELECT + "AND id > ? ORDER BY id LIMIT " + Cursor.BATCH,
                    row -> new Cursor.Keyed<>(row.getLong(5), readKeyed(row)),
                    transfer,
                    last));
    for (Cursor.Keyed<Long, Finding> row : rows) {
      if (test.test(row.value())) {
        db.update("DELETE FROM finding WHERE id = ?", row.key());
      }
    }
  }

  /** The codes of those about files, each with the number of its files. */
  public Map<String, Long> codes() {
    Map<String, Long> codes = new TreeMap<>();
    db.query(
            "SELECT code, count(DISTINCT file) FROM finding WHERE transfer = ? AND file LIKE 'objects/%' GROUP BY code",
            row -> Map.entry(row.getString(1), row.getLong(2)), transfer)
        .forEach(each -> codes.put(each.getKey(), each.getValue()));
    return codes;
  }

  public long count() {
    return db.number("SELECT count(*) FROM finding WHERE transfer = ?", transfer);
  }

  public List<Finding> errors() {
    return of(Finding.Severity.ERROR).toList();
  }

  static Finding read(ResultSet row) throws SQLException {
    Finding finding =
        new Finding(
            Finding.Severity.valueOf(row.getString(1)),
            row.getString(2),
            row.getString(3),
            row.getString(4),
            row.getString(6));
    String topics = row.getString(7);
    return finding.about(topics == null ? FindingMigration.topicsOf(finding) : topicsNamed(topics));
  }

  private static Set<Topic> topicsNamed(String names) {
    return names.isEmpty()
        ? Set.of()
        : Stream.of(names.split(" ", -1)).map(Topic::valueOf).collect(toUnmodifiableSet());
  }

  /** For a file that has been given another name. */
  public void rename(String from, String to) {
    for (Finding old : about(from)) {
      db.update(
          "UPDATE finding SET file = ?, sameness = ? WHERE transfer = ? AND sameness = ?",
          to,
          sameness(new Finding(old.severity(), old.code(), to, old.message(), old.detail())),
          transfer,
          sameness(old));
    }
  }
}
