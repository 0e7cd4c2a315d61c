package org.serai.support.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Iterator;
import java.util.stream.Stream;

/** Getting data from the operating system's cache onto the disk. */
public final class Durable {
  /** Above this, one flush of the whole file system is quicker than one flush per file. */
  private static final int FEW_FILES = 100;

  private Durable() {}

  public static void sync(Path fileOrFolder) throws IOException {
    try (FileChannel channel = FileChannel.open(fileOrFolder, StandardOpenOption.READ)) {
      channel.force(true);
    }
  }

  public static void syncTree(Path root) throws IOException {
    boolean many;
    try (Stream<Path> all = Files.walk(root)) {
      many = all.skip(FEW_FILES).findAny().isPresent();
    }
    if (many && syncFileSystem(root)) {
      return;
    }
    try (Stream<Path> all = Files.walk(root)) {
      for (Iterator<Path> each = all.iterator(); each.hasNext(); ) {
        Path path = each.next();
        if (Files.isRegularFile(path, NOFOLLOW_LINKS) || Files.isDirectory(path, NOFOLLOW_LINKS)) {
          sync(path);
        }
      }
    }
  }

  private static boolean syncFileSystem(Path root) throws IOException {
    Process sync;
    try {
      sync =
          new ProcessBuilder("sync", "--file-system", root.toString())
              .redirectErrorStream(true)
              .start();
    } catch (IOException notInstalled) {
      return false;
    }
    String output = new String(sync.getInputStream().readAllBytes(), UTF_8).strip();
    // A write error is reported only once, so a second flush would wrongly succeed.
    if (output.contains("error syncing")) {
      throw new IOException(output);
    }
    return sync.onExit().join().exitValue() == 0;
  }

  /** Replaces a small file in one step. The file is readable by its owner alone if secret. */
  public static void write(Path file, String text, boolean secret) throws IOException {
    Path draft =
        Files.createTempFile(
            Trees.parent(Trees.prepare(file)),
            ".draft",
            "",
            PosixFilePermissions.asFileAttribute(
                PosixFilePermissions.fromString(secret ? "rw-------" : "rw-rw-r--")));
    try {
      Files.writeString(draft, text);
      publish(draft, file);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Gives a finished file its final name, in the same folder. */
  public static void publish(Path draft, Path file) throws IOException {
    sync(draft);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    sync(Trees.parent(file));
  }
}
