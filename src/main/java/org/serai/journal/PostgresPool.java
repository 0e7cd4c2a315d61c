package org.serai.journal;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.home.Settings;
import org.slf4j.LoggerFactory;

/**
 * A small pool of connections to PostgreSQL, so that pages and look-ups never wait for a commit.
 */
final class PostgresPool implements Connections {
  private static final int SIZE = 4;

  /**
   * A server that has gone without a word would otherwise be waited for for ever. The URL can give
   * another.
   */
  private static final Duration SOCKET_TIMEOUT = Duration.ofSeconds(60);

  /**
   * How the server lists Serai's connections. The rest of the name tells one process from another.
   */
  static final String APPLICATION = "serai ";

  private final HikariDataSource pool;

  /** Fails at once if the server cannot be reached. */
  PostgresPool(Settings.Login server) throws SQLException {
    HikariConfig config = new HikariConfig();
    config.setPoolName("journal");
    config.setJdbcUrl(server.url());
    config.setUsername(server.user());
    config.setPassword(server.password());
    config.addDataSourceProperty("tcpKeepAlive", "true");
    config.addDataSourceProperty("socketTimeout", Long.toString(SOCKET_TIMEOUT.toSeconds()));
    config.addDataSourceProperty("ApplicationName", APPLICATION + UUID.randomUUID());
    config.setMaximumPoolSize(SIZE);
    config.setMinimumIdle(1);
    config.setConnectionTimeout(Duration.ofSeconds(2).toMillis());
    config.setValidationTimeout(Duration.ofSeconds(1).toMillis());
    try {
      pool = new HikariDataSource(config);
    } catch (RuntimeException e) {
      throw Fault.find(e, SQLException.class).orElseThrow(() -> e);
    }
  }

  @Override
  public Lease lease() throws SQLException {
    return new Pooled(pool.getConnection());
  }

  /** The driver keeps statements prepared on the server, so none is kept here. */
  private final class Pooled implements Lease {
    private final Connection connection;
    private @Nullable PreparedStatement last;

    Pooled(Connection connection) {
      this.connection = connection;
    }

    @Override
    public Connection connection() {
      return connection;
    }

    @Override
    public PreparedStatement prepare(String sql) throws SQLException {
      if (last != null) {
        last.close();
      }
      last = connection.prepareStatement(sql);
      return last;
    }

    @Override
    public void end(boolean failed) {
      if (failed) {
        pool.evictConnection(connection);
        return;
      }
      try {
        connection.close();
      } catch (SQLException e) {
        LoggerFactory.getLogger(PostgresPool.class).debug("The connection was already gone", e);
      }
    }
  }

  @Override
  public void close() {
    pool.close();
  }
}
