package org.serai.pipeline;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.serai.journal.TransferState;
import org.serai.support.Daemons;
import org.serai.support.text.Values;

/**
 * The threads that work on files. Small transfers have a pool of their own, so that they never wait
 * for a large one's videos. Within a pool, transfers take turns file by file.
 */
public final class FileThreads extends AbstractExecutorService {
  private static final long SMALL_FILES = 200;
  private static final long SMALL_BYTES = 50_000_000;
  private static final ThreadLocal<SizeClass> CURRENT =
      ThreadLocal.withInitial(() -> SizeClass.LARGE);

  private final Map<SizeClass, ExecutorService> pools = new EnumMap<>(SizeClass.class);

  public enum SizeClass {
    SMALL,
    LARGE;

    static SizeClass of(TransferState transfer) {
      return transfer.files() <= SMALL_FILES && transfer.bytes() <= SMALL_BYTES ? SMALL : LARGE;
    }

    public static SizeClass current() {
      return CURRENT.get();
    }

    /** What this thread starts from now on runs in this class's pool. */
    void enter() {
      CURRENT.set(this);
    }
  }

  public FileThreads(int workers) {
    for (SizeClass size : SizeClass.values()) {
      pools.put(
          size,
          Executors.newFixedThreadPool(
              workers,
              task ->
                  Daemons.named(
                      "files-" + Values.label(size),
                      () -> {
                        size.enter();
                        task.run();
                      })));
    }
  }

  @Override
  public void execute(Runnable task) {
    requireNonNull(pools.get(CURRENT.get())).execute(task);
  }

  @Override
  public void shutdown() {
    pools.values().forEach(ExecutorService::shutdown);
  }

  /** Never interrupts: that would close the channel that holds this process's locks. */
  @Override
  public List<Runnable> shutdownNow() {
    shutdown();
    return List.of();
  }

  @Override
  public boolean isShutdown() {
    return pools.values().stream().allMatch(ExecutorService::isShutdown);
  }

  @Override
  public boolean isTerminated() {
    return pools.values().stream().allMatch(ExecutorService::isTerminated);
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    for (ExecutorService pool : pools.values()) {
      if (!pool.awaitTermination(timeout, unit)) {
        return false;
      }
    }
    return true;
  }
}
