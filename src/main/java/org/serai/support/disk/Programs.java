package org.serai.support.disk;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Finds programs on the PATH. */
public final class Programs {
  /** Asked several times for every file, yet a tool installed meanwhile must be noticed. */
  private static final long REMEMBERED_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Map<String, String> environment;
  private final Map<String, Found> recent = new ConcurrentHashMap<>();

  private record Found(boolean present, long at) {}

  public Programs(Map<String, String> environment) {
    this.environment = environment;
  }

  public Map<String, String> environment() {
    return environment;
  }

  public Optional<Path> find(String name) {
    Stream<Path> candidates =
        name.contains("/")
            ? Stream.of(Path.of(name))
            : Stream.of(environment.getOrDefault("PATH", "").split(":", -1))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> Path.of(folder, name));
    return candidates
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .map(Path::toAbsolutePath);
  }

  public boolean has(String name) {
    long now = System.nanoTime();
    return recent
        .compute(
            name,
            (unused, last) ->
                last != null && now - last.at() < REMEMBERED_NANOS
                    ? last
                    : new Found(find(name).isPresent(), now))
        .present();
  }
}
