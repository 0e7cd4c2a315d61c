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

  private final Terminal terminal;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final @Nullable Future<?> ticking;

  ProgressLine(Terminal terminal, Supplier<String> text) {
    this.terminal = terminal;
    ticking =
        terminal.interactive()
            ? timer.scheduleWithFixedDelay(() -> show(text), 0, 400, TimeUnit.MILLISECONDS)
            : null;
  }

  private synchronized void show(Supplier<String> text) {
    if (!timer.isShutdown()) {
      terminal.err().print(WIPE + text.get());
      terminal.err().flush();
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
