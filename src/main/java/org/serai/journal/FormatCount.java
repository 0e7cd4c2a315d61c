package org.serai.journal;

import java.util.List;

/** How many originals of one format there are. The id is empty for unidentified ones. */
public record FormatCount(String id, long files, long bytes) {
  /** The commonest first. */
  static List<FormatCount> where(Database db, String condition, Object value) {
    return db.query(
        "SELECT format, count(*), sum(size) FROM entry WHERE purpose = 'ORIGINAL' AND removed = 0 AND "
            + condition
            + " GROUP BY format ORDER BY 2 DESC, 1",
        row -> new FormatCount(row.getString(1), row.getLong(2), row.getLong(3)),
        value);
  }
}
