package org.serai.support.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The files that processes on this machine have open for writing. Linux shows those of this
 * account, and to root all; a writer on another machine cannot be seen.
 */
public final class OpenFiles {
  private static final Pattern FLAGS = Pattern.compile("(?m)^flags:\\s*([0-7]+)");
  private static final int ACCESS_MODE = 3;

  private OpenFiles() {}

  /** One such file at or below this path, if there is any. */
  public static Optional<Path> writtenIn(Path root) throws IOException {
    if (!Files.exists(root) || Files.isSymbolicLink(root)) {
      return Optional.empty();
    }
    Path real = root.toRealPath();
    for (String process : requireNonNullElse(new File("/proc").list(), new String[0])) {
      String[] descriptors =
          Character.isDigit(process.charAt(0)) ? new File("/proc/" + process + "/fd").list() : null;
      for (String descriptor : requireNonNullElse(descriptors, new String[0])) {
        Optional<Path> file = written(Path.of("/proc", process), descriptor, real);
        if (file.isPresent()) {
          return file;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Path> written(Path process, String descriptor, Path root) {
    try {
      Path file = Files.readSymbolicLink(process.resolve("fd").resolve(descriptor));
      if (!file.startsWith(root) || !Files.exists(file, NOFOLLOW_LINKS)) {
        return Optional.empty();
      }
      Matcher flags =
          FLAGS.matcher(
              Files.readString(process.resolve("fdinfo").resolve(descriptor), ISO_8859_1));
      return Optional.of(file)
          .filter(unused -> flags.find() && (Long.parseLong(flags.group(1), 8) & ACCESS_MODE) != 0);
    } catch (IOException closedMeanwhile) {
      return Optional.empty();
    }
  }
}
