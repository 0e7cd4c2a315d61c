package org.serai.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.serai.home.Settings;
import org.serai.testing.Postgres;
import org.serai.testing.SiteTest;
import org.serai.transfer.Entry;

@Tag(SiteTest.TOOLS)
class PostgresJournalTest extends JournalSuite {
  private Postgres server;

  @BeforeAll
  void startServer() throws Exception {
    server = new Postgres();
  }

  @AfterAll
  void stopServer() throws Exception {
    server.close();
  }

  @Override
  Settings.Login login() {
    return server.login();
  }

  @Test
  void aWriteWaitsForTheServerToComeBack() throws Exception {
    server.crash();
    CompletableFuture<Entry> write = CompletableFuture.supplyAsync(() -> add("objects/a"));
    await().until(() -> !journal.isReachable());
    server.start();
    Entry written = write.get(1, TimeUnit.MINUTES);
    assertThat(journal.of(transfer).entries().all()).containsExactly(written);
  }

  @Test
  void noCallWaitsForEverAndALongOneGetsMoreTimeAtItsNextTry() throws Exception {
    try (PostgresPool pool = new PostgresPool(login())) {
      Connections.Lease lease = pool.lease();
      assertThat(lease.connection().getNetworkTimeout()).isEqualTo(60_000);
      lease.end(false);
    }
    try (Database hasty =
        new Database(
            new PostgresPool(
                new Settings.Login(
                    login().url() + "?socketTimeout=1", login().user(), login().password())))) {
      hasty.update("CREATE TEMPORARY TABLE first_connection ()");
      assertThat(
              hasty.number("SELECT count(to_regclass('first_connection')) + 7 FROM pg_sleep(1.2)"))
          .as("on a new connection")
          .isEqualTo(7);
    }
  }
}
