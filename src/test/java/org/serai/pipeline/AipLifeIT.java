package org.serai.pipeline;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.serai.support.disk.Digests;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.S3Server;
import org.serai.testing.Shell;
import org.serai.testing.ShippedRoutes;

/** The packaged program is killed, or runs out of space, while it copies, mends and reingests. */
class AipLifeIT {
  private static final int FILES = 400;

  @TempDir Path tmp;
  private Path home;
  private Path source;
  private Ingested aip;
  private Map<String, String> first;

  private void store(int files) throws Exception {
    home = tmp.resolve("home");
    source = Fixtures.manyFiles(tmp.resolve("source"), files);
    aip =
        new Ingested(
            succeeds(
                    "ingest",
                    source,
                    "--set",
                    "normalize=none",
                    "--set",
                    "thumbnails=no",
                    "--set",
                    "identify=no",
                    "--json")
                .json());
    first = Fixtures.snapshot(aip.aip());
  }

  private Shell.Result succeeds(Object... arguments) {
    Shell.Result result = Shell.serai(home, arguments);
    assertThat(result.code()).as(result.all()).isZero();
    return result;
  }

  private void killOnce(Path appears, Object... command) throws IOException {
    try (Launched process = new Launched(home, Map.of(), command)) {
      await()
          .atMost(Launched.PATIENCE)
          .pollInterval(Duration.ofMillis(2))
          .pollInSameThread()
          .until(() -> Files.exists(appears) || !process.isAlive());
      assertThat(process.isAlive()).as(process.output()).isTrue();
    }
  }

  @Test
  void aReplicationAndARepairThatAreKilledGoOn() throws Exception {
    store(FILES);
    String name = aip.aip().getFileName().toString();
    S3Server server = S3Server.running();
    Path bucket = server.folder(aip.uuid().toString());
    Path second = tmp.resolve("second");
    Fixtures.files(
        home,
        "serai.yaml",
        "locations: {second: "
            + second
            + ", offsite: "
            + server.location(aip.uuid().toString())
            + "}\nreplicas: [second, offsite]");
    killOnce(second.resolve(".incoming-" + name), "replicate");
    assertThat(second.resolve(name)).doesNotExist();
    killOnce(bucket.resolve(name + "/data/objects"), "replicate");
    // The two are filled side by side, so the other one may have come any way.
    assertThat(Shell.serai(home, "verify").out())
        .contains("replica offsite: missing: the whole AIP")
        .doesNotContain("data/");
    succeeds("replicate");
    assertThat(succeeds("verify").out()).contains("(3 replicas)");
    assertThat(Fixtures.snapshot(bucket.resolve(name)))
        .isEqualTo(first)
        .isEqualTo(Fixtures.snapshot(second.resolve(name)));

    Shell.sh(aip.data(), "find objects -type f -exec sh -c 'printf X | tee \"$@\"' - {} +");
    killOnce(home.resolve("aips/.damaged"), "verify", "--repair");
    assertThat(Fixtures.snapshot(aip.aip())).isNotEqualTo(first);
    succeeds("verify", "--repair");
    assertThat(Fixtures.snapshot(aip.aip())).isEqualTo(first);
    assertThat(Fixtures.snapshot(home.resolve("aips/.damaged")).values())
        .hasSize(FILES)
        .containsOnly(Digests.sha256("X"));
  }

  @Test
  void aReingestThatIsKilledInEachStageLeavesOneWholeVersionAndGoesOn() throws Exception {
    store(20);
    List<String> stages =
        List.of(
            "reopen",
            "review",
            "normalize",
            "supersede",
            "describe-version",
            "package",
            "store",
            "publish");
    Path hold =
        Files.writeString(
            tmp.resolve("hold"), "if mkdir " + tmp + "/reached-$1; then sleep 600; fi");
    Fixtures.files(
        home,
        "routes/hold.yaml",
        stages.stream().map(stage -> ShippedRoutes.runningLast(stage, hold)).collect(joining()));
    Object[] command = {
      "reingest",
      aip.uuid(),
      "--normalize",
      "--metadata",
      Fixtures.files(
          tmp.resolve("new"),
          "rights.csv",
          Fixtures.RIGHTS_HEADER + "objects/,donor,Disseminate,Allow,,,\n"),
      "--json"
    };
    for (String stage : stages) {
      killOnce(tmp.resolve("reached-" + stage), command);
      assertThat(succeeds("verify").out()).contains("1 verified");
      assertThat(
              Fixtures.snapshot(
                  stages.indexOf(stage) < stages.indexOf("store")
                      ? aip.aip()
                      : home.resolve("aips/.versions/" + aip.aip().getFileName() + "/v1")
                          .resolve(aip.aip().getFileName())))
          .isEqualTo(first);
    }
    Ingested second = new Ingested(succeeds(command).json()).holds(source).hasNoEventTwice();
    assertThat(second.json().path("version").asInt()).isEqualTo(2);
    assertThat(second.published()).hasSize(20);
  }

  @Test
  void aFullDiskCostsNeitherAReplicaNorTheStoredVersion() throws Exception {
    Assumptions.assumeTrue(
        Shell.run(tmp, Map.of(), List.of("unshare", "-rm", "true")).code() == 0,
        "this system has no user namespaces");
    home =
        Fixtures.files(
            tmp.resolve("home"),
            "serai.yaml",
            "locations: {small: "
                + tmp.resolve("small")
                + ", tiny: "
                + tmp.resolve("tiny")
                + "}\nreplicas: [tiny]");
    Fixtures.files(tmp, "new/metadata.csv", "filename,dc.title\nobjects,New\n");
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
        serai() { "$0" "$@" --home home; }
        mkdir source small tiny; head -c 3M /dev/urandom >source/a
        mount -t tmpfs -o size=5m none small; mount -t tmpfs -o size=1m none tiny
        serai ingest source --set aip-location=small --json >first.json
        uuid=$(cut -d '"' -f 4 first.json)
        test -z "$(ls -A tiny)"
        cat /dev/zero >small/.serai-location || true
        if serai reingest $uuid --metadata new --json >failed.json; then exit 1; fi
        serai verify small/source-* | grep -v 'replica tiny' >verified || true
        : >small/.serai-location; mount -o remount,size=5m tiny
        serai retry $uuid --json >second.json
        serai verify
        """,
                Launched.LAUNCHER));
    assertThat(result.code()).as(result.all()).isZero();
    assertThat(result.out()).contains("(2 replicas, 2 versions)");
    assertThat(tmp.resolve("first.json"))
        .content()
        .contains("\"status\":\"stored\"", "\"status\":\"missing\"", "No space left");
    assertThat(tmp.resolve("failed.json"))
        .content()
        .contains("\"status\":\"error\"", "No space left");
    assertThat(tmp.resolve("verified")).content().contains("1 verified").doesNotContain("\n  ");
    assertThat(tmp.resolve("second.json"))
        .content()
        .contains("\"version\":2")
        .doesNotContain("missing");
  }
}
