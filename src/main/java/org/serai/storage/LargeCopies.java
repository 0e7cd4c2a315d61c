package org.serai.storage;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.serai.storage.holdings.SoundFile;
import org.serai.storage.location.LocationUnreachable;
import org.serai.support.disk.TreeState;
import org.serai.transfer.Entry;

/**
 * A player asks for many ranges of one film, so a large copy is verified once in some minutes, and
 * again whenever its file has changed.
 */
public final class LargeCopies {
  private static final long LARGE = 16 << 20;
  private static final int MAX_REMEMBERED = 1000;
  private static final Duration TRUSTED_FOR = Duration.ofMinutes(10);
  private static final Map<Entry, Verified> RECENT = new ConcurrentHashMap<>();

  private record Verified(SoundFile file, String state, long untilNanos) {}

  private LargeCopies() {}

  public static Optional<SoundFile> verified(Entry copy, Supplier<Optional<SoundFile>> search) {
    Verified known = RECENT.get(copy);
    if (known != null
        && known.untilNanos() - System.nanoTime() > 0
        && stateOf(known.file()).equals(Optional.of(known.state()))) {
      return Optional.of(known.file());
    }
    Optional<SoundFile> found = search.get();
    if (RECENT.size() >= MAX_REMEMBERED) {
      RECENT.clear();
    }
    found
        .filter(unused -> copy.size() >= LARGE)
        .ifPresent(
            file ->
                stateOf(file)
                    .ifPresent(
                        state ->
                            RECENT.put(
                                copy,
                                new Verified(
                                    file, state, System.nanoTime() + TRUSTED_FOR.toNanos()))));
    return found;
  }

  /** An object in a bucket is only known to be there. */
  private static Optional<String> stateOf(SoundFile file) {
    try {
      Optional<Path> local = file.from().localFile(file.path());
      return local.isPresent()
          ? Optional.of(TreeState.of(local.get()).fingerprint())
          : Optional.of("there")
              .filter(unused -> !file.from().isArchive())
              .filter(unused -> isThere(file));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static boolean isThere(SoundFile file) {
    try {
      return file.from().read(file.path(), (path, content) -> {});
    } catch (IOException | LocationUnreachable e) {
      return false;
    }
  }
}
