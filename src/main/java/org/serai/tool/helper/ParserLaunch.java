package org.serai.tool.helper;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.support.xml.SafeXml;

/** The command line that starts a {@link ParserHost}. */
public final class ParserLaunch {
  /** The launcher names a class-data archive here, which shortens the start. */
  private static final String ARCHIVE_PROPERTY = "serai.parser.archive";

  private ParserLaunch() {}

  public static List<String> words(Path temporary, long heapBytes) {
    List<String> words =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + Math.max(8, heapBytes / 1_000_000) + "m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Xlog:disable",
                "-XX:+DisplayVMOutputToStderr",
                "-Djava.awt.headless=true",
                "-Djava.io.tmpdir=" + temporary,
                "-Dpdfbox.fontcache=" + temporary,
                "-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider",
                "-Djavax.xml.accessExternalDTD=",
                "-Djavax.xml.accessExternalSchema="));
    SafeXml.JDK_FACTORIES.forEach((key, value) -> words.add("-D" + key + "=" + value));
    Optional.ofNullable(System.getProperty(ARCHIVE_PROPERTY)).ifPresent(words::add);
    words.addAll(List.of("-cp", classPath(), ParserHost.class.getName()));
    return words;
  }

  /** Absolute, because the helper runs in another folder. */
  private static String classPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(entry -> Path.of(entry).toAbsolutePath().toString())
        .collect(joining(File.pathSeparator));
  }
}
