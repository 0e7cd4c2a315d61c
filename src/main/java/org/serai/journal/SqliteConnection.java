package org.serai.journal;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.support.disk.Space;
import org.serai.support.disk.Trees;
import org.slf4j.LoggerFactory;

/**
 * The one connection that writes to an SQLite file, which threads take in turn. Queries have a few
 * of their own, so that they and the writer never wait for each other.
 */
final class SqliteConnection implements Connections, Connections.Lease {
  static final String BUSY_MILLIS = "120000";

  private static final int READERS = 4;
  private static final int WRITER_CACHE_KB = 64_000;
  private static final int READER_CACHE_KB = 16_000;

  private final String url;
  private final int cacheKb;
  private final List<SqliteConnection> readers;
  private final ReentrantLock turn = new ReentrantLock();
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private @Nullable Connection connection;

  SqliteConnection(String url) {
    this(
        url,
        WRITER_CACHE_KB,
        Stream.generate(() -> new SqliteConnection(url, READER_CACHE_KB, List.of()))
            .limit(READERS)
            .toList());
  }

  private SqliteConnection(String url, int cacheKb, List<SqliteConnection> readers) {
    this.url = url;
    this.cacheKb = cacheKb;
    this.readers = readers;
  }

  /** SQLite speaks of an I/O error when it cannot make its index beside the file. */
  @Override
  public String explain(SQLException failure) {
    Path folder = Trees.parent(Path.of(URI.create(url.substring("jdbc:sqlite:".length()))));
    return Space.isFull(folder)
        ? Fault.describe(Space.full(folder))
        : String.valueOf(failure.getMessage());
  }

  @Override
  public Lease leaseToRead() throws SQLException {
    for (SqliteConnection reader : readers) {
      if (reader.turn.tryLock()) {
        return reader.connected();
      }
    }
    return readers.get(0).lease();
  }

  @Override
  @SuppressWarnings("LockNotBeforeTry")
  public Lease lease() throws SQLException {
    turn.lock();
    return connected();
  }

  private Lease connected() throws SQLException {
    try {
      if (connection == null) {
        connect();
      }
      return this;
    } catch (SQLException | RuntimeException e) {
      end(true);
      throw e;
    }
  }

  private void connect() throws SQLException {
    Properties properties = new Properties();
    properties.putAll(
        Map.of(
            "journal_mode",
            "WAL",
            "synchronous",
            "NORMAL",
            "busy_timeout",
            BUSY_MILLIS,
            "cache_size",
            "-" + cacheKb,
            "jdbc.get_generated_keys",
            "false"));
    connection = DriverManager.getConnection(url, properties);
    try (java.sql.Statement statement = connection.createStatement()) {
      // Each checkpoint syncs the disk. The default makes one every few dozen files.
      statement.execute("PRAGMA wal_autocheckpoint=10000");
      // What tools have read from a deleted file must not stay in free pages.
      statement.execute("PRAGMA secure_delete=ON");
    }
  }

  @Override
  public Connection connection() {
    return requireNonNull(connection);
  }

  @Override
  public PreparedStatement prepare(String sql) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      // Where a partial index may fit a plain parameter, SQLite plans the statement anew for each
      // value.
      statement = connection().prepareStatement(sql.replace("= ?", "= +?"));
      statements.put(sql, statement);
    }
    return statement;
  }

  @Override
  public void end(boolean failed) {
    try {
      if (failed) {
        disconnect();
      }
    } finally {
      turn.unlock();
    }
  }

  private void disconnect() {
    statements.clear();
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException e) {
      LoggerFactory.getLogger(SqliteConnection.class).debug("The connection was already gone", e);
    }
    connection = null;
  }

  @Override
  public void close() {
    readers.forEach(SqliteConnection::close);
    turn.lock();
    try {
      disconnect();
    } finally {
      turn.unlock();
    }
  }
}
