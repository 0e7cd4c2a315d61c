package org.serai.tool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.serai.home.Scratch;
import org.serai.support.disk.Space;

/** Runs a program with its output spooled to disk, and stops it when it oversteps a limit. */
public record ProcessRunner(Processes processes, Scratch scratch) implements ToolRunner {
  private static final long POLL_MILLIS = 50;
  private static final int STDERR_BYTES = 16_000;

  @Override
  public ToolResult run(ToolRequest request) throws IOException {
    Path stdout = scratch.next();
    Path stderr = scratch.next();
    try {
      Processes.Running running;
      try {
        running =
            processes.start(
                new ProcessBuilder(request.words())
                    .directory(request.folder().toFile())
                    .redirectInput(new File("/dev/null"))
                    .redirectOutput(stdout.toFile())
                    .redirectError(stderr.toFile()),
                request.environment());
      } catch (IOException e) {
        return ToolResult.stopped("could not start: " + e.getMessage());
      }
      Optional<String> overstepped;
      try {
        overstepped = supervise(running.process(), request, stdout, stderr);
      } finally {
        processes.end(running);
      }
      if (overstepped.isPresent() || running.process().exitValue() != 0) {
        processes.checkAfterFailure();
      }
      return overstepped.isPresent()
          ? ToolResult.stopped(overstepped.get())
          : new ToolResult(running.process().exitValue(), Files.readAllBytes(stdout), tail(stderr));
    } finally {
      Files.deleteIfExists(stdout);
      Files.deleteIfExists(stderr);
    }
  }

  private Optional<String> supervise(Process process, ToolRequest request, Path stdout, Path stderr)
      throws IOException {
    long start = System.nanoTime();
    while (true) {
      boolean ended = waitBriefly(process);
      // Decoders warn once per frame of a worn tape, so standard error gets more room.
      if (Files.size(stdout) > request.outputLimit()
          || Files.size(stderr) > request.outputLimit() * 8) {
        return Optional.of(
            "printed more than " + Space.readable(request.outputLimit()) + " (limits.tool-output)");
      }
      if (ended) {
        return Optional.empty();
      }
      processes.checkRunning();
      Optional<String> reason =
          System.nanoTime() - start > request.timeout().toNanos()
              ? Optional.of(timedOut(request.timeout()))
              : request.guard().check();
      if (reason.isPresent()) {
        return reason;
      }
    }
  }

  public static String timedOut(Duration limit) {
    return "timed out after "
        + BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString()
        + " s";
  }

  private static boolean waitBriefly(Process process) {
    try {
      return process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw new Stopping();
    }
  }

  public static String tail(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - STDERR_BYTES));
      return new String(in.readNBytes(STDERR_BYTES), UTF_8);
    }
  }
}
