package org.serai.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.support.disk.TreeState;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.FolderTest;
import org.serai.testing.Launched;
import org.serai.testing.S3Server;
import org.serai.testing.Shell;

/**
 * Kills the packaged program at random points of its work on the store, repeats the command, and
 * looks at what is left with other tools. It runs only with {@code -Dkills=200}.
 */
@EnabledIfSystemProperty(named = "kills", matches = "\\d+")
class KillsIT extends FolderTest {
  private static final String SECRET = "zanzibar";
  private static final String CHECK =
      """
      for bag in $(find "$@" -name bagit.txt -printf '%h\\n'); do (cd $bag; sha256sum --quiet --check *manifest-sha256.txt; echo bag); done
      for archive in $(find "$@" -name '*.7z' -not -path '*/.damaged/*'); do 7z t $archive >/dev/null; echo bag; done
      for step in $(find "$@" -path '*/.history/*' -type f); do [[ $step == *$(sha256sum <$step | cut -c1-64)* ]]; done
      """;

  private final SplittableRandom random = new SplittableRandom(Long.getLong("kills.seed", 1));
  private final String prefix = UUID.randomUUID().toString();
  private Path bucket;
  private String aip;

  /** What is set up, what is killed, and how many bags the three places must then have. */
  private record Work(String name, Setup setup, List<Object> command, int bags) {}

  private interface Setup {
    void run() throws Exception;
  }

  private Path site() {
    return tmp.resolve("site");
  }

  private Shell.Result serai(Object... arguments) {
    Shell.Result result = Shell.serai(site().resolve("home"), arguments);
    assertThat(result.code()).as("%s: %s", List.of(arguments), result.all()).isZero();
    return result;
  }

  private void settings(String replicas) throws IOException {
    Fixtures.files(
        site(),
        "home/serai.yaml",
        "locations: {main: %s, second: %s, offsite: %s}\nreplicas: [%s]\narchivesspace: {withhold-restricted: yes}\n"
            .formatted(
                site().resolve("main"),
                site().resolve("second"),
                S3Server.running().location(prefix),
                replicas));
  }

  private Path rights(String restriction) throws IOException {
    return Fixtures.files(
        tmp.resolve(restriction),
        "rights.csv",
        AipTest.rights("objects/,donor,Disseminate," + restriction + ",,,"));
  }

  private List<Work> works(String compression) throws IOException {
    String damage =
        compression.equals("none")
            ? "echo X | tee main/*/data/objects/keep.txt main/.history/*/00000001*; rm -r second/*/data/objects/letter.txt second/.versions \"$1\"/*/data/METS*"
            : "truncate -s -9 main/*.7z \"$1\"/*.7z; rm -r second/.versions";
    return List.of(
        new Work(
            "reingest",
            () -> {},
            List.of("reingest", aip, "--metadata", rights("Disallow"), "--normalize"),
            9),
        new Work(
            "replicate",
            () -> {
              settings("");
              serai("reingest", aip, "--metadata", rights("Disallow"));
              settings("second, offsite");
            },
            List.of("replicate"),
            9),
        new Work(
            "repair", () -> Shell.sh(site(), damage, bucket), List.of("verify", "--repair"), 6),
        new Work(
            "delete --file",
            () -> {},
            List.of("delete", aip, "--file", "letter.txt", "--reason", "By law"),
            6),
        new Work("delete", () -> {}, List.of("delete", aip, "--reason", "Returned"), 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "7z-copy"})
  void theSameCommandFinishesWhatAKillHasCutShort(String compression) throws Exception {
    bucket = S3Server.running().folder(prefix);
    settings("second, offsite");
    aip =
        serai(
                "ingest",
                transfer(
                    "objects/keep.txt",
                    "stays",
                    "objects/letter.txt",
                    SECRET,
                    "objects/access/letter.txt",
                    SECRET + " supplied"),
                "--set",
                "aip-location=main",
                "--set",
                "thumbnails=no",
                "--set",
                "compression=" + compression,
                "--json")
            .json()
            .path("uuid")
            .asText();
    serai("reingest", aip, "--metadata", rights("Allow"));
    save("stored");
    List<String> faults = new ArrayList<>();
    for (Work work : works(compression)) {
      load("stored");
      work.setup().run();
      save("ready");
      long window = run(work, Long.MAX_VALUE);
      for (int killed = 0; killed < Integer.getInteger("kills") / 10; ) {
        load("ready");
        long after = random.nextLong(window);
        long took = run(work, after);
        if (took >= 0) {
          window = Math.max(1, took);
          continue;
        }
        killed++;
        try {
          serai(work.command().toArray());
          check(work);
        } catch (AssertionError e) {
          faults.add(
              work.name() + ", killed after " + after + " of " + window + " ms: " + e.getMessage());
          System.out.println(faults.get(faults.size() - 1));
        }
      }
      System.out.println(
          "Killed "
              + work.name()
              + " with the compression "
              + compression
              + " within "
              + window
              + " ms");
    }
    assertThat(faults).isEmpty();
  }

  private void save(String name) throws Exception {
    Shell.sh(tmp, "rm -rf $1; mkdir $1; cp -a site $1/site; cp -a \"$2\" $1/bucket", name, bucket);
  }

  /**
   * This process keeps the home's file of locks open, and a folder of DIPs is told by its inode.
   */
  private void load(String name) throws Exception {
    Shell.sh(
        tmp,
        "find site -mindepth 1 ! -path site/home ! -path site/home/dips ! -name .locks -delete; rm -rf \"$2\"; cp -an $1/site/. site; cp -a $1/bucket \"$2\"",
        name,
        bucket);
  }

  /**
   * Counts from its first change to a store or to the work area. Returns how long it took, or -1 if
   * it was killed.
   */
  private long run(Work work, long millis) throws Exception {
    String before = state();
    ProcessBuilder builder =
        new ProcessBuilder(Launched.words(site().resolve("home"), work.command().toArray()))
            .redirectErrorStream(true)
            .redirectOutput(tmp.resolve("output").toFile());
    builder.environment().putAll(Launched.ENVIRONMENT);
    Process process = builder.start();
    try {
      while (state().equals(before) && !process.waitFor(10, TimeUnit.MILLISECONDS)) {
        Thread.onSpinWait();
      }
      long start = System.nanoTime();
      if (!process.waitFor(millis, TimeUnit.MILLISECONDS)) {
        process.destroyForcibly().waitFor();
        // A reingest that has shown its result is over, and the same command then asks for another.
        return Files.readString(tmp.resolve("output")).contains(": stored, ") ? millis : -1;
      }
      assertThat(process.exitValue()).as(Files.readString(tmp.resolve("output"))).isZero();
      return (System.nanoTime() - start) / 1_000_000;
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  private String state() {
    StringBuilder state = new StringBuilder();
    for (String folder : List.of("main", "second", "home/work", "home/dips")) {
      try {
        state.append(TreeState.of(site().resolve(folder)).fingerprint());
      } catch (IOException | UncheckedIOException inFlux) {
        state.append('?');
      }
    }
    return state.toString();
  }

  private void check(Work work) throws Exception {
    Object[] places = {site().resolve("main"), site().resolve("second"), bucket};
    assertThat(Shell.sh(tmp, CHECK, places).lines()).hasSize(work.bags());
    assertThat(
            Shell.sh(
                tmp,
                "find \"$@\" -type f '(' -path '*/.incoming-*' -o -path '*/.next-*' -o -path '*/.replaced-*' ')'",
                places))
        .isEmpty();
    String holders =
        Shell.sh(site(), "grep -rla " + SECRET + " main second home \"$1\" || true", bucket);
    assertThat(holders.isEmpty()).as(holders).isEqualTo(work.name().startsWith("delete"));
    if (work.bags() > 0) {
      assertThat(serai("verify").out()).contains("(3 replicas, " + work.bags() / 3 + " versions)");
      String rights = serai("rights", "show", aip, "--json").out();
      assertThat(rights.contains("\"open\":true")).as(rights).isEqualTo(work.bags() == 6);
      Shell.sh(site(), "rm -r main second home/journal.db*");
      serai("rebuild");
      assertThat(serai("rights", "show", aip, "--json").out()).isEqualTo(rights);
    }
  }
}
