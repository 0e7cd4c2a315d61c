package org.serai.tool.helper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.home.Scratch;
import org.serai.support.Daemons;
import org.serai.support.disk.Space;
import org.serai.tool.ProcessRunner;
import org.serai.tool.Processes;
import org.serai.tool.Stopping;
import org.serai.tool.ToolResult;
import org.slf4j.LoggerFactory;

/**
 * A pool of programs that stay running and answer one request at a time, because starting them
 * costs far more than using them. One that hangs or dies is replaced. The pool grows only when
 * requests have waited, all told, as long as it takes to bring a helper up to speed.
 */
public final class HelperPool {
  private static final long POLL_MILLIS = 50;
  private static final ScheduledThreadPoolExecutor ALARMS =
      new ScheduledThreadPoolExecutor(1, task -> Daemons.named("resident-alarms", task));

  static {
    ALARMS.setRemoveOnCancelPolicy(true);
  }

  private final Processes processes;
  private final Scratch scratch;
  private final List<String> words;
  private final Duration startCost;
  private final BlockingDeque<Helper> idle = new LinkedBlockingDeque<>();
  private final AtomicBoolean used = new AtomicBoolean();
  private int size;
  private long waitedNanos;

  private record Helper(Processes.Running running, Path stderr) {}

  public HelperPool(Processes processes, Scratch scratch, List<String> words, Duration startCost) {
    this.startCost = startCost;
    this.processes = processes;
    this.scratch = scratch;
    this.words = words;
  }

  /** Has a first helper answer this request in the background, unless the pool has had one. */
  void warmUp(String request, String endMark, Duration timeout) {
    if (!used.getAndSet(true)) {
      Daemons.named(
              "warm-up",
              () -> {
                try {
                  ask(request, endMark, timeout, Short.MAX_VALUE);
                } catch (IOException | Fault e) {
                  LoggerFactory.getLogger(HelperPool.class)
                      .debug("The first file will meet the same fault", e);
                }
              })
          .start();
    }
  }

  /** Sends a request, and returns as standard output all that comes before the end mark. */
  public ToolResult ask(String request, String endMark, Duration timeout, long outputLimit)
      throws IOException {
    used.set(true);
    Helper helper = take();
    boolean sound = false;
    AtomicBoolean late = new AtomicBoolean();
    ScheduledFuture<?> alarm =
        ALARMS.schedule(
            () -> {
              late.set(true);
              processes.end(helper.running());
            },
            timeout.toMillis(),
            TimeUnit.MILLISECONDS);
    try {
      Process process = helper.running().process();
      process.getOutputStream().write(request.getBytes(UTF_8));
      process.getOutputStream().flush();
      byte[] answer = readUntil(process.getInputStream(), endMark.getBytes(UTF_8), outputLimit);
      sound = alarm.cancel(false);
      return new ToolResult(0, answer, "");
    } catch (IOException e) {
      alarm.cancel(false);
      processes.end(helper.running());
      processes.checkAfterFailure();
      String said = ProcessRunner.tail(helper.stderr()).strip();
      Files.deleteIfExists(helper.stderr());
      return ToolResult.stopped(
          late.get()
              ? ProcessRunner.timedOut(timeout)
              : e.getMessage()
                  + (said.isEmpty() ? "" : ": " + said.substring(said.lastIndexOf('\n') + 1)));
    } finally {
      if (sound) {
        idle.push(helper);
      } else {
        shrink();
      }
    }
  }

  private Helper take() throws IOException {
    Helper helper = idle.poll();
    while (helper != null || !grow()) {
      if (helper == null) {
        helper = awaitIdle();
      } else if (helper.running().process().isAlive()) {
        return helper;
      } else {
        processes.end(helper.running());
        shrink();
        helper = idle.poll();
      }
    }
    try {
      Path stderr = scratch.next();
      return new Helper(
          processes.start(new ProcessBuilder(words).redirectError(stderr.toFile()), Map.of()),
          stderr);
    } catch (IOException | RuntimeException e) {
      shrink();
      throw e;
    }
  }

  private @Nullable Helper awaitIdle() {
    long start = System.nanoTime();
    try {
      return idle.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw new Stopping();
    } finally {
      synchronized (this) {
        waitedNanos += System.nanoTime() - start;
      }
    }
  }

  /** Whether the caller is to start a helper, which then counts. */
  private synchronized boolean grow() {
    if (size > 0 && waitedNanos < startCost.toNanos()) {
      return false;
    }
    size++;
    waitedNanos = 0;
    return true;
  }

  private synchronized void shrink() {
    size--;
  }

  private static byte[] readUntil(InputStream in, byte[] mark, long limit) throws IOException {
    byte[] buffer = new byte[8192];
    int size = 0;
    while (size < mark.length
        || !Arrays.equals(buffer, size - mark.length, size, mark, 0, mark.length)) {
      if (size > limit) {
        throw new IOException(
            "printed more than " + Space.readable(limit) + " (limits.tool-output)");
      }
      if (size == buffer.length) {
        buffer = Arrays.copyOf(buffer, size * 2);
      }
      int read = in.read(buffer, size, buffer.length - size);
      if (read < 0) {
        throw new EOFException("the helper process died");
      }
      size += read;
    }
    return Arrays.copyOf(buffer, size - mark.length);
  }
}
