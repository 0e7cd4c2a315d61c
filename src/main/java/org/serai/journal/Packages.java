package org.serai.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.transfer.Product;

/** The stored AIPs and DIPs as one list, oldest first. A deleted AIP stays in it. */
public final class Packages {
  private static final String ALL =
      "(SELECT id, uuid, 'AIP' AS kind, CASE WHEN status = 'DELETED' THEN 'DELETED' WHEN uuid IN (SELECT transfer FROM deletion WHERE json NOT LIKE '%\"files\":[%') THEN 'DEL_REQ' ELSE 'UPLOADED' END AS state"
          + " FROM transfer WHERE status = 'DELETED' OR "
          + Transfers.HELD
          + " UNION ALL SELECT id, uuid, 'DIP', 'UPLOADED' FROM transfer t WHERE "
          + Transfers.HELD
          + " AND EXISTS (SELECT 1 FROM fact WHERE subject = t.uuid AND kind = '"
          + Product.DIP.name()
          + "')) AS listed"
          + " WHERE ? IN ('', kind) AND ? LIKE '%,' || state || ',%'";
  private static final String SELECT = "SELECT uuid, kind, state FROM " + ALL;

  private final Database db;

  /** A package, with its status in the words of Archivematica's Storage Service. */
  public record Listed(UUID transfer, boolean isDip, String status) {
    public UUID uuid() {
      return isDip ? Product.dipUuid(transfer) : transfer;
    }
  }

  Packages(Database db) {
    this.db = db;
  }

  /** An empty kind or status stands for any. Several statuses are parted by commas. */
  public List<Listed> list(String kind, String status, Page page) {
    return db.query(
        SELECT + " ORDER BY id, kind LIMIT ? OFFSET ?",
        Packages::read,
        kind,
        among(status),
        page.size(),
        page.offset());
  }

  public long count(String kind, String status) {
    return db.number("SELECT count(*) FROM " + ALL, kind, among(status));
  }

  public Optional<Listed> find(UUID uuid) {
    return db.first(SELECT + " AND uuid = ?", Packages::read, "AIP", among(""), uuid)
        .or(
            () ->
                db.first(
                    SELECT + " AND uuid = ?",
                    Packages::read,
                    "DIP",
                    among(""),
                    Product.dipUuid(uuid)));
  }

  /** The sum of its files, without the METS and the logs. */
  public long size(Listed listed) {
    return db.number(
        "SELECT sum(size) FROM entry WHERE transfer = ? AND removed = 0 AND purpose "
            + (listed.isDip() ? "IN ('ACCESS', 'THUMBNAIL')" : "<> 'ACCESS'"),
        listed.transfer());
  }

  private static Listed read(ResultSet row) throws SQLException {
    return new Listed(
        UUID.fromString(row.getString(1)), row.getString(2).equals("DIP"), row.getString(3));
  }

  private static String among(String statuses) {
    return "," + (statuses.isEmpty() ? "UPLOADED,DEL_REQ,DELETED" : statuses) + ",";
  }
}
