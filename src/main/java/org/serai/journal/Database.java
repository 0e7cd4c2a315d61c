package org.serai.journal;

import java.net.SocketTimeoutException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Plain JDBC, for SQLite and PostgreSQL alike. If the server cannot be reached, a transaction waits
 * for it and runs again, so each must be safe to repeat.
 */
public final class Database implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Database.class);
  private static final Duration PATIENCE = Duration.ofMinutes(15);
  private static final int ROWS_PER_INSERT = 25;

  private final Connections connections;

  /**
   * A process makes one transaction at a time, so what one has checked still holds when it writes.
   */
  private final ReentrantLock writing = new ReentrantLock();

  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<Connections.@Nullable Lease> inTransaction = new ThreadLocal<>();

  private volatile boolean closed;
  private volatile boolean waiting;

  @FunctionalInterface
  public interface Mapper<T> {
    T map(ResultSet row) throws SQLException;
  }

  @FunctionalInterface
  private interface Work<T> {
    T run(Connections.Lease lease) throws SQLException;
  }

  Database(Connections connections) {
    this.connections = connections;
  }

  /** Tries once, without waiting. */
  void requireReachable() throws SQLException {
    withLease(false, lease -> true);
  }

  /** Whether a transaction is waiting for the server to come back. */
  boolean isWaiting() {
    return waiting;
  }

  boolean isInTransaction() {
    return inTransaction.get() != null;
  }

  boolean isSqlite() {
    return connections instanceof SqliteConnection;
  }

  <T> List<T> query(String sql, Mapper<T> mapper, @Nullable Object... values) {
    return persist(
        sql.startsWith("SELECT") || sql.startsWith("WITH"),
        lease -> {
          try (ResultSet rows = bind(lease, sql, values).executeQuery()) {
            List<T> result = new ArrayList<>();
            while (rows.next()) {
              result.add(mapper.map(rows));
            }
            return result;
          }
        });
  }

  <T> Optional<T> first(String sql, Mapper<T> mapper, @Nullable Object... values) {
    return query(sql, mapper, values).stream().findFirst();
  }

  long number(String sql, @Nullable Object... values) {
    return first(sql, row -> row.getLong(1), values).orElse(0L);
  }

  int update(String sql, @Nullable Object... values) {
    return persist(lease -> bind(lease, sql, values).executeUpdate());
  }

  /**
   * Adds rows in their order, many to a statement.
   *
   * @param start the statement up to its values
   * @param end what follows them
   */
  void insert(String start, List<@Nullable Object[]> rows, String end) {
    for (int from = 0; from < rows.size(); ) {
      int count = rows.size() - from >= ROWS_PER_INSERT ? ROWS_PER_INSERT : 1;
      int columns = rows.get(from).length;
      @Nullable Object[] values = new Object[count * columns];
      for (int i = 0; i < count; i++) {
        System.arraycopy(rows.get(from++), 0, values, i * columns, columns);
      }
      String row = "(?" + ", ?".repeat(columns - 1) + ")";
      update(start + " VALUES " + row + (", " + row).repeat(count - 1) + end, values);
    }
  }

  <T> T transaction(Supplier<T> body) {
    if (inTransaction.get() != null) {
      return body.get();
    }
    writing.lock();
    try {
      return persist(
          lease -> {
            execute(lease, isSqlite() ? "BEGIN IMMEDIATE" : "BEGIN");
            inTransaction.set(lease);
            try {
              T result = body.get();
              execute(lease, "COMMIT");
              return result;
            } finally {
              inTransaction.remove();
            }
          });
    } finally {
      writing.unlock();
    }
  }

  void atomically(Runnable body) {
    transaction(
        () -> {
          body.run();
          return true;
        });
  }

  /** SQLite survives a killed process without this, but not a power cut. */
  void flush() {
    if (isSqlite()) {
      persist(
          lease -> {
            execute(lease, "PRAGMA synchronous=FULL");
            // Syncing one more commit syncs the whole log before it.
            execute(lease, "UPDATE flush SET count = count + 1");
            execute(lease, "PRAGMA synchronous=NORMAL");
            return true;
          });
    }
  }

  /**
   * SQLite's log keeps earlier states of its pages. A reader in another process can keep this from
   * working.
   */
  void emptyLog() {
    if (isSqlite()) {
      persist(
          lease -> {
            execute(lease, "PRAGMA busy_timeout=2000");
            try {
              execute(lease, "PRAGMA wal_checkpoint(TRUNCATE)");
            } finally {
              execute(lease, "PRAGMA busy_timeout=" + SqliteConnection.BUSY_MILLIS);
            }
            return true;
          });
    }
  }

  private static void execute(Connections.Lease lease, String sql) throws SQLException {
    try (java.sql.Statement statement = lease.connection().createStatement()) {
      statement.execute(sql);
    }
  }

  private static PreparedStatement bind(
      Connections.Lease lease, String sql, @Nullable Object... values) throws SQLException {
    PreparedStatement statement = lease.prepare(sql);
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      if (value instanceof Instant time) {
        statement.setLong(i + 1, time.toEpochMilli());
      } else if (value == null || value instanceof Number) {
        statement.setObject(i + 1, value);
      } else {
        // PostgreSQL cannot store NUL, which tools do print.
        statement.setString(
            i + 1,
            (value instanceof Enum<?> constant ? constant.name() : value.toString())
                .replace('\0', ' '));
      }
    }
    return statement;
  }

  private <T> T persist(Work<T> work) {
    return persist(false, work);
  }

  private <T> T persist(boolean onlyReads, Work<T> work) {
    Connections.Lease open = inTransaction.get();
    long start = System.nanoTime();
    int timeOuts = 0;
    while (true) {
      try {
        T result = open != null ? work.run(open) : withLease(onlyReads, patiently(work, timeOuts));
        waiting = false;
        return result;
      } catch (SQLException | Fault e) {
        SQLException cause = Fault.find(e, SQLException.class).orElseThrow(() -> (Fault) e);
        if (open != null || !mayPass(cause) || System.nanoTime() - start > PATIENCE.toNanos()) {
          throw new Fault("the journal cannot be used: " + connections.explain(cause), cause);
        }
        timeOuts += Fault.find(cause, SocketTimeoutException.class).isPresent() ? 1 : 0;
        waiting = true;
        LOG.warn("Waiting for the database: {}", cause.getMessage());
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      }
    }
  }

  /**
   * The server cannot be reached, the pool has no connection to give, or two transactions
   * deadlocked.
   */
  private static boolean mayPass(SQLException failure) {
    return failure instanceof SQLTransientConnectionException
        || String.valueOf(failure.getSQLState()).matches("08...|57P0.|40P01");
  }

  /**
   * A statement on a very large transfer may need longer than the time-out, so each try gets twice
   * the last.
   */
  private static <T> Work<T> patiently(Work<T> work, int timeOuts) {
    return timeOuts == 0
        ? work
        : lease -> {
          lease
              .connection()
              .setNetworkTimeout(
                  Runnable::run, lease.connection().getNetworkTimeout() << Math.min(timeOuts, 4));
          return work.run(lease);
        };
  }

  private <T> T withLease(boolean onlyReads, Work<T> work) throws SQLException {
    if (closed) {
      throw new Fault("the journal is closed");
    }
    Connections.Lease lease = onlyReads ? connections.leaseToRead() : connections.lease();
    boolean failed = true;
    try {
      T result = work.run(lease);
      failed = false;
      return result;
    } finally {
      lease.end(failed);
    }
  }

  @Override
  public void close() {
    closed = true;
    connections.close();
  }
}
