package org.serai.cli;

import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One line on a terminal that follows a transfer, and is wiped when it ends. */
final class ProgressLine implements AutoCloseable {
  private static final String WIPE = "\r\033[K";

  private static final int REST = 20;

  private final Terminal terminal;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final @Nullable Future<?> ticking;
  private long restsUntil = System.nanoTime();

  ProgressLine(Terminal terminal, Supplier<String> text) {
    this.terminal = terminal;
    ticking =
        terminal.interactive()
            ? timer.scheduleWithFixedDelay(() -> show(text), 0, 400, TimeUnit.MILLISECONDS)
            : null;
  }

  private synchronized void show(Supplier<String> text) {
    long start = System.nanoTime();
    if (!timer.isShutdown() && start - restsUntil >= 0) {
      terminal.err().print(WIPE + text.get());
      terminal.err().flush();
      // Counting a million files takes seconds, which the work on them should have.
      restsUntil = start + (System.nanoTime() - start) * REST;
    }
  }

  @Override
  public synchronized void close() {
    timer.shutdown();
    if (ticking != null) {
      terminal.err().print(WIPE);
      terminal.err().flush();
    }
  }
}
