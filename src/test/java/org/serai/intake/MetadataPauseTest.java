package org.serai.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;

/** Metadata and rights that are added after intake. */
class MetadataPauseTest extends SiteTest {
  @Test
  void thePauseTakesMetadataAndAsksAgainIfItIsAtFault() throws Exception {
    Path source = transfer("a.txt", "a");
    Files.write(source.resolve("box.zip"), Fixtures.zip("closed.txt", "b"));
    Ingested paused = ingest(source, NO_COPIES + " add-metadata=ask").is("waiting");
    Path inbox = SITE.home().work().resolve(paused.uuid() + "/add-metadata");
    Fixtures.files(
        inbox,
        "rights.csv",
        Fixtures.RIGHTS_HEADER + "b.txt,policy,Disseminate,Allow,,,\n",
        "metadata.csv",
        "filename,dc.title\na.txt,Added\n");
    Ingested again = decide(paused, "continue").is("waiting");
    assertThat(again.json().path("question").path("text").asText())
        .contains("rights.csv row 2: no file \"b.txt\"");
    Fixtures.files(
        inbox,
        "rights.csv",
        Fixtures.RIGHTS_HEADER
            + "objects,policy,Disseminate,Allow,,,\nbox.zip/closed.txt,donor,Disseminate,Disallow,,,\n");
    Ingested result = decide(again, "continue").holds(source);
    assertThat(result.select("//dc:title")).containsExactly("Added");
    assertThat(result.paths("metadata"))
        .containsExactly(
            "objects/metadata/added/metadata.csv", "objects/metadata/added/rights.csv");
    assertThat(result.published()).containsExactly("a.txt");
  }

  private static final String ALLOW =
      Fixtures.RIGHTS_HEADER + "objects/,policy,Disseminate,Allow,,,\n";
  private static final String CLOSE =
      Fixtures.RIGHTS_HEADER + "b.txt,donor,Disseminate,Disallow,,,\n";

  private static void add(Ingested waiting, String name, String text) throws IOException {
    Fixtures.files(SITE.home().work().resolve(waiting.uuid() + "/add-metadata"), name, text);
  }

  @Test
  void addedRightsSurviveWhenAFailedReadBackStartsTheTransferOver() throws Exception {
    Path source = transfer("a.txt", "a", "b.txt", "b", "metadata/rights.csv", ALLOW);
    Ingested paused = ingest(source, NO_COPIES + " add-metadata=ask");
    add(paused, "rights.csv", CLOSE);
    Files.writeString(SITE.jobs().load(paused.uuid()).area().file("objects/a.txt"), "damaged");
    assertThat(decide(paused, "continue").is("error").problems().get(0))
        .contains("did not read back");
    Ingested result = run(paused.uuid()).holds(source);
    assertThat(result.published()).containsExactly("a.txt");
    assertThat(result.data().resolve("objects/metadata/added/rights.csv")).hasContent(CLOSE);
  }

  @Test
  void rightsThatComeAfterThePauseBringItBack() throws Exception {
    Ingested storing =
        decide(
            ingest(
                transfer("a.txt", "a", "b.txt", "b", "metadata/rights.csv", ALLOW),
                NO_COPIES + " add-metadata=ask store-aip=ask"),
            "continue");
    add(storing, "rights.csv", CLOSE);
    Ingested again = decide(storing, "yes");
    assertThat(again.question()).isEqualTo("add-metadata");
    assertThat(decide(again, "continue").isSound().published()).containsExactly("a.txt");
  }

  @Test
  void anAddedAllowSettlesUnreadRightsOnlyForWhatItNames() throws Exception {
    Ingested paused =
        ingest(
            transfer(
                "a.txt",
                "a",
                "b.txt",
                "b",
                "metadata/rights.csv",
                ALLOW,
                "metadata/rights.xlsx",
                "x"),
            NO_COPIES + " add-metadata=ask");
    assertThat(paused.json().path("published").asInt(-1)).isZero();
    add(paused, "rights.csv", Fixtures.RIGHTS_HEADER + "a.txt,policy,Disseminate,Allow,,,\n");
    assertThat(decide(paused, "continue").isSound().published()).containsExactly("a.txt");
  }

  @Test
  void yesStopsAtAnAddedFileThatOnlyLooksLikeRights() throws Exception {
    Ingested paused =
        ingest(
            transfer("b.txt", "b", "metadata/rights.csv", ALLOW), NO_COPIES + " add-metadata=ask");
    add(paused, "rights (1).csv", CLOSE);
    Shell.Result result = serai("decide", paused.uuid(), "continue", "--yes");
    assertThat(result.code()).isEqualTo(3);
    assertThat(result.out()).contains("rights (1).csv looks like rights");
  }
}
