package org.serai.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.serai.finding.Fault;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.support.disk.Locks;
import org.serai.support.text.Json;
import org.serai.transfer.Changes;
import org.serai.transfer.Characterization;
import org.serai.transfer.Entry;
import org.serai.transfer.Fact;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;
import org.serai.transfer.Pass;

/** Everything Serai remembers, written as the work is done. */
public record Journal(
    Database database,
    Transfers transfers,
    Entries entries,
    Findings findings,
    Revisions revisions,
    Deliveries deliveries,
    Audits audits)
    implements AutoCloseable {
  /** The number of the last migration in {@code journal/}. */
  private static final int VERSION = 1;

  public static Journal open(Home home, Settings.Login server) throws IOException {
    try (Locks.Held unused = home.locks().lock("journal")) {
      return open(
          server.isSet() ? server.url() : "jdbc:sqlite:" + home.journal().toUri(),
          server,
          home.root());
    } catch (SQLException | FlywayException e) {
      throw new Fault(
          "cannot open the journal "
              + (server.isSet() ? "on its server" : home.journal())
              + ": "
              + e.getMessage(),
          e);
    }
  }

  /** A journal for a dry run. */
  public static Journal temporary(Path file) {
    try {
      return open("jdbc:sqlite:" + file.toUri(), new Settings.Login("", "", ""), file);
    } catch (SQLException e) {
      throw new Fault("cannot make a temporary journal: " + e.getMessage(), e);
    }
  }

  private static Journal open(String url, Settings.Login server, Path place) throws SQLException {
    Properties properties = new Properties();
    if (server.isSet()) {
      properties.putAll(
          Map.of("user", server.user(), "password", server.password(), "tcpKeepAlive", "true"));
    } else {
      properties.putAll(
          Map.of(
              "journal_mode",
              "WAL",
              "synchronous",
              "NORMAL",
              "busy_timeout",
              "120000",
              "cache_size",
              "-64000",
              "jdbc.get_generated_keys",
              "false"));
    }
    Database db = new Database(url, properties);
    try {
      migrate(db, url, server, place);
    } catch (RuntimeException e) {
      db.close();
      throw e;
    }
    return new Journal(
        db,
        new Transfers(db),
        new Entries(db),
        new Findings(db),
        new Revisions(db),
        new Deliveries(db),
        new Audits(db));
  }

  private static void migrate(Database db, String url, Settings.Login server, Path place) {
    // Flyway takes a second to start, so it runs only when there is something to do.
    String exists =
        db.isSqlite()
            ? "SELECT count(*) FROM sqlite_master WHERE name = 'flyway_schema_history'"
            : "SELECT count(to_regclass('flyway_schema_history'))";
    long found =
        db.number(exists) == 0
            ? 0
            : db.number(
                "SELECT max(CAST(version AS INTEGER)) FROM flyway_schema_history WHERE success");
    if (found > VERSION) {
      throw new Fault(
          place
              + " was last used by a newer release of Serai (journal format "
              + found
              + "; this release knows "
              + VERSION
              + "). Nothing was changed. Install the newer release.");
    }
    if (found < VERSION) {
      Flyway.configure()
          .dataSource(url, server.user(), server.password())
          .locations("classpath:journal")
          .placeholders(
              db.isSqlite()
                  ? Map.of("serial", "INTEGER PRIMARY KEY AUTOINCREMENT", "bytewise", "")
                  : Map.of("serial", "BIGSERIAL PRIMARY KEY", "bytewise", "COLLATE \"C\""))
          .load()
          .migrate();
    }
  }

  /** Stores results under a tag, by which {@link #forget} can take them back. */
  public void commit(UUID transfer, String tag, Changes changes) {
    // The receipt makes this safe to repeat when the answer to a commit was lost on its way.
    UUID receipt = UUID.randomUUID();
    database.atomically(
        () -> {
          if (database.isSqlite()
              || database.update(
                      "INSERT INTO receipt VALUES (?, ?) ON CONFLICT DO NOTHING", transfer, receipt)
                  == 1) {
            apply(transfer, tag, changes);
          }
        });
  }

  /** Stores one file's pass. False, with nothing stored, if it was recorded before. */
  public boolean commit(UUID transfer, UUID file, Pass pass, Changes changes) {
    return database.transaction(
        () -> {
          boolean first = entries.advance(file, pass);
          if (first) {
            apply(transfer, pass.toString(), changes);
          }
          return first;
        });
  }

  /** Stores a pass that was made over many files at once. */
  public void commit(UUID transfer, List<Entry> files, Pass pass, Changes changes) {
    database.atomically(
        () -> {
          if (files.stream().filter(file -> entries.advance(file.uuid(), pass)).count() > 0) {
            apply(transfer, pass.toString(), changes);
          }
        });
  }

  private void apply(UUID transfer, String tag, Changes changes) {
    changes.additions().forEach(addition -> entries.add(transfer, tag, addition));
    changes.updates().forEach(entries::update);
    for (Changes.Statement each : changes.statements()) {
      database.update(
          "INSERT INTO fact (transfer, subject, tag, kind, json) VALUES (?, ?, ?, ?, ?)",
          transfer,
          each.subject(),
          tag,
          each.fact().kind(),
          each.fact().json());
    }
    changes.findings().forEach(finding -> findings.add(transfer, tag, finding));
    changes.outcomes().forEach(revisions::count);
  }

  public Facts facts(UUID subject) {
    return new Facts(
        database.query(
            "SELECT kind, json FROM fact WHERE subject = ? ORDER BY id",
            row -> new Fact(row.getString(1), row.getString(2)),
            subject));
  }

  public <T> List<T> facts(UUID subject, FactType<T> kind) {
    return database.query(
        "SELECT json FROM fact WHERE subject = ? AND kind = ? ORDER BY id",
        row -> Json.read(row.getString(1), kind.type()),
        subject,
        kind.name());
  }

  /** Takes back the entries, facts and findings that were stored under a tag. */
  public void forget(UUID transfer, String tag) {
    delete("transfer = ? AND tag = ?", transfer, tag);
  }

  /** Takes back all work on a transfer but what was stored under one tag. */
  public void forgetAllBut(UUID transfer, String tag) {
    database.atomically(
        () -> {
          delete("transfer = ? AND tag <> ?", transfer, tag);
          database.update("DELETE FROM stage WHERE transfer = ?", transfer);
        });
  }

  private void delete(String condition, UUID transfer, String tag) {
    database.atomically(
        () ->
            List.of("entry", "fact", "finding")
                .forEach(
                    table ->
                        database.update(
                            "DELETE FROM " + table + " WHERE " + condition, transfer, tag)));
  }

  /** Drops what is bulky and stands in the stored METS. */
  public void shrink(UUID transfer) {
    database.update(
        "DELETE FROM fact WHERE transfer = ? AND kind = ?", transfer, Characterization.FACT.name());
    database.update("DELETE FROM receipt WHERE transfer = ?", transfer);
  }

  /** Never waits, unlike every other call. */
  public boolean isReachable() {
    return !database.isWaiting();
  }

  public void atomically(Runnable changes) {
    database.atomically(changes);
  }

  /** Makes everything so far survive a power cut. */
  public void flush() {
    database.flush();
  }

  @Override
  public void close() {
    database.close();
  }
}
