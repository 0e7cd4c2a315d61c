package org.serai.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.Shell;
import org.serai.testing.ShippedRoutes;

/** Disks that are really full, and files that really cannot be read or written. */
class DiskFaultsIT {
  @TempDir Path tmp;

  /** Runs a script with "serai" defined, in a namespace where the home is a disk of 30 MB. */
  private void onSmallDisk(String script) throws Exception {
    assumeNamespaces();
    Shell.Result result =
        Shell.run(
            tmp,
            Launched.ENVIRONMENT,
            List.of(
                "unshare",
                "-rm",
                "bash",
                "-ec",
                """
        serai() { "$0" "$@" --home home --json; }
        mkdir home && mount -t tmpfs -o size=30m none home && cp -r prepared/. home
        """
                    + script
                    + """
        serai retry "$(cut -d '"' -f 4 failed.json)" >stored.json
        cp -a home kept
        """,
                Launched.LAUNCHER));
    assertThat(result.code()).as(result.all()).isZero();
    Files.delete(tmp.resolve("home"));
    Files.move(tmp.resolve("kept"), tmp.resolve("home"));
  }

  private void assumeNamespaces() throws Exception {
    Assumptions.assumeTrue(
        Shell.run(tmp, Map.of(), List.of("unshare", "-rm", "true")).code() == 0,
        "this system has no user namespaces");
  }

  @Test
  void aFullStoreOrHomeIsNamedAndARepairTakesNothingOutOfTheBag() throws Exception {
    assumeNamespaces();
    Fixtures.files(
        tmp,
        "home/serai.yaml",
        "locations: {main: %s/main, second: %s/second}\nreplicas: [second]".formatted(tmp, tmp),
        "source/a.txt",
        "a");
    assertThat(
            Shell.serai(
                    tmp.resolve("home"),
                    "ingest",
                    tmp.resolve("source"),
                    "--set",
                    "aip-location=main",
                    "--set",
                    "normalize=none",
                    "--set",
                    "thumbnails=no")
                .code())
        .isZero();
    Shell.Result result =
        Shell.run(
            tmp,
            Launched.ENVIRONMENT,
            List.of(
                "unshare",
                "-rm",
                "bash",
                "-c",
                """
     small() { mv $1 $1.old; mkdir $1; mount -t tmpfs -o size=8m none $1; cp -a $1.old/. $1; }
     small main; sed -i s/a/b/ main/*/data/METS*; cat /dev/zero >main/filler
     "$0" verify --repair --home home; ls main/*/data
     small home; cat /dev/zero >home/filler
     "$0" status --home home
     """,
                Launched.LAUNCHER));
    assertThat(result.out())
        .containsSubsequence(
            "not repaired", "No space left on device: " + tmp.resolve("main"), "\nMETS.");
    assertThat(result.err()).contains("No space left on device: " + tmp.resolve("home"));
  }

  private Ingested read(String file) throws IOException {
    return new Ingested(Json.MAPPER.readTree(tmp.resolve(file).toFile()));
  }

  private void assertRetried(String cause) throws Exception {
    assertThat(read("failed.json").is("error").findings("system-error"))
        .singleElement()
        .asString()
        .containsPattern(cause);
    Ingested stored = read("stored.json").holds(tmp.resolve("source")).hasNoEventTwice();
    assertThat(stored.problems())
        .noneMatch(problem -> problem.contains("-failed") || problem.contains("system-error"));
    assertThat(Trees.children(tmp.resolve("home/aips")))
        .containsExactly(tmp.resolve("home/aips/.history"), stored.aip());
    Launched.assertNothingLeft(tmp.resolve("home"));
  }

  @Test
  void spaceIsCheckedFirst() throws Exception {
    Shell.sh(tmp, "mkdir prepared source; head -c 40M /dev/zero >source/large");
    onSmallDisk("serai ingest source >failed.json || mount -o remount,size=400m home\n");
    assertRetried("not enough space");
  }

  @ParameterizedTest
  @ValueSource(strings = {"characterize", "approve-normalization", "store"})
  void aDiskThatFillsOnTheWayIsAnErrorThatARetryMends(String route) throws Exception {
    Fixtures.manyFiles(tmp.resolve("source"), 20);
    Files.copy(
        Fixtures.SAMPLES.resolve("letters/objects/photographs/gate.bmp"),
        tmp.resolve("source/gate.bmp"));

    Fixtures.files(
        tmp,
        "fill",
        "cat /dev/zero >>" + tmp + "/home/filler; true",
        "prepared/routes/fill.yaml",
        ShippedRoutes.runningFirst(route, tmp.resolve("fill")));
    onSmallDisk("serai ingest source >failed.json || rm home/filler home/routes/fill.yaml\n");
    assertRetried("No space left|disk is full");
  }

  /** Root gives up its right to pass over permissions. */
  private void asOrdinaryUser(String output, Object... arguments) throws Exception {
    List<String> words =
        new ArrayList<>(
            System.getProperty("user.name").equals("root")
                ? List.of("setpriv", "--bounding-set=-dac_override,-dac_read_search")
                : List.of());
    words.addAll(Launched.words(tmp.resolve("home"), arguments));
    Shell.Result result = Shell.run(tmp, Launched.ENVIRONMENT, words);
    assertThat(result.code()).as(result.all()).isEqualTo(output.startsWith("stored") ? 0 : 1);
    Files.writeString(tmp.resolve(output), result.out());
  }

  @Test
  void anUnwritableStoreIsAnErrorThatARetryMends() throws Exception {
    Shell.sh(tmp, "mkdir -p source home/aips; echo a >source/a.txt; chmod 555 home/aips");
    asOrdinaryUser("failed.json", "ingest", "source", "--json");
    Shell.sh(tmp, "chmod 755 home/aips");
    asOrdinaryUser("stored.json", "retry", read("failed.json").uuid(), "--json");
    assertRetried("aips");
  }

  @Test
  void everyUnreadableFileAndFolderIsNamedAtOnce() throws Exception {
    Fixtures.files(
        tmp.resolve("source"), "a.txt", "a", "b.txt", "b", "shut/c.txt", "c", "open/d.txt", "d");
    Shell.sh(tmp, "cd source; chmod 0 b.txt shut open/d.txt");
    asOrdinaryUser("failed.json", "ingest", "source", "--json");
    assertThat(read("failed.json").problems().get(0))
        .contains("b.txt: permission denied", "d.txt: permission denied")
        .doesNotContain("a.txt");
    Shell.sh(tmp, "cd source; chmod 700 b.txt shut open/d.txt");
    asOrdinaryUser("stored.json", "retry", read("failed.json").uuid(), "--json");
    assertRetried("shut: permission denied");
  }
}
