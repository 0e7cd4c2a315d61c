package org.serai.journal;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Plain JDBC over one connection, for SQLite and PostgreSQL alike. If the server goes away, a
 * transaction waits for it and runs again, so each must be safe to repeat.
 */
public final class Database implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Database.class);
  private static final Duration PATIENCE = Duration.ofMinutes(15);

  private final String url;
  private final Properties properties;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private @Nullable Connection connection;
  private boolean inTransaction;
  private volatile boolean closed;
  private volatile boolean waiting;

  @FunctionalInterface
  public interface Mapper<T> {
    T map(ResultSet row) throws SQLException;
  }

  @FunctionalInterface
  private interface Work<T> {
    T run() throws SQLException;
  }

  Database(String url, Properties properties) throws SQLException {
    this.url = url;
    this.properties = properties;
    connect();
  }

  /** Whether a transaction is waiting for the server to come back. */
  boolean isWaiting() {
    return waiting;
  }

  boolean isSqlite() {
    return url.startsWith("jdbc:sqlite:");
  }

  <T> List<T> query(String sql, Mapper<T> mapper, @Nullable Object... values) {
    return persist(
        () -> {
          try (ResultSet rows = bind(sql, values).executeQuery()) {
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
    return persist(() -> bind(sql, values).executeUpdate());
  }

  <T> T transaction(Supplier<T> body) {
    return persist(
        () -> {
          if (inTransaction) {
            return body.get();
          }
          execute(isSqlite() ? "BEGIN IMMEDIATE" : "BEGIN");
          inTransaction = true;
          boolean committed = false;
          try {
            T result = body.get();
            execute("COMMIT");
            committed = true;
            return result;
          } finally {
            inTransaction = false;
            if (!committed) {
              disconnect();
            }
          }
        });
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
          () -> {
            execute("PRAGMA synchronous=FULL");
            // Syncing one more commit syncs the whole log before it.
            execute("UPDATE flush SET count = count + 1");
            execute("PRAGMA synchronous=NORMAL");
            return true;
          });
    }
  }

  private void execute(String sql) throws SQLException {
    try (java.sql.Statement statement = connect().createStatement()) {
      statement.execute(sql);
    }
  }

  private PreparedStatement bind(String sql, @Nullable Object... values) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connect().prepareStatement(sql);
      statements.put(sql, statement);
    }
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

  private Connection connect() throws SQLException {
    if (closed) {
      throw new Fault("the journal is closed");
    }
    if (connection == null) {
      connection = DriverManager.getConnection(url, properties);
      if (isSqlite()) {
        // Each checkpoint syncs the disk. The default makes one every few dozen files.
        execute("PRAGMA wal_autocheckpoint=10000");
      }
    }
    return connection;
  }

  private synchronized <T> T persist(Work<T> work) {
    long start = System.nanoTime();
    while (true) {
      try {
        T result = work.run();
        waiting = false;
        return result;
      } catch (SQLException | Fault e) {
        SQLException cause = Fault.find(e, SQLException.class).orElseThrow(() -> (Fault) e);
        if (!inTransaction) {
          disconnect();
        }
        boolean away = String.valueOf(cause.getSQLState()).matches("08...|57P0.|40P01");
        if (inTransaction || !away || System.nanoTime() - start > PATIENCE.toNanos()) {
          throw new Fault("the journal cannot be used: " + cause.getMessage(), cause);
        }
        waiting = true;
        LOG.warn("Waiting for the database: {}", cause.getMessage());
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      }
    }
  }

  /** Also rolls back whatever is open. */
  private synchronized void disconnect() {
    statements.clear();
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException e) {
      LOG.debug("The connection was already gone", e);
    }
    connection = null;
  }

  @Override
  public void close() {
    closed = true;
    disconnect();
  }
}
