package org.serai.archivesspace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.serai.job.TransferJob;
import org.serai.review.RightsReview;
import org.serai.service.DamageAlarm;
import org.serai.service.Downloads;
import org.serai.storage.holdings.ReadBack;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.S3Server;
import org.serai.transfer.Entry;
import org.serai.transfer.Reingest;
import org.serai.transfer.Use;

/**
 * Titles, thumbnails, rights statements and restricted copies, from the settings to the server and
 * the DIP.
 */
class ExtrasTest extends ServerTest {
  private static final String SEALED =
      "objects/b.png,donor,Disseminate,Disallow,2020-01-01,2090-12-31,Sealed";

  private Path pictures() throws Exception {
    return Fixtures.files(
        made("convert rose: a.png; convert logo: -resize 10% b.png"),
        "c.txt",
        "c\n",
        "access/c.md",
        "supplied\n",
        "metadata/rights.csv",
        rights(OPEN, SEALED, "objects/c.txt,donor,Disseminate,Conditional,,,"),
        "metadata/metadata.csv",
        "filename,dc.title,dc.date\nobjects/a.png,A <rose> & thorn,1921-03\n");
  }

  @Test
  void eachIsOffUntilItIsAskedForAndThenReachesTheObjectsThatExist() throws Exception {
    Ingested stored = delivered(attempt(ingest(pictures(), "archivesspace-parent=ref1")));
    assertThat(stored.record("a.png").toString())
        .doesNotContain("dates", "rights_statements", "representative");
    assertThat(stored.dip().resolve("restricted")).doesNotExist();

    configure(
        "  title: metadata\n  thumbnails: yes\n  thumbnail-prefix: https://small.example.org\n  rights-statements: yes\n");
    delivered(push(stored)).isSound();
    JsonNode rose = object("A &lt;rose&gt; &amp; thorn");
    assertThat(rose.at("/dates/0/begin").asText()).isEqualTo("1921-03");
    assertThat(rose.path("file_versions"))
        .map(version -> version.path("is_representative").asBoolean())
        .containsExactly(true, false);
    assertThat(rose.at("/file_versions/0/file_uri").asText())
        .isEqualTo("https://small.example.org/" + stored.uuidOf("a.png") + ".jpg");
    assertThat(rose.at("/file_versions/0/checksum").asText())
        .isEqualTo(Digests.sha256(stored.thumbnail("a.png")));
    assertThat(object("b.png").path("file_versions")).hasSize(1);
    assertThat(object("b.png").path("rights_statements"))
        .map(
            each ->
                each.path("other_rights_basis").asText()
                    + " "
                    + each.at("/acts/0/restriction").asText())
        .containsExactlyInAnyOrder("policy allow", "donor disallow");
    assertAtRest(stored);

    delivered(
        attempt(
            reingest(
                stored,
                "rights.csv",
                rights(
                    SEALED.replace("b.png", "a.png"),
                    "objects/b.png,policy,Disseminate,Allow,,,"))));
    rose = object("A &lt;rose&gt; &amp; thorn");
    assertThat(rose.path("file_versions")).hasSize(1);
    assertThat(rose.path("rights_statements")).singleElement().asString().contains("2090-12-31");
    assertThat(object("b.png").at("/file_versions/0/is_representative").asBoolean()).isTrue();
  }

  private static List<String> served(Ingested stored) throws IOException {
    List<String> owners = new ArrayList<>();
    for (String name : List.of("a.png", "b.png", "c.txt")) {
      String uuid = stored.uuidOf(name);
      SITE.locations()
          .open(stored.json().path("dip").asText())
          .eachFile(
              (path, content) -> {
                if (path.contains(uuid) && !path.startsWith("restricted/")) {
                  owners.add(Names.folder(path) + " " + name);
                }
              });
    }
    return owners;
  }

  @Test
  void restrictedCopiesLieOutsideTheServedFoldersAndMoveWithTheRights() throws Exception {
    configure("  withhold-restricted: yes\n");
    Path source = pictures();
    Ingested stored = ingest(source).holds(source);
    assertThat(served(stored)).containsExactlyInAnyOrder("objects a.png", "thumbnails a.png");
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(stored.dip().resolve("restricted"))))
        .isEqualTo("rwx------");
    TransferJob job = SITE.jobs().load(stored.uuid());
    Entry supplied =
        job.entries().copyOf(UUID.fromString(stored.uuidOf("c.txt")), Use.ACCESS).orElseThrow();
    ByteArrayOutputStream download = new ByteArrayOutputStream();
    new Downloads(
            SITE.journal(),
            SITE.jobs(),
            SITE.holdings(),
            SITE.fetcher(),
            null,
            null,
            new DamageAlarm(SITE.auditor()))
        .file(stored.uuid(), supplied.uuid().toString(), "")
        .body()
        .writeTo(download);
    assertThat(download.toString(UTF_8)).isEqualTo("supplied\n");
    assertThat(new ReadBack(SITE.locations()).objection(job, true)).isEmpty();

    Ingested second =
        reingest(stored, "rights.csv", rights("objects/b.png,policy,Disseminate,Allow,,,"))
            .holds(source);
    assertThat(served(second)).containsExactlyInAnyOrder("objects b.png", "thumbnails b.png");
    Ingested third = remake(stored, Reingest.Remake.ALL, Map.of()).holds(source);
    assertThat(served(third)).containsExactlyInAnyOrder("objects b.png", "thumbnails b.png");
    assertThat(Trees.children(third.dip().resolve("restricted/objects"))).hasSize(2);
    assertThat(third.findings("access-copy-lost")).isEmpty();

    configure("");
    PLATFORM.get(RightsReview.class).review(stored.uuid(), Optional.empty());
    assertThat(served(third)).as("a review serves nothing that is restricted").hasSize(2);
    push(stored);
    assertThat(served(third)).hasSize(6);
    assertThat(third.dip().resolve("restricted")).doesNotExist();
  }

  @Test
  void soTheyDoInABucket() throws Exception {

    configure(
        "  withhold-restricted: yes\nlocations:\n  web: "
            + S3Server.running().location("served")
            + "\n");
    Ingested stored = ingest(pictures(), "dip-location=web").is("stored");
    assertThat(served(stored)).containsExactlyInAnyOrder("objects a.png", "thumbnails a.png");
    reingest(stored, "rights.csv", rights("objects/c.txt,policy,Disseminate,Allow,,,"))
        .is("stored");
    assertThat(served(stored)).containsExactlyInAnyOrder("objects c.txt", "thumbnails c.txt");
    assertThat(new ReadBack(SITE.locations()).objection(SITE.jobs().load(stored.uuid()), true))
        .isEmpty();
    assertThat(SITE.deaccession().delete(stored.uuid(), "The bucket goes", "keeper")).isEmpty();
  }
}
