package org.serai.tool;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.serai.home.Scratch;
import org.serai.support.disk.Programs;

/**
 * Starts programs so that they and all they spawn can be found again: each carries a mark in its
 * environment, which survives a double fork and a new session.
 */
public final class Processes implements AutoCloseable {
  private static final String MARK = "SERAI_STARTED_BY";

  /** Process ids rise, and cannot come full circle in this time. */
  private static final long ID_CYCLE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /**
   * Waits for this JVM to end, even by kill -9, and then clears up after it. It wants several clear
   * looks in a row, because a process shows no environment while it changes program.
   */
  private static final String REAPER =
      """
      trap '' INT TERM HUP
      read -r _
      clear=0 looks=0
      while [ $((clear += 1)) -le 10 ] && [ $((looks += 1)) -le 200 ]; do
        for file in $(grep -lsz "^$1" /proc/[0-9]*/environ); do
          pid=${file#/proc/}
          kill -9 "${pid%/environ}"
          clear=0
        done
        sleep 0.05
      done
      rm -rf -- "$2"
      """;

  private final Programs programs;
  private final Scratch scratch;
  private final String owner = UUID.randomUUID().toString();
  private final AtomicLong counter = new AtomicLong();
  private final Set<Running> running = ConcurrentHashMap.newKeySet();
  private final Process reaper;
  private volatile boolean stopping;

  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<@Nullable Runnable> guard = new ThreadLocal<>();

  public record Running(Process process, String mark, long startNanos) {}

  public Processes(Programs programs, Scratch scratch) throws IOException {
    this.programs = programs;
    this.scratch = scratch;
    ProcessBuilder builder =
        new ProcessBuilder(
            "/bin/sh", "-c", REAPER, "serai-reaper", MARK + "=" + owner, scratch.root().toString());
    builder.environment().put("PATH", "/usr/bin:/bin");
    reaper =
        builder
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
  }

  /**
   * Starts the builder's command with the site's environment, less its secrets, and these values.
   */
  public Running start(ProcessBuilder builder, Map<String, String> values) throws IOException {
    checkRunning();
    List<String> words = new ArrayList<>(builder.command());
    Path folder = builder.directory() == null ? scratch.root() : builder.directory().toPath();
    String program =
        words.get(0).contains("/") ? folder.resolve(words.get(0)).toString() : words.get(0);
    words.set(
        0,
        programs
            .find(program)
            .orElseThrow(() -> new FileNotFoundException(program + " is not installed"))
            .toString());
    String mark = owner + "/" + counter.incrementAndGet();
    Map<String, String> environment = builder.environment();
    environment.clear();
    environment.putAll(programs.environment());
    environment
        .entrySet()
        .removeIf(each -> SecretVariables.isSecret(each.getKey(), each.getValue()));
    // Files run side by side already, so a tool's own threads would only get in each other's way.
    environment.putAll(
        Map.of(
            "LC_ALL",
            "C.UTF-8",
            "PYTHONIOENCODING",
            "utf-8",
            "OMP_THREAD_LIMIT",
            "1",
            "TMPDIR",
            scratch.root().toString(),
            MARK,
            mark));
    // ImageMagick would read a %d in the path of TMPDIR as a page number.
    environment.put("MAGICK_TEMPORARY_PATH", ".");
    environment.putAll(values);
    long now = System.nanoTime();
    Running started =
        new Running(builder.command(words).directory(folder.toFile()).start(), mark, now);
    running.add(started);
    if (stopping) {
      // The stop came while the program was starting, and may have missed it.
      end(started);
      throw new Stopping();
    }
    return started;
  }

  /** Kills a program and everything that it started. Harmless if all have ended. */
  public void end(Running started) {
    Process process = started.process();
    if (process.isAlive()) {
      List<ProcessHandle> below = process.descendants().toList();
      process.toHandle().destroyForcibly();
      below.forEach(ProcessHandle::destroyForcibly);
    }
    boolean young = System.nanoTime() - started.startNanos() < ID_CYCLE_NANOS;
    MarkedProcessKiller.kill(MARK + "=" + started.mark(), young ? process.pid() : 0);
    running.remove(started);
  }

  /** A tool that died because Serai is being stopped says nothing about its file. */
  public void checkAfterFailure() {
    // Ctrl-C and systemd signal the tools and the JVM together, and a tool may be quicker.
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(150));
    checkRunning();
  }

  /** Throws if the work of this thread is to end. */
  public void checkRunning() {
    if (stopping) {
      throw new Stopping();
    }
    Runnable check = guard.get();
    if (check != null) {
      check.run();
    }
  }

  /** Until {@link #unguard}, this thread's tools end as soon as the check throws. */
  public void guard(Runnable check) {
    guard.set(check);
  }

  public void unguard() {
    guard.remove();
  }

  public boolean isStopping() {
    return stopping;
  }

  /** Kills all tools, and refuses new ones. */
  public void stop() {
    stopping = true;
    running.forEach(this::end);
  }

  @Override
  public void close() {
    stop();
    reaper.toHandle().destroyForcibly();
  }
}
