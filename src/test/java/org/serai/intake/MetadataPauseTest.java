package org.serai.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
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
}
