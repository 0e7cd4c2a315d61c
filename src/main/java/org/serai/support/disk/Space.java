package org.serai.support.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.serai.finding.Fault;

/** Free disk space, and sizes as people read them. */
public final class Space {
  private static final long NEARLY_FULL = 1 << 20;
  private static final String FULL = "No space left on device";
  private static final String OVER_QUOTA = "Disk quota exceeded";

  private Space() {}

  public static long free(Path place) {
    return existing(place).toFile().getUsableSpace();
  }

  public static boolean isSameDisk(Path one, Path other) throws IOException {
    return Files.getAttribute(existing(one), "unix:dev")
        .equals(Files.getAttribute(existing(other), "unix:dev"));
  }

  private static Path existing(Path place) {
    return Files.exists(place) ? place : existing(Trees.parent(place));
  }

  public static void require(Path place, long bytes) {
    long free = free(place);
    if (free < bytes) {
      throw new Fault(
          "not enough space for "
              + place
              + ": "
              + readable(bytes)
              + " needed, "
              + readable(free)
              + " free");
    }
  }

  /** A step that fails on a full disk says nothing about its file, so the transfer must stop. */
  public static void blameIfFull(Path place, String evidence) {
    if (saysFull(evidence) || isFull(place)) {
      throw full(place);
    }
  }

  /** For a failed write, whose message names no file. */
  public static void blameIfSaid(Path place, Exception failure) throws IOException {
    if (isUnnamed(failure)) {
      throw new IOException(FULL + ": " + place);
    }
  }

  /** Whether a failure is that of a full disk, and does not say which. */
  public static boolean isUnnamed(Throwable failure) {
    return List.of(FULL, OVER_QUOTA).contains(Fault.describe(failure));
  }

  public static boolean isFull(Path place) {
    return free(place) < NEARLY_FULL;
  }

  public static Fault full(Path place) {
    return new Fault(FULL + ": " + place);
  }

  private static boolean saysFull(String evidence) {
    return evidence.contains(FULL) || evidence.contains(OVER_QUOTA);
  }

  public static String readable(long bytes) {
    int step = bytes < 1000 ? 0 : (int) (Math.log10((double) bytes) / 3);
    return step == 0
        ? bytes + " B"
        : String.format(
            Locale.ROOT, "%.1f %cB", bytes / Math.pow(1000, step), " kMGTPE".charAt(step));
  }
}
