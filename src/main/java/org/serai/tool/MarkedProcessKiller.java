package org.serai.tool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.LoggerFactory;

/**
 * Kills every process that has a given entry in its environment. One look at /proc is not enough: a
 * process shows no environment while it changes program, and one that has just ended may have left
 * a child. So the sweep ends only with a look that meets neither.
 */
final class MarkedProcessKiller {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final long PAUSE_NANOS = TimeUnit.MICROSECONDS.toNanos(500);

  // Fields of /proc/PID/stat as proc(5) numbers them, and two of its flags.
  private static final int STATE = 3;
  private static final int FLAGS = 9;
  private static final int END_OF_CODE = 27;
  private static final int START_OF_ENVIRONMENT = 50;
  private static final int END_OF_ENVIRONMENT = 51;
  private static final long EXITING = 0x4;
  private static final long KERNEL_THREAD = 0x200000;

  private enum Observation {
    MARKED,
    UNMARKED,
    CHANGING_PROGRAM,
    ENDED
  }

  private final String entry;
  private final long oldest;
  private final Set<Long> settled = new HashSet<>();

  private MarkedProcessKiller(String entry, long oldest) {
    this.entry = entry + "\0";
    this.oldest = oldest;
  }

  /** Looks only at processes from {@code oldest} on; 0 looks at all. */
  static void kill(String entry, long oldest) {
    MarkedProcessKiller killer = new MarkedProcessKiller(entry, oldest);
    long start = System.nanoTime();
    while (!killer.looksClear()) {
      if (System.nanoTime() - start > PATIENCE_NANOS) {
        LoggerFactory.getLogger(MarkedProcessKiller.class)
            .warn("A process with {} may be left", entry);
        return;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  private boolean looksClear() {
    String[] names = requireNonNullElse(new File("/proc").list(), new String[0]);
    long first = idsWrapped() ? 0 : oldest;
    boolean clear = true;
    for (String name : names) {
      long pid = Character.isDigit(name.charAt(0)) ? Long.parseLong(name) : -1;
      if (pid < first || settled.contains(pid)) {
        continue;
      }
      Observation observation = look(pid);
      clear &= observation == Observation.UNMARKED;
      if (observation == Observation.MARKED) {
        ProcessHandle.of(pid).ifPresent(ProcessHandle::destroyForcibly);
      } else if (observation != Observation.CHANGING_PROGRAM) {
        settled.add(pid);
      }
    }
    return clear;
  }

  private boolean idsWrapped() {
    String load = read("/proc/loadavg").strip();
    return load.isEmpty() || Long.parseLong(load.substring(load.lastIndexOf(' ') + 1)) < oldest;
  }

  private Observation look(long pid) {
    String environment = read("/proc/" + pid + "/environ");
    if (!environment.isEmpty()) {
      return environment.contains(entry) ? Observation.MARKED : Observation.UNMARKED;
    }
    String stat = read("/proc/" + pid + "/stat").strip();
    if (stat.isEmpty()) {
      return Observation.ENDED;
    }
    // The program's name, before the state, may hold spaces.
    String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    long flags = Long.parseLong(fields[FLAGS - STATE]);
    if (fields[0].equals("Z") || (flags & EXITING) != 0) {
      return Observation.ENDED;
    }
    // Another user's process also shows a loaded program with an environment of no length.
    boolean trulyEmpty =
        !fields[END_OF_CODE - STATE].equals("0")
            && fields[START_OF_ENVIRONMENT - STATE].equals(fields[END_OF_ENVIRONMENT - STATE]);
    return trulyEmpty || (flags & KERNEL_THREAD) != 0
        ? Observation.UNMARKED
        : Observation.CHANGING_PROGRAM;
  }

  /** In one call, since a change of program between two would cut the text short. */
  private static String read(String file) {
    for (int size = 8192; ; size *= 8) {
      try (InputStream in = new FileInputStream(file)) {
        byte[] bytes = new byte[size];
        int length = Math.max(0, in.read(bytes));
        if (length < size) {
          return new String(bytes, 0, length, ISO_8859_1);
        }
      } catch (IOException goneOrNotOurs) {
        return "";
      }
    }
  }
}
