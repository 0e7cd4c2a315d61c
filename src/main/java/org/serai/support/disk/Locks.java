package org.serai.support.disk;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Named locks among all processes that share a home. The operating system releases them when a
 * process dies, so none is ever stale. Each name is one byte range of a single file.
 */
public final class Locks {
  /** Closing any channel to a file drops all of a process's locks on it, so each stays open. */
  private static final Map<Path, RandomAccessFile> OPEN = new ConcurrentHashMap<>();

  private final FileChannel channel;

  /** A lock that is held until closed. */
  public record Held(FileLock lock) implements AutoCloseable {
    @Override
    public void close() throws IOException {
      lock.release();
    }
  }

  public Locks(Path file) {
    channel = OPEN.computeIfAbsent(file, Locks::open).getChannel();
  }

  private static RandomAccessFile open(Path file) {
    try {
      return new RandomAccessFile(file.toFile(), "rw");
    } catch (FileNotFoundException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Optional<Held> tryLock(String name) throws IOException {
    long position = Long.parseLong(Digests.sha256(name).substring(0, 15), 16);
    try {
      return Optional.ofNullable(channel.tryLock(position, 1, false)).map(Held::new);
    } catch (OverlappingFileLockException heldByThisProcess) {
      return Optional.empty();
    }
  }

  /**
   * Throws if this process has lost its locks. NFS drops them with its lease, and tells only
   * whoever then writes to the locked file.
   */
  public void confirm() throws IOException {
    channel.write(ByteBuffer.allocate(1), 0);
    channel.force(false);
  }

  public Held lock(String name) throws IOException {
    while (true) {
      Optional<Held> held = tryLock(name);
      if (held.isPresent()) {
        return held.get();
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(25));
    }
  }
}
