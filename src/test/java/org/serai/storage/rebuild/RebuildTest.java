package org.serai.storage.rebuild;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.app.Site;
import org.serai.home.Home;
import org.serai.rights.RightsStatement;
import org.serai.service.FileView;
import org.serai.service.FileViews;
import org.serai.storage.location.PackageName;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.S3Server;
import org.serai.testing.Shell;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Description;
import org.serai.transfer.Event;
import org.serai.transfer.Reingest;

/** A home made anew from a store: Serai's own, or Archivematica's. */
class RebuildTest extends AipTest {
  private Shell.Result inNewHome(Object... arguments) {
    return Shell.serai(tmp.resolve("home"), arguments);
  }

  private Ingested reingested(Object uuid, Object... options) {
    return new Ingested(
        inNewHome(
                Stream.concat(Stream.of("reingest", uuid, "--json"), Stream.of(options)).toArray())
            .json());
  }

  /** Each section's text, by the file that it is about. */
  private static List<String> said(Ingested aip) throws IOException {
    return aip.select(
        "//m:techMD | //m:rightsMD | //m:sourceMD | //p:event | //m:dmdSec | //m:div/@LABEL | //m:FLocat/@xlink:href | //m:file/@GROUPID | //@STATUS[. = 'superseded']");
  }

  @Test
  void allThatTheMetsSaysSurvivesTheLossOfTheHome() throws Exception {
    policy(UPPER);
    S3Server server = S3Server.running();
    String location =
        "locations: {offsite: " + server.location(tmp.getFileName().toString()) + "}\n";
    settings(location + "replicas: [offsite]");
    Path source =
        transfer(
            "a b.txt",
            "a\n",
            "é dir/c+d.txt",
            "c\n",
            "Thumbs.db",
            "x",
            "metadata/submissionDocumentation/deed.txt",
            "deed",
            "metadata/rights.csv",
            rights(
                "objects/,copyright,Disseminate,Allow,2001,OPEN,Free",
                "objects/é dir,donor,Disseminate,Disallow,,03/04/2090,Sealed"),
            "metadata/metadata.csv",
            "filename,dc.title,dcterms.isPartOf,Shelf mark\nobjects/é dir,Folder,Fonds,7\nobjects/a b.txt,First,,\n",
            "metadata/file_labels.csv",
            "a b.txt,A label\n",
            "metadata/identifiers.json",
            "[{\"file\": \"objects/a b.txt\", \"identifiers\": [{\"identifier\": \"x1\", \"identifierType\": \"local\"}]}]");
    Files.createDirectories(source.resolve("no files/empty one"));
    Files.write(source.resolve("box.zip"), Fixtures.zip("in/inner.txt", "inner\n"));
    Ingested aip = ingest(source, "directory-uuids=yes");
    reingest(
        aip,
        Reingest.Metadata.NAMED,
        "metadata.csv",
        "filename,dc.title\nobjects/a b.txt,Second\n");
    Ingested before = remake(aip, Reingest.Remake.ALL, Map.of()).isSound();
    succeeds("replicate", aip.uuid());

    server.change(tmp.getFileName().toString(), "rm -r .history");
    Fixtures.files(tmp.resolve("home"), "serai.yaml", location + "replicas: [default]");
    assertThat(inNewHome("rebuild").out()).contains("1 of 1");
    assertThat(inNewHome("replicate").out()).contains("1 copied");
    assertThat(inNewHome("verify").out())
        .contains("(2 replicas, 3 versions)", "1 verified, 0 failed");
    try (Site site =
        Site.open(
            Home.open(tmp.resolve("home")), ENVIRONMENT, Clock.system(ZoneId.systemDefault()))) {
      FileView.Detail file =
          new FileViews(site.jobs()).detail(aip.uuid(), before.uuidOf("a b.txt"));
      assertThat(file.description()).containsExactly(new Description.Field("dc.title", "Second"));
      assertThat(file.events())
          .map(Event::type)
          .contains("ingestion", "normalization", "reingestion");
      assertThat(file.rights())
          .isEqualTo(
              new FileViews(SITE.jobs())
                  .detail(aip.uuid(), before.uuidOf("a b.txt")).rights().stream()
                      .map(RebuildTest::asRecorded)
                      .toList());
      assertThat(site.aips().life(aip.uuid()).storage().versions())
          .map(AipVersion::by)
          .containsExactly("", "keeper", "keeper");
    }
    ObjectNode json =
        reingested(
                aip.uuid(),
                "--metadata",
                transfer(
                    "rights.csv",
                    rights("objects/box.zip/in/inner.txt,donor,Disseminate,Disallow,,,"),
                    "file_labels.csv",
                    "a b.txt,A label\n"),
                "--only-named")
            .json()
            .deepCopy();
    Ingested after =
        new Ingested(
                json.put(
                    "aip", tmp.resolve("home/aips").resolve(before.aip().getFileName()).toString()))
            .isSound();
    assertThat(version(after)).isEqualTo(4);
    assertThat(after.problems()).isEmpty();
    assertThat(after.published()).containsExactly("a b.txt");
    assertThat(said(after)).containsAll(said(before));
  }

  /** PREMIS needs a copyright's status. */
  private static RightsStatement asRecorded(RightsStatement row) {
    return new RightsStatement(
        row.basis(),
        "unknown",
        row.jurisdiction(),
        row.determined(),
        row.terms(),
        row.citation(),
        row.note(),
        row.applicable(),
        row.documentation(),
        row.grant());
  }

  @Test
  void whatWasHeldBackStaysClosedAndASuppliedAccessCopySurvives() throws Exception {
    Ingested aip =
        ingest(
            transfer(
                "a.txt",
                "a",
                "access/a.md",
                "supplied",
                "metadata/rights.csv",
                rights("objects/,donor,Disseminate,Allow,,,"),
                "metadata/rights (2).csv",
                rights("objects/,donor,Disseminate,Disallow,,,")));
    assertThat(aip.data().resolve("logs/access.jsonl"))
        .content()
        .endsWith(
            "{\"file\":\""
                + aip.uuidOf("a.txt")
                + "\",\"name\":\"objects/a.txt\",\"kind\":\"hold\",\"value\":\"UNREAD_RIGHTS\"}\n");
    Trees.copy(aip.aip(), tmp.resolve("home/aips").resolve(aip.aip().getFileName()));
    Trees.copy(aip.dip(), tmp.resolve("home/dips").resolve(aip.aip().getFileName()));
    Ingested after = reingested(aip.uuid(), "--normalize").isSound();
    assertThat(after.published()).isEmpty();
    assertThat(after.accessCopy("a.txt")).hasContent("supplied");
    assertThat(after.data().resolve("logs/access.jsonl")).content().contains("UNREAD_RIGHTS");
  }

  @Test
  void aFileChangedWithItsManifestIsCaughtByTheMets() throws Exception {
    Ingested aip = ingest(transfer("a.txt", "a"), NO_COPIES);
    Path copy = tmp.resolve("home/aips").resolve(aip.aip().getFileName());
    Trees.copy(aip.aip(), copy);
    Shell.sh(
        copy,
        "echo b >data/objects/a.txt; find data -type f | xargs sha256sum >manifest-sha256.txt; sha256sum bag*.txt manifest-sha256.txt >tagmanifest-sha256.txt");
    inNewHome("rebuild");
    assertThat(inNewHome("verify").out()).contains("changed: data/objects/a.txt", "1 failed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"verify", "rebuild"})
  void nothingIsNoSuccessAndWhatIsUnknownIsNamed(String command) throws Exception {
    Fixtures.files(tmp.resolve("home/aips"), "7ee6/ef41/a.zip", "", "notes.txt", "");
    Shell.Result result = inNewHome(command);
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err())
        .contains("no AIP was found", "package: " + tmp.resolve("home/aips/7ee6"), "notes.txt");
  }

  @ParameterizedTest
  @CsvSource({"sha256, .7z", "md5, ''"})
  void anAipOfArchivematicasIsVerifiedEnteredAndReingested(String algorithm, String suffix)
      throws Exception {
    Path mets = Fixtures.REFERENCE.resolve("data/archivematica/METS-1.15.xml");
    Assumptions.assumeTrue(Files.exists(mets), "there is no reference data beside the checkout");
    Path aip =
        Path.of(
            Shell.sh(
                tmp,
                "/usr/bin/python3 \"$@\"",
                Fixtures.ROOT.resolve("src/test/resources/archivematica/make-aip.py"),
                mets,
                tmp.resolve("store"),
                algorithm,
                suffix));
    Fixtures.files(
        tmp.resolve("home"), "serai.yaml", "locations: {old: " + tmp.resolve("store") + "}");
    UUID uuid = PackageName.of(aip.getFileName().toString()).orElseThrow().uuid();
    Ingested before = new Ingested(Json.object().put("aip", aip.toString()));
    List<String> events = before.select("//p:event//*[not(*)]");
    List<String> reports = before.select("//p:objectCharacteristicsExtension/*");
    assertThat(inNewHome("verify").out()).contains("1 verified, 0 failed");
    assertThat(inNewHome("rebuild").out()).contains("1 of 1");
    assertThat(inNewHome("reingest", "--outdated", "--dry-run").out())
        .contains("not-compared", uuid.toString());

    Ingested second =
        reingested(
                uuid,
                "--metadata",
                transfer(
                    "rights.csv", rights("objects/Landing zone.jpg,donor,Disseminate,Allow,,,")))
            .isSound();
    assertThat(second.aip()).isEqualTo(aip);
    assertThat(second.problems()).isEmpty();
    assertThat(second.published()).containsExactly("Landing zone.jpg");
    assertThat(second.select("//dc:title")).containsExactly("Pictures with DublinCore");
    assertThat(second.select("//p:event//*[not(*)]")).containsAll(events);
    assertThat(second.select("//p:objectCharacteristicsExtension/*")).containsAll(reports);
    assertThat(
            second.of(
                "MARBLES.TGA",
                "//p:event[p:eventType = 'ingestion']//p:linkingAgentIdentifierValue"))
        .containsExactly("Archivematica-1.15.1", "AM qa/1.x SS qa/0x", "1");
    Ingested third = reingested(uuid, "--outdated").isSound();
    assertThat(third.uuidOf("MARBLES.TGA")).isEqualTo("f333c372-5cf6-4346-b342-ea40373d07d7");
    assertThat(third.accessCopy("Landing zone.jpg")).exists();
    assertThat(
            Path.of(
                inNewHome("get", uuid, "logs/versions/v1/METS." + uuid + ".xml", "--to", tmp)
                    .out()
                    .strip()))
        .content()
        .contains("Archivematica-1.15.1")
        .doesNotContain("Serai");
    assertThat(inNewHome("verify").out()).contains("(3 versions)", "1 verified, 0 failed");
    Shell.sh(
        tmp,
        "if [ -d \"$1\" ]; then rm \"$1\"/data/objects/*.TGA; else truncate -s -9 \"$1\"; fi",
        aip);
    assertThat(Shell.serai(tmp.resolve("third"), "verify", tmp.resolve("store")).out())
        .contains("1 verified, 1 failed");
  }
}
