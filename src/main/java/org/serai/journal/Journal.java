package org.serai.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.util.Map;
import java.util.UUID;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.serai.finding.Fault;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Space;
import org.serai.support.disk.Trees;

/**
 * Everything Serai remembers, written as the work is done.
 *
 * @param root the folder that the paths of products are relative to
 */
public record Journal(
    Database database,
    Path root,
    Transfers transfers,
    Revisions revisions,
    Deliveries deliveries,
    Audits audits)
    implements AutoCloseable {
  /** The number of the last migration in {@code journal/}. */
  private static final int VERSION = 10;

  /** It must be safe to repeat. */
  @FunctionalInterface
  public interface FileWork {
    void run() throws IOException;
  }

  public static Journal open(Home home, Settings.Login server, Clock clock) throws IOException {
    try (Locks.Held unused = home.locks().lock("journal")) {
      return open(
          server.isSet() ? server.url() : "jdbc:sqlite:" + home.journal().toUri(),
          server,
          home.root(),
          clock);
    } catch (SQLException | FlywayException e) {
      throw new Fault(
          "cannot open the journal "
              + (server.isSet() ? "on its server" : home.journal())
              + ": "
              + (!server.isSet() && Space.isFull(home.root())
                  ? Fault.describe(Space.full(home.root()))
                  : e.getMessage()),
          e);
    }
  }

  /** A journal for a dry run, or in a backup. */
  public static Journal temporary(Path file, Clock clock) {
    try {
      return open(
          "jdbc:sqlite:" + file.toUri(), new Settings.Login("", "", ""), Trees.parent(file), clock);
    } catch (SQLException e) {
      throw new Fault("cannot make a temporary journal: " + e.getMessage(), e);
    }
  }

  private static Journal open(String url, Settings.Login server, Path place, Clock clock)
      throws SQLException {
    Database db =
        new Database(server.isSet() ? new PostgresPool(server) : new SqliteConnection(url));
    try {
      db.requireReachable();
      migrate(db, url, server, place);
    } catch (SQLException | RuntimeException e) {
      db.close();
      throw e;
    }
    return new Journal(
        db,
        place,
        new Transfers(db, clock),
        new Revisions(db, clock),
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
                  ? Map.of(
                      "serial",
                      "INTEGER PRIMARY KEY AUTOINCREMENT",
                      "bytewise",
                      "",
                      "digest",
                      HeldFiles.digest(db),
                      "marking_triggers",
                      MarkingTriggers.sql(db))
                  : Map.of(
                      "serial",
                      "BIGSERIAL PRIMARY KEY",
                      "bytewise",
                      "COLLATE \"C\"",
                      "digest",
                      HeldFiles.digest(db),
                      "marking_triggers",
                      MarkingTriggers.sql(db)))
          .load()
          .migrate();
    }
  }

  /** What is known about one transfer. */
  public TransferJournal of(UUID transfer) {
    return new TransferJournal(database, revisions, root, transfer);
  }

  public Versions versions() {
    return new Versions(database);
  }

  public Replicas replicas() {
    return new Replicas(database);
  }

  public Deletions deletions() {
    return new Deletions(database);
  }

  public Reingests reingests() {
    return new Reingests(database);
  }

  public SentRecords sentRecords() {
    return new SentRecords(database);
  }

  public RightsCalendar rightsCalendar() {
    return new RightsCalendar(database);
  }

  public Packages packages() {
    return new Packages(database);
  }

  public UnguardedDips unguardedDips() {
    return new UnguardedDips(database);
  }

  public HookCalls hookCalls() {
    return new HookCalls(database);
  }

  public HeldFiles heldFiles() {
    return new HeldFiles(database);
  }

  public HistoryIndex history() {
    return new HistoryIndex(database);
  }

  public OpenMatters openMatters() {
    return new OpenMatters(database);
  }

  public IndexStamps indexStamps() {
    return new IndexStamps(database);
  }

  public AipRows rowsOf(UUID aip) {
    return new AipRows(database, aip);
  }

  public Erasures erasures() {
    return new Erasures(database);
  }

  public Counters counters() {
    return new Counters(database);
  }

  /** Never waits, unlike every other call. */
  public boolean isReachable() {
    return !database.isWaiting();
  }

  /** As {@link #atomically}, for changes that read or write files too. */
  public void atomicallyWithFiles(FileWork changes) throws IOException {
    try {
      atomically(
          () -> {
            try {
              changes.run();
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  public void atomically(Runnable changes) {
    database.atomically(changes);
  }

  /** Makes everything so far survive a power cut. */
  public void flush() {
    database.flush();
  }

  /** After a deletion: flushes, and leaves no trace of the deleted rows in a file. */
  public void flushAndScrub() {
    database.flush();
    database.emptyLog();
  }

  @Override
  public void close() {
    database.close();
  }
}
