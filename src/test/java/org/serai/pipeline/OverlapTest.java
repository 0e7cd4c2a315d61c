package org.serai.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.ShippedRoutes;
import org.serai.testing.SiteTest;

/**
 * Which files get their copies while others are still inspected, as the order of the commands' runs
 * shows.
 */
class OverlapTest extends SiteTest {
  private static final int FILES = 12;

  @BeforeEach
  void recordRuns() throws IOException {
    policy(
        """
        commands:
          - {id: look, usage: characterization, script-type: bashScript, script: 'sleep 0.03; echo look >>"RUNS"; echo "<seen/>"'}
          - {id: upper, usage: normalization, script-type: bashScript, script: 'echo copy >>"RUNS"; tr a-z A-Z <%inputFile% >out.txt', output-location: out.txt, may-change: [all]}
        rules:
          - {purpose: characterization, formats: [x-fmt/111], command: look}
          - {purpose: preservation, formats: [x-fmt/111], command: upper}
        """
            .replace("RUNS", tmp.resolve("runs").toString()));
  }

  private Path files() throws IOException {
    return Fixtures.manyFiles(tmp.resolve("source"), FILES * SITE.settings().current().workers());
  }

  private boolean overlapped() throws IOException {
    List<String> runs = Files.readAllLines(tmp.resolve("runs"));
    return runs.contains("copy") && runs.indexOf("copy") < runs.lastIndexOf("look");
  }

  @Test
  void withNothingInBetweenEachFileGoesOnAndIsCopiedOnce() throws Exception {
    Path source = files();
    Files.write(source.resolve("inner.zip"), Fixtures.zip("inner.txt", "inner\n"));
    Ingested result = ingest(source).holds(source).hasNoEventTwice();
    assertThat(overlapped()).isTrue();
    List<String> runs = Files.readAllLines(tmp.resolve("runs"));
    assertThat(result.paths("preservation"))
        .hasSize(Collections.frequency(runs, "look"))
        .hasSize(Collections.frequency(runs, "copy"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "appraise=ask",
        "create-sip=backlog",
        "normalize=ask",
        "thumbnails=ask",
        "hidden-content=ask",
        "on-policy-failure=ask",
        "examine-contents=yes",
        "delete-packages=yes"
      })
  void aDecisionInBetweenComesFirst(String choice) throws Exception {
    ingest(files(), choice);
    assertThat(overlapped()).isFalse();
  }

  @Test
  void anAppraisalComesFirst() throws Exception {
    Path source =
        Fixtures.files(
            files(),
            "z.txt",
            "last",
            "metadata/appraisal.csv",
            "file,decision,reason\nz.txt,restrict,private\n");
    ingest(source).is("stored");
    assertThat(overlapped()).isFalse();
  }

  @Test
  void aSitesStageComesFirst() throws Exception {
    Fixtures.files(
        HOME,
        "routes/own.yaml",
        ShippedRoutes.runningLast("create-sip", Files.writeString(tmp.resolve("own"), "true")));
    ingest(files()).is("stored");
    assertThat(overlapped()).isFalse();
  }
}
