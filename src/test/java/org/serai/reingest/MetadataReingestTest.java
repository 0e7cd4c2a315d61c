package org.serai.reingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.journal.Page;
import org.serai.mets.PointerFile;
import org.serai.pipeline.Pipeline;
import org.serai.service.FileView;
import org.serai.service.FileViews;
import org.serai.service.ReingestRequests;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Trees;
import org.serai.testing.AipTest;
import org.serai.testing.ArchivesSpaceStandIn;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.transfer.Reingest;

/** New rights and descriptions for a stored AIP. */
class MetadataReingestTest extends AipTest {
  private static final String OPEN = "objects/,copyright,Disseminate,Allow,,,Free to read";
  private static final String CLOSED =
      "objects/a.txt,donor,Disseminate,Disallow,2020-01-01,2090-01-01,Sealed";

  private Path source() throws Exception {
    Path source =
        transfer(
            "a.txt",
            "a\n",
            "sub/b c.txt",
            "b\n",
            "access/a.md",
            "supplied\n",
            "metadata/rights.csv",
            rights(OPEN),
            "metadata/metadata.csv",
            "filename,dc.title,shelf\nobjects/a.txt,First,7\nobjects/sub,Folder,\n");
    Files.write(source.resolve("box.zip"), Fixtures.zip("inner.txt", "inner\n"));
    return source;
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "7z-bzip2", "tar-gzip"})
  void aNewVersionKeepsOriginalsEventsAndWhatItSupersedes(String compression) throws Exception {
    Path source = source();
    Ingested first = ingest(source, "compression=" + compression).holds(source);
    List<String> events = first.select("//p:event");
    List<String> files =
        first.select("//m:fileGrp[@USE = 'original']//@*[name() != 'ADMID' and name() != 'DMDID']");
    List<String> reports = first.select("//p:objectCharacteristicsExtension/*");
    String statement = first.of("a.txt", "//p:rightsStatementIdentifierValue").get(0);
    Shell.sh(tmp, "cp -r \"$1\" first", first.aip());

    Ingested second =
        reingest(
                first,
                "rights.csv",
                rights(OPEN, CLOSED),
                "metadata.csv",
                "filename,dc.title\nobjects/a.txt,Second\n")
            .holds(source);

    assertThat(version(second)).isEqualTo(2);
    assertThat(second.aip()).isEqualTo(first.aip());
    Shell.sh(tmp, "diff -r first \"$1\"", earlier(first.aip(), 1));
    assertThat(second.select("//p:event")).containsAll(events);
    assertThat(second.select("//p:objectCharacteristicsExtension/*")).containsAll(reports);
    assertThat(
            second.select(
                "//m:fileGrp[@USE = 'original']//@*[name() != 'ADMID' and name() != 'DMDID']"))
        .isEqualTo(files);
    assertThat(second.events("inner.txt", "reingestion"))
        .singleElement()
        .asString()
        .contains(
            "the donor wrote",
            "the rights of 1 file or folder changed",
            "the description of 2 files or folders changed");
    assertThat(
            second.of(
                "a.txt", "//p:event[p:eventType = 'reingestion']//p:linkingAgentIdentifierValue"))
        .contains("keeper");
    assertThat(
            second.of(
                "a.txt", "/m:rightsMD[@STATUS = 'superseded']//p:rightsStatementIdentifierValue"))
        .containsExactly(statement);
    assertThat(second.of("a.txt", "/m:rightsMD[@STATUS = 'current']//p:restriction"))
        .containsExactly("Allow", "Disallow");
    assertThat(second.select("//m:dmdSec[@STATUS = 'original-superseded']//dc:title"))
        .containsExactly("First", "Folder");
    assertThat(second.select("//m:dmdSec[@STATUS != 'original-superseded']//dc:title"))
        .containsExactly("Second");
    assertThat(second.findings("metadata-dropped"))
        .singleElement()
        .asString()
        .startsWith("objects/sub: ");
    assertThat(second.published()).containsExactlyInAnyOrder("b c.txt", "box.zip", "inner.txt");
    assertThat(second.accessCopy("a.txt")).hasContent("supplied\n");
    assertThat(second.dip().resolve("METS." + first.uuid() + ".xml")).content().contains("Sealed");
    succeeds("verify", first.uuid());
  }

  @Test
  void anUncompressedAipOnAnotherDiskIsNeitherCopiedNorFetched() throws Exception {
    Path other = Files.createTempDirectory(Path.of("/dev/shm"), "serai");
    try {
      settings("locations: {vault: " + other + "}");
      Ingested first = ingest(transfer("a.txt", "a"), "aip-location=vault");
      Object original = Files.getAttribute(first.data().resolve("objects/a.txt"), "unix:ino");
      Object access = Files.getAttribute(first.accessCopy("a.txt"), "unix:ino");
      SITE.reingests()
          .submit(
              first.uuid(),
              new ReingestRequests.Wish(
                  "",
                  "",
                  Reingest.Metadata.ALL,
                  transfer("rights.csv", rights(OPEN)),
                  Reingest.Remake.NONE,
                  "",
                  Map.of("store-aip", "ask")));
      Ingested waiting = run(first.uuid());
      assertThat(Fixtures.snapshot(SITE.jobs().load(first.uuid()).area().root()).keySet())
          .noneMatch(path -> path.endsWith("a.txt"));
      assertThat(SITE.transfers().holdings(first.uuid().toString(), Page.ALL)).hasSize(1);
      succeeds("verify", first.uuid());
      Ingested second = decide(waiting, "yes").isSound();
      assertThat(Files.getAttribute(second.data().resolve("objects/a.txt"), "unix:ino"))
          .isEqualTo(original);
      assertThat(Files.getAttribute(second.accessCopy("a.txt"), "unix:ino")).isEqualTo(access);
    } finally {
      Trees.delete(other);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rights.csv|objects/a.tx,donor,Disseminate,Allow,,,|did you mean",
        "rights.csv|objects/a.txt,whim,Disseminate,Allow,,,|whim",
        "Rights (1).csv|objects/a.txt,donor,Disseminate,Disallow,,,|looks like rights"
      })
  void whatIntakeWouldRefuseLeavesTheAipAndItsRecordAsTheyWere(
      String name, String row, String cause) throws Exception {
    Ingested first = ingest(source());
    Map<String, String> before = Fixtures.snapshot(first.aip());
    List<FileView> files = new FileViews(SITE.jobs()).page(first.uuid(), "", "", Page.ALL);
    Path folder =
        transfer(name, rights(row), "metadata.csv", "filename,dc.title\nobjects/a.txt,Lost\n");
    assertThat(fails("reingest", first.uuid(), "--metadata", folder, "--dry-run"))
        .contains("would be rejected", cause);
    assertThat(fails("reingest", first.uuid(), "--metadata", folder, "--json"))
        .contains("\"status\":\"rejected\"", cause);
    assertThat(Fixtures.snapshot(first.aip())).isEqualTo(before);
    assertThat(version(result(first.uuid()))).isEqualTo(1);
    assertThat(new FileViews(SITE.jobs()).page(first.uuid(), "", "", Page.ALL)).isEqualTo(files);
    Ingested second = reingest(first, "rights.csv", rights(CLOSED)).isSound();
    assertThat(second.select("//dc:title")).containsExactly("First", "Folder");
    assertThat(second.problems()).allMatch(problem -> problem.contains("metadata-dropped"));
    assertThat(second.published()).isEmpty();
  }

  @Test
  void aDryRunTellsWhatWouldBePublishedAndChangesNothing() throws Exception {
    Ingested first = ingest(source());
    assertThat(
            succeeds(
                    "reingest",
                    first.uuid(),
                    "--metadata",
                    transfer("metadata/rights.csv", rights(CLOSED)),
                    "--only-named",
                    "--dry-run")
                .out())
        .contains("3 would be published, 1 restricted");
    assertThat(result(first.uuid()).json()).isEqualTo(first.json());
    assertThat(reingest(first, "metadata.csv", "filename,dc.title\nobjects,T\n").published())
        .hasSize(4);
  }

  @Test
  void aRestrictionInsideAPackageClosesThePackageAndOthersKeepTheirRights() throws Exception {
    Ingested second =
        reingest(
                ingest(source()),
                Reingest.Metadata.ADDED,
                "rights.csv",
                rights("objects/box.zip/inner.txt,donor,Disseminate,Disallow,,,"))
            .isSound();
    assertThat(second.published()).containsExactlyInAnyOrder("a.txt", "b c.txt");
    assertThat(second.select("//m:rightsMD[@STATUS = 'superseded']")).isEmpty();
  }

  @Test
  void newRightsSettleTheDoubtAboutUnreadOnesAndADescriptionDoesNot() throws Exception {
    Ingested first =
        ingest(
            transfer(
                "a.txt",
                "a",
                "metadata/rights.csv",
                rights(OPEN),
                "metadata/rights (2).csv",
                rights(CLOSED)),
            NO_COPIES);
    assertThat(reingest(first, "metadata.csv", "filename,dc.title\nobjects,T\n").published())
        .isEmpty();
    assertThat(reingest(first, "rights.csv", rights(OPEN)).isSound().published())
        .containsExactly("a.txt");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "printf X >data/objects/a.txt",
        "printf X >>data/METS*",
        "rm data/logs/report.txt",
        "touch data/objects/extra"
      })
  void aDamagedAipIsNotPassedOnAsSound(String damage) throws Exception {
    settings("locations: {second: " + tmp.resolve("second") + "}\nreplicas: second");
    Ingested first = ingest(transfer("a.txt", "a"), NO_COPIES);
    succeeds("replicate", first.uuid());
    Shell.sh(first.aip(), damage);
    assertThat(reingest(first, "rights.csv", rights(OPEN)).is("error").problems().get(0))
        .contains("verify --repair");
    assertThat(earlier(first.aip(), 1)).doesNotExist();
    succeeds("verify", "--repair", first.uuid());
    assertThat(version(run(first.uuid()).isSound().hasNoEventTwice())).isEqualTo(2);
  }

  /** As after a kill between the renames and the journal's word on them. */
  @Test
  void aVersionThatHasItsPlaceButIsNotYetRecordedIsFinishedAndNeverUndone() throws Exception {
    Ingested first = ingest(transfer("a.txt", "a"), NO_COPIES + " compression=tar-gzip");
    Path pointer = PointerFile.of(SITE.home(), first.uuid());
    Shell.sh(tmp, "rm \"$1\"; mkdir -p \"$1/in the way\"", pointer);
    reingest(first, "rights.csv", rights(OPEN)).is("error");
    assertThat(earlier(first.aip(), 1)).exists();
    succeeds("verify", "--repair", first.uuid());
    assertThatThrownBy(() -> SITE.reingests().abandon(first.uuid(), ""))
        .hasMessageContaining("run serai retry");
    Trees.delete(pointer);
    assertThat(version(run(first.uuid()).isSound())).isEqualTo(2);
    assertThat(pointer).content().contains(Digests.sha256(first.aip()));
    succeeds("verify", first.uuid());
  }

  @Test
  void recordsOnTheServerFollowTheRightsAndKeepWhatArchivistsAdded() throws Exception {
    try (ArchivesSpaceStandIn server = new ArchivesSpaceStandIn()) {
      settings(server.settings());
      Ingested aip =
          ingest(
              transfer("a.txt", "a", "b.txt", "b", "metadata/rights.csv", rights(OPEN)),
              "thumbnails=no");
      PLATFORM.get(Pipeline.class).deliver(aip.uuid(), true);
      Function<String, ObjectNode> object =
          title ->
              server.all("digital_objects").stream()
                  .filter(each -> each.path("title").asText().equals(title))
                  .findFirst()
                  .orElseThrow();
      object
          .apply("a.txt")
          .withArray("notes")
          .addObject()
          .put("jsonmodel_type", "note_digital_object")
          .put("type", "accessrestrict")
          .putArray("content")
          .add("Ask at the desk");
      object.apply("b.txt").put("publish", false);
      succeeds(
          "reingest",
          aip.uuid(),
          "--metadata",
          transfer("rights.csv", rights(CLOSED)),
          "--only-named");
      assertThat(server.all("digital_objects"))
          .hasSize(2)
          .noneMatch(each -> each.path("publish").asBoolean());
      assertThat(object.apply("a.txt").at("/file_versions/0/publish").asBoolean(true)).isFalse();
      assertThat(Ingested.notes(object.apply("a.txt"), "accessrestrict"))
          .containsExactly("Ask at the desk", "Sealed");
      reingest(aip, "rights.csv", rights(OPEN));
      PLATFORM.get(Pipeline.class).deliver(aip.uuid(), true);
      assertThat(server.all("digital_objects"))
          .filteredOn(each -> each.path("publish").asBoolean())
          .containsExactly(object.apply("a.txt"));
    }
  }
}
