package org.serai.storage.erasure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.pipeline.Pipeline;
import org.serai.service.DeletionApprovals;
import org.serai.storage.TwoLocationsTest;
import org.serai.support.disk.Trees;
import org.serai.testing.ArchivesSpaceStandIn;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.S3Server;
import org.serai.testing.Shell;
import org.serai.transfer.Reingest;

/** Taking single files out of a stored AIP. */
class FileDeletionTest extends TwoLocationsTest {
  private static final String ALLOW = rights("objects/,donor,Disseminate,Allow,,,");

  /** A word that only the file to delete has. It stands beside a hit, so findings quote it. */
  private final String secret = "zanzibar" + UUID.randomUUID().toString().replaceAll("[^a-f]", "");

  private Path letters() throws IOException {
    return transfer(
        "keep.txt",
        "stays\n",
        "private/letter.txt",
        secret + " donor@example.org\n",
        "metadata/rights.csv",
        ALLOW,
        "metadata/metadata.csv",
        "filename,dc.title\nobjects/private/letter.txt,A letter\n");
  }

  /** In every file, and in every file of an archive. */
  private List<String> placesWithSecret(Path... folders) throws Exception {
    return Shell.sh(
            tmp,
            "word=$1; shift; grep -rlia $word \"$@\" || true; find \"$@\" -name '*.7z' -exec 7z x -so {} ';' -o -name '*.tar.gz' -exec tar xOf {} ';' | grep -ia $word || true",
            Stream.concat(Stream.of(secret), Stream.of(folders)).toArray())
        .lines()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "7z-lzma", "tar-gzip"})
  void itLeavesEveryVersionReplicaAndTheDipWithItsCopiesAndItsText(String compression)
      throws Exception {
    policy(UPPER);
    Ingested aip =
        replicated(
            ingest(letters(), "aip-location=main examine-contents=yes compression=" + compression)
                .is("stored"));
    replicated(remake(aip, Reingest.Remake.ALL, Map.of()));
    String file = aip.uuidOf("letter.txt");
    Path[] everywhere = {
      main,
      second,
      aip.dip(),
      aip.path("report"),
      aip.path("archivesspace"),
      SITE.home().journal(),
      Path.of(SITE.home().journal() + "-wal")
    };
    assertThat(placesWithSecret(everywhere)).hasSizeGreaterThan(8);

    assertThat(
            succeeds(
                    "delete",
                    aip.uuid(),
                    "--file",
                    "private/letter.txt",
                    "--reason",
                    "The donor asked")
                .out())
        .contains("objects/private/letter.txt, with ", "1 file deleted");
    assertThat(placesWithSecret(everywhere)).isEmpty();
    assertThat(Shell.sh(tmp, "find main second \"$1\"", aip.dip())).doesNotContain(file, "letter");
    Ingested after = result(aip.uuid()).isSound();
    assertThat(version(after)).isEqualTo(2);
    assertThat(after.originals()).containsExactly("objects/keep.txt");
    assertThat(after.events("letter.txt", "deletion"))
        .filteredOn(event -> event.contains("The donor asked"))
        .hasSize(1);
    assertThat(after.published()).containsExactly("keep.txt");
    assertThat(after.json().path("open").asInt()).isEqualTo(1);
    assertThat(succeeds("verify", aip.uuid()).out()).contains("(2 replicas, 2 versions)");
    assertThat(fails("get", aip.uuid(), file, "--version", 1, "--to", tmp.resolve("out")))
        .contains("has no file");
    succeeds("delete", aip.uuid(), "--file", "private/letter.txt", "--reason", "The donor asked");

    Ingested next =
        reingest(aip, "metadata.csv", "filename,dc.title\nobjects/keep.txt,Kept\n").isSound();
    assertThat(next.events("letter.txt", "deletion"))
        .isEqualTo(after.events("letter.txt", "deletion"));
    replicated(next);
    Trees.delete(main);
    succeedsInNewHome("rebuild");
    assertThat(openInNewHome(aip)).containsExactly("objects/keep.txt");
    succeedsInNewHome("verify", "--repair");
  }

  @Test
  void theContainersThatStillHoldItAreNamedAndClosed() throws Exception {
    Path source = transfer("twin.txt", secret, "metadata/rights.csv", ALLOW);
    Files.write(
        source.resolve("box.zip"),
        Fixtures.zip(
            UTF_8,
            Map.of(
                "inner.zip",
                Fixtures.zip("letter.txt", secret),
                "other.txt",
                "other".getBytes(UTF_8))));
    Ingested aip = stored(source, "");
    Object[] command = {
      "delete", aip.uuid(), "--file", "objects/box.zip/inner.zip/letter.txt", "--reason", "By law"
    };
    Map<String, String> before = Fixtures.snapshot(aip.aip());
    assertThat(Shell.serai(HOME, ENVIRONMENT, "no\n", command).all())
        .contains(
            "objects/box.zip/inner.zip still holds it",
            "objects/box.zip still holds it",
            "objects/twin.txt in the AIP " + aip.uuid() + " has the same bytes",
            "Nothing was deleted");
    assertThat(Fixtures.snapshot(aip.aip())).isEqualTo(before);
    succeeds(command);
    assertThat(result(aip.uuid()).isSound().published())
        .containsExactlyInAnyOrder("twin.txt", "other.txt");
  }

  @Test
  void itStaysPendingWhileAReplicaIsAwayAndNoRepairBringsItBack() throws Exception {
    Ingested aip = stored(letters(), "examine-contents=yes");
    Shell.sh(
        aip.aip(), "echo X >data/objects/keep.txt; echo more >>data/objects/private/letter.txt");
    succeeds("verify", "--repair", aip.uuid());
    Files.move(second, tmp.resolve("away"));
    assertThat(fails("delete", aip.uuid(), "--file", "objects/private", "--reason", "By law"))
        .contains("not everywhere yet", "is its disk mounted?");
    assertThat(placesWithSecret(main, aip.dip())).isEmpty();
    assertThat(version(reingest(aip, "metadata.csv", "filename,dc.title\nobjects/keep.txt,Kept\n")))
        .isEqualTo(2);
    Files.move(tmp.resolve("away"), second);
    succeeds("verify", "--repair", aip.uuid());
    assertThat(placesWithSecret(main, second)).isEmpty();
    succeeds("delete", aip.uuid(), "--file", "objects/private", "--reason", "By law");
    assertThat(SITE.journal().erasures().find(aip.uuid())).isEmpty();
    assertThat(result(aip.uuid()).problems()).isEmpty();
  }

  @Test
  void itNeedsASecondAdministratorAndWithdrawsTheRecord() throws Exception {
    try (ArchivesSpaceStandIn server = new ArchivesSpaceStandIn()) {
      String prefix = UUID.randomUUID().toString();
      settings(
          server.settings()
              + "locations: {main: "
              + main
              + ", offsite: "
              + S3Server.running().location(prefix)
              + "}\nreplicas: [offsite]\n");
      Ingested aip =
          stored(
              transfer(
                  "objects/keep.txt",
                  "stays",
                  "objects/letter.txt",
                  secret,
                  "objects/access/letter.txt",
                  secret + " supplied",
                  "metadata/rights.csv",
                  ALLOW),
              "");
      PLATFORM.get(Pipeline.class).deliver(aip.uuid(), true);
      assertThat(result(aip.uuid()).json().path("publishedOnServer").asInt()).isEqualTo(2);
      SITE.deaccession().request(aip.uuid(), List.of("letter.txt"), "The donor asked", "first");
      DeletionApprovals approvals = PLATFORM.get(DeletionApprovals.class);
      assertThatThrownBy(() -> approvals.approve(aip.uuid(), "first"))
          .hasMessageContaining("another administrator");
      assertThat(placesWithSecret(S3Server.running().folder(prefix))).hasSize(2);
      assertThat(approvals.approve(aip.uuid(), "second")).isEmpty();
      assertThat(placesWithSecret(main, aip.dip(), S3Server.running().folder(prefix))).isEmpty();
      assertThat(result(aip.uuid()).is("stored").json().path("publishedOnServer").asInt())
          .isEqualTo(1);
      assertThat(SITE.deaccession().waiting())
          .noneMatch(each -> each.tombstone().uuid().equals(aip.uuid()));
      succeeds("verify", aip.uuid());
    }
  }

  @Test
  void aRequestThatMakesNoSenseChangesNothing() throws Exception {
    Ingested aip = stored(letters(), "normalize=none");
    Map<String, String> before = Fixtures.snapshot(aip.aip());
    assertThat(
            fails(
                "delete",
                aip.uuid(),
                "--reason",
                "x",
                "--file",
                "keep.txt",
                "objects/private/leter.txt"))
        .contains("did you mean");
    assertThat(fails("delete", aip.uuid(), "--reason", "x", "--file", "objects/"))
        .contains("delete the whole AIP instead");
    assertThat(fails("delete", aip.uuid(), "--reason", "x", "--file", "")).contains("no file");
    assertThat(
            succeeds("delete", aip.uuid(), "--reason", "x", "--dry-run", "--file", "keep.txt")
                .out())
        .contains("objects/keep.txt", "Nothing was deleted");
    assertThat(Fixtures.snapshot(aip.aip())).isEqualTo(before);
  }

  @Test
  void aFileThatWasValidatedLeavesAValidMets() throws Exception {
    Ingested aip = stored(Fixtures.SAMPLES.resolve("digitized"), "");
    assertThat(aip.events("ledger-001.tif", "validation")).isNotEmpty();
    succeeds("delete", aip.uuid(), "--file", "ledger-001.tif", "--reason", "By law");
    Ingested after = result(aip.uuid()).isSound();
    assertThat(after.originals()).doesNotContain("objects/ledger-001.tif");
    assertThat(after.events("ledger-001.tif", "validation"))
        .isNotEmpty()
        .allMatch(event -> event.endsWith("| "));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLocationThatIsPutBackFromBeforeLosesItAgain(boolean byRepair) throws Exception {
    Ingested aip = stored(letters(), "examine-contents=yes");
    Object[] deletion = {
      "delete", aip.uuid(), "--file", "private/letter.txt", "--reason", "By law"
    };
    Shell.sh(tmp, "cp -a second old");
    succeeds(deletion);
    Shell.sh(tmp, "rm -r second; mv old second");
    assertThat(placesWithSecret(second)).isNotEmpty();
    succeeds(byRepair ? new Object[] {"verify", "--repair", aip.uuid()} : deletion);
    assertThat(placesWithSecret(main, second)).isEmpty();
    succeeds("verify", aip.uuid());
  }
}
