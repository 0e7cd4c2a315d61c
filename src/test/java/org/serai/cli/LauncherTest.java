package org.serai.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.testing.FolderTest;
import org.serai.testing.Launched;
import org.serai.testing.Shell;

/** Which commands the launcher lets use the optimizing compiler, without which hashing is slow. */
class LauncherTest extends FolderTest {

  @ParameterizedTest
  @CsvSource({
    "a-later-command, true",
    "verify, true",
    "serve, true",
    "--home x verify, true",
    "ingest large, true",
    "ingest small, false",
    "status, false"
  })
  void onlyWhatIsKnownToBeShortGoesWithout(String arguments, boolean optimizes) throws Exception {
    Shell.sh(tmp, "mkdir bin; ln -s /bin/echo bin/java; touch small; truncate -s 30M large");
    List<String> words =
        Stream.concat(Stream.of(Launched.LAUNCHER), Stream.of(arguments.split(" ", -1))).toList();
    String options =
        Shell.run(tmp, Map.of("JAVA_HOME", tmp.toString(), "SERAI_JAVA_OPTS", ""), words).out();
    assertThat(options).endsWith(arguments + "\n");
    assertThat(options.contains("TieredStopAtLevel=1")).isEqualTo(!optimizes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.8.0_392", "11.0.24"})
  void anOlderJavaIsNeverStarted(String version) throws Exception {
    Shell.sh(
        tmp,
        "mkdir bin; ln -s /bin/echo bin/java; echo \"JAVA_VERSION=\\\"$1\\\"\" >release",
        version);
    Shell.Result result =
        Shell.run(
            tmp,
            Map.of("JAVA_HOME", tmp.toString(), "SERAI_LIB", tmp.toString()),
            List.of(Launched.LAUNCHER, "--version"));
    assertThat(result.out()).doesNotContain("-jar");
    assertThat(result.out() + result.err())
        .containsAnyOf("Unable to access jarfile", "Java 17 or later is needed");
  }
}
