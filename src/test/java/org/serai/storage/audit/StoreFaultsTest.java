package org.serai.storage.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.finding.Conflict;
import org.serai.journal.Page;
import org.serai.mets.PointerFile;
import org.serai.service.Catalogue;
import org.serai.service.DamageAlarm;
import org.serai.service.Downloads;
import org.serai.service.ReingestRequests;
import org.serai.storage.TwoLocationsTest;
import org.serai.storage.location.Mounts;
import org.serai.storage.location.PackageName;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.S3Server;
import org.serai.testing.Shell;
import org.serai.transfer.Reingest;

/** Damage and interruptions in the store, and what rebuild, replicate and repair make of them. */
class StoreFaultsTest extends TwoLocationsTest {
  private static final String EMBARGO = rights("objects/,donor,Disseminate,Allow,2090-01-01,,");

  private Ingested embargoed(String choices) throws IOException {
    return stored(
        transfer("a.txt", "a", "b.txt", "b", "metadata/rights.csv", EMBARGO),
        "normalize=none " + choices);
  }

  private Ingested described(Ingested aip, String title) throws IOException {
    return reingest(aip, "metadata.csv", "filename,dc.title\nobjects/a.txt," + title + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sed -i s/2090/2010/|true",
        "sed -i s/2090/2010/|false",
        "sed -i s/ca978112/ca978113/|false",
        "truncate -s 900|false"
      })
  void aRebuildReadsOnlyAMetsThatItHasVerified(String damage, boolean withHistory)
      throws Exception {
    Ingested aip = embargoed("");
    Map<String, String> sound = Fixtures.snapshot(aip.aip());
    Shell.sh(
        aip.aip(),
        damage + " data/METS*" + (withHistory ? "" : "; rm -r ../.history ../../second/.history"));
    assertThat(succeedsInNewHome("rebuild")).contains("Entered " + aip.aip());
    assertThat(succeedsInNewHome("rights", "show", aip.uuid()))
        .contains("2090-01-01")
        .doesNotContain("2010");
    assertThat(succeedsInNewHome("verify", "--repair")).contains("restored data/METS");
    assertThat(Fixtures.snapshot(aip.aip())).isEqualTo(sound);
  }

  @Test
  void withNoHistoryAndNoSoundMetsAnAipIsNotEntered() throws Exception {
    Ingested aip = embargoed("");
    Shell.sh(tmp, "sed -i s/2090/2010/ */*/data/METS*; rm -r main/.history second/.history");
    Shell.Result result = inNewHome("rebuild");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err()).contains("its METS does not agree with its manifest in any replica");
    assertThat(openInNewHome(aip)).isEmpty();
  }

  @Test
  void replicasThatAreEachDamagedMendEachOtherAfterARebuildFromThePackages() throws Exception {
    Ingested aip = embargoed("");
    Shell.sh(
        tmp,
        "echo X | tee main/*/data/objects/a.txt second/*/data/objects/b.txt; rm -r main/.history second/.history");
    succeedsInNewHome("rebuild");
    assertThat(
            Path.of(succeedsInNewHome("get", aip.uuid(), "--to", tmp.resolve("out")).strip())
                .resolve("data/objects/b.txt"))
        .hasContent("b");
    succeedsInNewHome("verify", "--repair");
    aip.isSound();
  }

  @Test
  void onePlaceNeverCountsTwice() throws Exception {
    Ingested aip = embargoed("");
    Map<String, String> sound = Fixtures.snapshot(aip.aip());
    Trees.delete(main);
    succeedsInNewHome("rebuild");
    assertThat(succeedsInNewHome("status", aip.uuid()))
        .contains("second: missing (the primary replica lies there");
    assertThat(inNewHome("verify").code()).isEqualTo(1);
    assertThat(succeedsInNewHome("replicate")).contains("1 copied");
    assertThat(succeedsInNewHome("verify")).contains("ok      " + aip.aip() + " (2 replicas)");
    assertThat(Fixtures.snapshot(aip.aip())).isEqualTo(sound);

    Ingested alone = ingest(transfer("a.txt", "a"), NO_COPIES + " aip-location=second");
    assertThat(fails("replicate", alone.uuid())).contains("name another location under replicas");
    assertThat(result(alone.uuid()).json().at("/replicas/0/status").asText()).isEqualTo("missing");
  }

  /**
   * The first is killed while it writes the new version, and the second while it sets the old one
   * aside.
   */
  @ParameterizedTest
  @CsvSource({
    "none, true, replicate",
    "none, false, replicate",
    "7z-copy, true, replicate",
    "none, true, verify --repair",
    "7z-copy, false, verify --repair"
  })
  void aReplacementInABucketThatWasCutShortGoesOnByItself(
      String compression, boolean noted, String command) throws Exception {
    String prefix = UUID.randomUUID().toString();
    S3Server server = S3Server.running();
    settings(
        "locations: {main: "
            + main
            + ", offsite: "
            + server.location(prefix)
            + "}\nreplicas: [offsite]");
    Ingested aip = embargoed("compression=" + compression);
    described(aip, "New");
    String name = aip.aip().getFileName().toString();
    server.change(
        prefix,
        "mkdir -p \"$2\"; cp -r \"$1\" \"$2\"; "
            + (noted
                ? "printf %s \"$2/$1\" >\".incoming-$1\"; find \"$1\" -type f ! -name a.txt -exec truncate -s 9 {} +"
                : "find \"$2\" -name 'METS*' -delete"),
        name,
        PackageName.of(name).orElseThrow().version(1));
    assertThat(
            succeeds(Stream.concat(Stream.of(command.split(" ")), Stream.of(aip.uuid())).toArray())
                .out())
        .doesNotContain("FAILED");
    assertThat(succeeds("verify", aip.uuid()).out()).contains("(2 replicas, 2 versions)");
    assertThat(Fixtures.snapshot(server.folder(prefix)).keySet())
        .noneMatch(key -> key.matches("\\.(incoming|damaged).*"));
  }

  @Test
  void aRepairTakesAFileFromAnyVersionAndFromAnyPath() throws Exception {
    Ingested aip =
        replicated(
            described(
                stored(transfer("a.txt", "a", "b.txt", "same", "c.txt", "same"), "normalize=none"),
                "New"));
    Shell.sh(
        tmp,
        "rm {main,second}/*/data/objects/{a,b}.txt {main,second}/.versions/*/v1/*/data/objects/b.txt");
    assertThat(
            Path.of(
                succeeds("get", aip.uuid(), "objects/a.txt", "--to", tmp.resolve("out"))
                    .out()
                    .strip()))
        .hasContent("a");
    succeeds("verify", "--repair", aip.uuid());
    aip.isSound();
  }

  @Test
  void aPrimaryReplicaFromAnOldBackupIsGivenTheNewestVersion() throws Exception {
    Ingested aip = embargoed("");
    Shell.sh(tmp, "cp -a main old");
    replicated(described(aip, "New"));
    Shell.sh(tmp, "rm -r main; mv old main");
    assertThat(fails("verify", aip.uuid())).contains("  behind: it still has version 1");
    assertThat(succeeds("verify", "--repair", aip.uuid()).out())
        .contains("(2 replicas, 2 versions)");
    assertThat(result(aip.uuid()).select("//dc:title")).containsExactly("New");
  }

  @ParameterizedTest
  @ValueSource(strings = {"echo junk >", "rm "})
  void aPointerFileIsReportedAloneAndWrittenAgain(String damage) throws Exception {
    Ingested aip = embargoed("compression=tar-gzip");
    Path pointer = PointerFile.of(SITE.home(), aip.uuid());
    Shell.sh(tmp, damage + "\"$1\"", pointer);
    JsonNode audit = serai("verify", aip.uuid(), "--json").json();
    assertThat(audit.path("faults")).singleElement().asString().contains("pointer");
    assertThat(audit.path("copies").findValues("faults")).hasSize(2).allMatch(JsonNode::isEmpty);
    succeeds("verify", "--repair", aip.uuid());
    assertThat(pointer).content().contains(Digests.sha256(aip.aip()), ">compression<");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sed -i '1s/^./X/' main/*/manifest-sha256.txt; rm second/*/manifest-sha256.txt",
        "sed -i s/report/repart/ {main,second}/*/manifest-sha256.txt",
        "rm {main,second}/*/{tag,}manifest-sha256.txt"
      })
  void aManifestThatIsSoundNowhereIsMadeAgainFromTheFiles(String damage) throws Exception {
    Ingested aip =
        replicated(
            ingest(
                transfer("a b/x.txt", "x", "a b.txt", "y", "a b-c.txt", "z"), "aip-location=main"));
    Map<String, String> sound = Fixtures.snapshot(aip.aip());
    Shell.sh(tmp, damage);
    assertThat(succeeds("verify", "--repair", aip.uuid()).out())
        .contains("made manifest-sha256.txt again from the files");
    assertThat(Fixtures.snapshot(aip.aip()))
        .isEqualTo(sound)
        .isEqualTo(Fixtures.snapshot(replicaOf(aip)));
  }

  @Test
  void aReingestKeepsThePlaceAndTheDateOfStoringAndWithNoChangeMakesNoVersion() throws Exception {
    Ingested aip = embargoed("");
    Supplier<Instant> stored =
        () ->
            new Catalogue(SITE.journal(), SITE.holdings(), SITE.auditor(), SITE.policies())
                .find(aip.uuid().toString(), Page.ALL)
                .get(0)
                .stored();
    Instant first = stored.get();
    assertThat(version(described(aip, "New"))).isEqualTo(2);
    assertThat(aip.data().resolve("logs/report.txt")).content().contains("aip-location: main");
    assertThat(stored.get()).isEqualTo(first);
    Map<String, String> bag = Fixtures.snapshot(aip.aip());
    assertThat(version(described(aip, "New"))).isEqualTo(2);
    assertThat(
            succeeds("reingest", aip.uuid(), "--metadata", transfer("rights.csv", EMBARGO)).out())
        .contains("changed nothing", "Version 2 stands");
    assertThat(Fixtures.snapshot(aip.aip())).isEqualTo(bag);
    assertThat(version(reingest(aip, "rights.csv", EMBARGO, "letter.txt", "From the donor")))
        .isEqualTo(3);
  }

  @Test
  void aCommandThatWasKilledAfterItsVersionWasStoredMakesNoOtherWhenItIsRepeated()
      throws Exception {
    Ingested aip = stored(transfer("a.txt", "a"), "");
    SITE.reingests()
        .submit(
            aip.uuid(),
            ReingestRequests.Wish.forCopies("keeper", "", Reingest.Remake.ALL, "", Map.of()));
    SITE.reingests().awaitTelling(aip.uuid());
    run(aip.uuid());
    JsonNode repeated = succeeds("reingest", aip.uuid(), "--normalize", "--json").json();
    assertThat(repeated.path("version").asInt()).isEqualTo(2);
    assertThat(repeated.at("/replicas/0/status").asText()).isEqualTo("stored");
    assertThat(
            succeeds("reingest", aip.uuid(), "--normalize", "--json")
                .json()
                .path("version")
                .asInt())
        .isEqualTo(3);
  }

  @Test
  void everyDownloadIsVerifiedAndTurnsToASoundReplica() throws Exception {
    Ingested aip = stored(transfer("a.txt", "a"), "");
    Downloads downloads =
        new Downloads(
            SITE.journal(),
            SITE.jobs(),
            SITE.holdings(),
            SITE.fetcher(),
            null,
            null,
            new DamageAlarm(SITE.auditor()));
    Map<String, String> bag = Fixtures.snapshot(aip.aip());
    Map<String, String> dip = Fixtures.snapshot(aip.dip());
    String file = aip.uuidOf("a.txt");
    Shell.sh(
        tmp, "echo X | tee main/*/data/{objects/a.txt,METS*} \"$1\"/{objects/*,METS*}", aip.dip());
    assertThat(save(downloads.file(aip.uuid(), file, ""))).hasContent("a");
    assertThat(Digests.sha256(save(downloads.of(aip.uuid(), "mets", "", ""))))
        .isEqualTo(bag.get("data/METS." + aip.uuid() + ".xml"));
    Shell.sh(tmp, "unzip -qd aip \"$1\"", save(downloads.of(aip.uuid(), "aip", "", "")));
    Shell.sh(tmp, "unzip -qd dip \"$1\"", save(downloads.of(aip.uuid(), "dip", "", "")));
    assertThat(Fixtures.snapshot(Trees.children(tmp.resolve("aip")).get(0))).isEqualTo(bag);
    assertThat(Fixtures.snapshot(Trees.children(tmp.resolve("dip")).get(0))).isEqualTo(dip);

    Shell.sh(tmp, "echo X | tee second/*/data/objects/a.txt");
    assertThatThrownBy(() -> downloads.file(aip.uuid(), file, ""))
        .isInstanceOf(Conflict.class)
        .hasMessageContaining("serai verify");
    assertThatThrownBy(() -> downloads.of(aip.uuid(), "aip", "", ""))
        .isInstanceOf(Conflict.class)
        .hasMessageContaining("a.txt");
  }

  private Path save(Downloads.Download download) throws IOException {
    try (OutputStream out = Files.newOutputStream(tmp.resolve("download"))) {
      download.body().writeTo(out);
    }
    return tmp.resolve("download");
  }

  @Test
  void whoeverAsksForADeletedAipHearsSo() throws Exception {
    Ingested aip = embargoed("");
    succeeds("delete", aip.uuid(), "--reason", "Returned");
    assertThatThrownBy(
            () -> SITE.fetcher().whole(aip.uuid(), OptionalInt.empty(), tmp.resolve("out")))
        .hasMessageContaining("was deleted")
        .hasMessageContaining("Returned");
    assertThat(Fixtures.snapshot(second).keySet())
        .containsExactlyInAnyOrder(Mounts.MARK, ".deleted/" + aip.uuid() + ".json");
  }

  @Test
  void anAipWithNoManifestAtAllIsEnteredButOpensNothing() throws Exception {
    Ingested aip = embargoed("");
    Shell.sh(
        tmp,
        "sed -i s/2090/2010/ */*/data/METS*; rm -r {main,second}/{.history,*/manifest-sha256.txt}");
    succeedsInNewHome("rebuild");
    assertThat(succeedsInNewHome("rights", "show", aip.uuid())).contains("objects/a.txt");
    assertThat(openInNewHome(aip)).isEmpty();
  }
}
