package org.serai.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.serai.support.Shipped;

/**
 * What a process sees of the machine, as far as a command's result can depend on it.
 *
 * @param program the build of Serai
 * @param groups those of its account
 */
record Surroundings(
    String program,
    Path folder,
    boolean interactive,
    Instant time,
    String zone,
    String groups,
    int umask) {
  private static final Duration SAME_TIME = Duration.ofSeconds(30);

  static Surroundings ofProcess(Terminal terminal, Clock clock) throws IOException {
    List<String> status = Files.readAllLines(Path.of("/proc/self/status"), ISO_8859_1);
    return new Surroundings(
        Shipped.VERSION
            + " "
            + describe(Shipped.codeSource())
            + " "
            + Files.getLastModifiedTime(Shipped.codeSource()).toMillis(),
        Path.of("").toAbsolutePath(),
        terminal.interactive(),
        clock.instant(),
        clock.getZone().getId(),
        field(status, "Groups:"),
        Integer.parseInt("0" + field(status, "Umask:"), 8));
  }

  private static String field(List<String> status, String name) {
    return status.stream()
        .filter(line -> line.startsWith(name))
        .findFirst()
        .orElse(name)
        .substring(name.length())
        .strip();
  }

  /** Which file this process finds at a path. A service may have a /tmp of its own. */
  static String describe(Path path) {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class).fileKey()
          + " "
          + Files.isReadable(path);
    } catch (IOException notThere) {
      return "none";
    }
  }

  List<String> texts() {
    return List.of(
        program,
        folder.toString(),
        Boolean.toString(interactive),
        Long.toString(time.toEpochMilli()),
        zone,
        groups,
        Integer.toString(umask));
  }

  static Surroundings of(List<String> texts) {
    return new Surroundings(
        texts.get(0),
        Path.of(texts.get(1)),
        Boolean.parseBoolean(texts.get(2)),
        Instant.ofEpochMilli(Long.parseLong(texts.get(3))),
        texts.get(4),
        texts.get(5),
        Integer.parseInt(texts.get(6)));
  }

  /** Why a service with these could give another result than the command itself. */
  Optional<String> differenceFrom(Surroundings command, Instant now) {
    if (!program.equals(command.program)) {
      return Optional.of("it is another build of Serai");
    } else if (!zone.equals(command.zone)
        || Duration.between(command.time, now).abs().compareTo(SAME_TIME) > 0) {
      return Optional.of("it has another time or time zone");
    } else if (!groups.equals(command.groups) || (command.umask & ~umask) != 0) {
      return Optional.of("it has other groups, or a stricter umask");
    }
    return Optional.empty();
  }
}
