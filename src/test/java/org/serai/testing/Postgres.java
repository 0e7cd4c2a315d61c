package org.serai.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.serai.home.Settings;
import org.serai.support.disk.Trees;

/** A PostgreSQL server of the test's own, from Debian's package, on the loopback address. */
public final class Postgres implements AutoCloseable {
  private static final String PASSWORD = "database-secret";
  private static final boolean AS_ROOT = System.getProperty("user.name").equals("root");

  private final Path folder = Files.createTempDirectory("postgres");
  private final int port = LocalServer.freePort();

  public Postgres() throws Exception {
    Files.writeString(folder.resolve("password"), PASSWORD);
    if (AS_ROOT) {
      Shell.sh(folder, "chown -R postgres .");
    }
    run(
        "initdb -D data -U serai -E UTF8 --locale=C.UTF-8 -A scram-sha-256 --pwfile=password --no-sync");
    start();
  }

  /** The server refuses to run as root. */
  private void run(String command) throws Exception {
    Shell.sh(
        folder,
        (AS_ROOT ? "runuser -u postgres -- " : "")
            + "$(ls -d /usr/lib/postgresql/*/bin | tail -n 1)/"
            + command);
  }

  public void start() throws Exception {
    run(
        "pg_ctl -D data -l log -w -o \"-p "
            + port
            + " -c listen_addresses=127.0.0.1 -c unix_socket_directories=\" start");
  }

  public void crash() throws Exception {
    run("pg_ctl -D data -m immediate -w stop");
  }

  /** Drops every table. */
  public void empty() throws SQLException {
    try (Connection connection = DriverManager.getConnection(login().url(), "serai", PASSWORD);
        Statement statement = connection.createStatement()) {
      statement.execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public");
    }
  }

  public Settings.Login login() {
    return new Settings.Login(
        "jdbc:postgresql://127.0.0.1:" + port + "/postgres", "serai", PASSWORD);
  }

  @Override
  public void close() throws Exception {
    crash();
    Trees.delete(folder);
  }
}
