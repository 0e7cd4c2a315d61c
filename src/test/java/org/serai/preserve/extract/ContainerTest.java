package org.serai.preserve.extract;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.serai.support.disk.Names;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;

/** Tests on the transfers that the scripts in src/test/resources/containers write. */
abstract class ContainerTest extends SiteTest {
  static final Path SCRIPTS = Fixtures.ROOT.resolve("src/test/resources/containers");
  static final String NUMBERS =
      IntStream.rangeClosed(1, 20_000).mapToObj(n -> n + "\n").collect(joining());
  static final String DATE = "1994-03-05T10:20:30Z";

  Path madeBy(String script) throws Exception {
    return made(script.endsWith(".py") ? "python3 \"$1\"" : "bash \"$1\"", SCRIPTS.resolve(script));
  }

  /** The stored originals, by their true names below objects/. */
  static Map<String, Path> stored(Ingested result) throws IOException {
    List<String> names = result.originals();
    List<String> paths = result.paths("original");
    Map<String, Path> files = new TreeMap<>();
    IntStream.range(0, names.size())
        .forEach(
            i ->
                files.put(
                    names.get(i).replaceFirst("^objects/", ""),
                    result.data().resolve(paths.get(i))));
    return files;
  }

  /** Asserts that every numbers.txt is right, and returns the folders that have one. */
  static List<String> withNumbers(Ingested result) throws IOException {
    List<String> folders = new ArrayList<>();
    for (Map.Entry<String, Path> file : stored(result).entrySet()) {
      if (Names.base(file.getKey()).equalsIgnoreCase("numbers.txt")) {
        assertThat(Files.readString(file.getValue()).equals(NUMBERS))
            .as("%s is right", file.getKey())
            .isTrue();
        folders.add(Names.folder(file.getKey()));
      }
    }
    return folders;
  }

  static void assertDated(Ingested result, String... names) throws IOException {
    Map<String, Path> files = stored(result);
    for (String name : names) {
      assertThat(Files.getLastModifiedTime(files.get(name))).as(name).hasToString(DATE);
      assertThat(result.of(name, "//p:dateCreatedByApplication")).as(name).containsExactly(DATE);
    }
  }

  /** Each line is a container's name, a colon, and words that some finding about it has. */
  static void assertTold(Ingested result, String lines) {
    List<String> findings =
        Stream.of("extraction-failed", "extraction-incomplete")
            .flatMap(code -> result.findings(code).stream())
            .toList();
    lines
        .lines()
        .map(line -> line.split(": ", 2))
        .forEach(
            line ->
                assertThat(findings)
                    .as(line[0])
                    .anyMatch(
                        finding ->
                            finding.startsWith("objects/" + line[0] + ": ")
                                && finding.contains(line[1])));
  }
}
