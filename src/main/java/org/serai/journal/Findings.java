package org.serai.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.finding.Finding;
import org.serai.support.disk.Digests;

/** The findings of one transfer. */
public final class Findings {
  private static final String SELECT =
      "SELECT severity, code, file, message, id FROM finding WHERE transfer = ? ";

  private final Database db;
  private final UUID transfer;

  Findings(Database db, UUID transfer) {
    this.db = db;
    this.transfer = transfer;
  }

  void add(String tag, Finding finding) {
    db.update(
        "INSERT INTO finding (transfer, tag, severity, code, file, message, sameness) VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
        transfer,
        tag,
        finding.severity(),
        finding.code(),
        finding.file(),
        finding.message(),
        Digests.sha256(finding.code() + finding.file() + finding.message()));
  }

  /** The gravest first. */
  public Iterable<Finding> all() {
    return () ->
        Stream.of(Finding.Severity.ERROR, Finding.Severity.WARNING, Finding.Severity.INFO)
            .map(severity -> of(severity))
            .reduce(Stream::concat)
            .orElseThrow()
            .iterator();
  }

  private Stream<Finding> of(Finding.Severity severity) {
    Iterable<Finding> rows =
        Cursor.over(
            0L,
            last ->
                db.query(
                    SELECT + "AND severity = ? AND id > ? ORDER BY id LIMIT " + Cursor.BATCH,
                    row -> new Cursor.Keyed<>(row.getLong(5), read(row)),
                    transfer,
                    severity,
                    last));
    return StreamSupport.stream(rows.spliterator(), false);
  }

  public List<Finding> list(Page page) {
    return db.query(
        SELECT
            + "ORDER BY CASE severity WHEN 'ERROR' THEN 0 WHEN 'WARNING' THEN 1 ELSE 2 END, id LIMIT ? OFFSET ?",
        Findings::read,
        transfer,
        page.size(),
        page.offset());
  }

  public List<Finding> about(String file) {
    return db.query(SELECT + "AND file = ? ORDER BY id", Findings::read, transfer, file);
  }

  public long count() {
    return db.number("SELECT count(*) FROM finding WHERE transfer = ?", transfer);
  }

  public List<Finding> errors() {
    return of(Finding.Severity.ERROR).toList();
  }

  private static Finding read(ResultSet row) throws SQLException {
    return new Finding(
        Finding.Severity.valueOf(row.getString(1)),
        row.getString(2),
        row.getString(3),
        row.getString(4));
  }
}
