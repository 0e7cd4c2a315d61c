package org.serai.cli;

import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.job.Site;
import org.serai.journal.TransferState;
import org.serai.service.Activity;
import org.serai.support.disk.Names;

/** One line on a terminal that follows a transfer, and is wiped when it ends. */
final class ProgressLine implements AutoCloseable {
  private static final String WIPE = "\r\033[K";

  private final Terminal terminal;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final @Nullable Future<?> ticking;

  ProgressLine(Site site, Terminal terminal, UUID uuid) {
    this.terminal = terminal;
    ticking =
        terminal.interactive()
            ? clock.scheduleWithFixedDelay(() -> show(site, uuid), 0, 400, TimeUnit.MILLISECONDS)
            : null;
  }

  private synchronized void show(Site site, UUID uuid) {
    if (!clock.isShutdown()) {
      TransferState state = site.journal().transfers().get(uuid);
      terminal
          .err()
          .print(
              WIPE
                  + Names.fit(Finding.printable(state.transfer().name()), 40)
                  + ": "
                  + Activity.of(site, state));
      terminal.err().flush();
    }
  }

  @Override
  public synchronized void close() {
    clock.shutdown();
    if (ticking != null) {
      terminal.err().print(WIPE);
      terminal.err().flush();
    }
  }
}
