package org.serai.home;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicLong;
import org.serai.support.Shipped;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.slf4j.LoggerFactory;

/** This process's temporary folder in the home, and the support files that scripts read. */
public final class Scratch implements AutoCloseable {
  private final Path root;
  private final Locks.Held claim;
  private final Deque<Path> spare = new ConcurrentLinkedDeque<>();
  private final AtomicLong counter = new AtomicLong();

  public Scratch(Home home) throws IOException {
    this(home, Shipped.list("policies/support"));
  }

  /** Without the support files, for work that runs no script. */
  public static Scratch bare(Home home) throws IOException {
    return new Scratch(home, List.of());
  }

  private Scratch(Home home, List<String> supportFiles) throws IOException {
    String id = UUID.randomUUID().toString().substring(0, 13);
    claim = home.locks().lock("scratch " + id);
    root = Files.createDirectories(home.temporary().resolve(id));
    removeAbandoned(home);
    for (String name : supportFiles) {
      Files.write(Trees.prepare(support().resolve(Names.base(name))), Shipped.bytes(name));
    }
  }

  /** Removes what a power cut left behind. */
  private static void removeAbandoned(Home home) throws IOException {
    for (Path other : Trees.children(home.temporary())) {
      Optional<Locks.Held> abandoned = home.locks().tryLock("scratch " + other.getFileName());
      if (abandoned.isPresent()) {
        try (Locks.Held unused = abandoned.get()) {
          Trees.delete(other);
        } catch (IOException e) {
          LoggerFactory.getLogger(Scratch.class).debug("Another process is removing {}", other, e);
        }
      }
    }
  }

  /** Whether a service, a worker or a command is at work in the home. */
  public static boolean isAnyInUse(Home home) throws IOException {
    for (Path other : Trees.children(home.temporary())) {
      try (Locks.Held free = home.locks().tryLock("scratch " + other.getFileName()).orElse(null)) {
        if (free == null) {
          return true;
        }
      }
    }
    return false;
  }

  public Path root() {
    return root;
  }

  public Path support() {
    return root.resolve("support");
  }

  /** A path that nothing uses yet. */
  public Path next() {
    return root.resolve(Long.toString(counter.incrementAndGet()));
  }

  public Path newFolder() throws IOException {
    return Files.createDirectory(next());
  }

  /** An empty folder to give back. Making and removing one costs more than a small file's work. */
  public Path borrowFolder() throws IOException {
    Path folder = spare.poll();
    return folder != null ? folder : newFolder();
  }

  public void giveBack(Path folder) throws IOException {
    for (Path child : Trees.children(folder)) {
      Trees.delete(child);
    }
    if (Files.isDirectory(folder, NOFOLLOW_LINKS)) {
      spare.push(folder);
    }
  }

  @Override
  public void close() throws IOException {
    try (claim) {
      Trees.delete(root);
    }
  }
}
