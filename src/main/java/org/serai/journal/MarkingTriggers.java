package org.serai.journal;

import java.util.List;

/**
 * The triggers that put an AIP into {@code history_mark}, so that no writer can forget to. They are
 * part of migration 9, and so never change; a table that is added later needs its own.
 */
final class MarkingTriggers {
  private static final List<String> TABLES =
      List.of(
          "entry",
          "fact",
          "finding",
          "aip_version",
          "aip_event",
          "replica",
          "sent_record",
          "delivery",
          "rights_change",
          "deletion",
          "erasure");

  private static final String POSTGRES_FUNCTION =
      """
      CREATE FUNCTION mark_history() RETURNS trigger LANGUAGE plpgsql AS $$
      DECLARE aip TEXT;
      BEGIN
        IF TG_OP = 'DELETE' THEN aip := OLD.transfer;
        ELSIF TG_TABLE_NAME = 'transfer' THEN aip := NEW.uuid;
        ELSE aip := NEW.transfer;
        END IF;
        INSERT INTO history_mark SELECT aip, txid_current()
          WHERE EXISTS (SELECT 1 FROM aip_version WHERE transfer = aip) ON CONFLICT DO NOTHING;
        RETURN NULL;
      END $$;
      """;

  private MarkingTriggers() {}

  static String sql(Database db) {
    StringBuilder sql = new StringBuilder();
    if (db.isSqlite()) {
      for (String table : TABLES) {
        sql.append(forSqlite(table, "INSERT", "NEW.transfer"))
            .append(forSqlite(table, "UPDATE", "NEW.transfer"))
            .append(forSqlite(table, "DELETE", "OLD.transfer"));
      }
      return sql.append(forSqlite("transfer", "UPDATE", "NEW.uuid")).toString();
    }
    TABLES.forEach(table -> sql.append(forPostgres(table, "INSERT OR UPDATE OR DELETE")));
    return POSTGRES_FUNCTION + sql + forPostgres("transfer", "UPDATE");
  }

  private static String forSqlite(String table, String change, String aip) {
    return """
        CREATE TRIGGER mark_%1$s_%2$s AFTER %2$s ON %1$s
        WHEN EXISTS (SELECT 1 FROM aip_version WHERE transfer = %3$s)
          AND NOT EXISTS (SELECT 1 FROM history_mark WHERE transfer = %3$s AND writer = 0)
        BEGIN
          INSERT INTO history_mark VALUES (%3$s, 0);
        END;
        """
        .formatted(table, change, aip);
  }

  private static String forPostgres(String table, String changes) {
    return "CREATE TRIGGER mark_history AFTER "
        + changes
        + " ON "
        + table
        + " FOR EACH ROW EXECUTE FUNCTION mark_history();\n";
  }
}
