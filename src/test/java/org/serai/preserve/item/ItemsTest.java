package org.serai.preserve.item;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.serai.review.RightsReview;
import org.serai.storage.TwoLocationsTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.transfer.Reingest;

class ItemsTest extends TwoLocationsTest {
  private static final String ALLOW = "objects/,donor,Disseminate,Allow,,,";

  private Path site(String... rows) throws IOException {
    return transfer(
        "metadata/rights.csv",
        rights(rows),
        "site/index.html",
        "<html><link rel=stylesheet href='a.css'><a href='my%20page.html#top'>Page</a><a href='../essay.txt'>Essay</a></html>",
        "site/my page.html",
        "<html><script src='js/menu (1).js'></script></html>",
        "site/a.css",
        "@import 'b.css';",
        "site/b.css",
        "p {}",
        "site/js/menu (1).js",
        "let a;",
        "essay.txt",
        "An essay",
        "alone.html",
        "<html>Alone</html>");
  }

  private List<String> namesIn(Path zip) throws Exception {
    return Shell.sh(tmp, "unzip -Z1 \"$1\"", zip).lines().toList();
  }

  @Test
  void aSiteIsOneRecordWhoseCopyKeepsItsNamesThroughAReingestAndARebuild() throws Exception {
    Path source = site(ALLOW);
    Fixtures.files(
        source, "roads.shp", "1", "roads.dbf", "2", "roads.txt", "Notes", "pagefile.sys", "0");
    Ingested aip = stored(source, "normalize=access").holds(source);
    assertThat(aip.published())
        .containsExactlyInAnyOrder("site", "essay.txt", "alone.html", "roads.shp", "roads.txt");
    assertThat(namesIn(aip.accessCopy("index.html")))
        .containsExactlyInAnyOrder(
            "index.html", "my page.html", "a.css", "b.css", "js/menu (1).js");
    assertThat(namesIn(aip.accessCopy("roads.shp"))).containsExactly("roads.shp", "roads.dbf");
    assertThat(remake(aip, Reingest.Remake.OUTDATED, Map.of()).json().path("version").asInt())
        .isEqualTo(1);

    Ingested closed =
        replicated(
            reingest(
                    aip,
                    "rights.csv",
                    rights(ALLOW, "objects/site/b.css,donor,Disseminate,Disallow,,,"))
                .isSound());
    assertThat(closed.published())
        .containsExactlyInAnyOrder("essay.txt", "alone.html", "roads.shp", "roads.txt");
    List<String> shown = succeeds("rights", "show", aip.uuid()).out().lines().toList();
    succeedsInNewHome("rebuild");
    assertThat(openInNewHome(aip))
        .containsExactlyInAnyOrder(
            "objects/essay.txt",
            "objects/alone.html",
            "objects/roads.shp",
            "objects/roads.dbf",
            "objects/roads.txt");
    assertThat(succeedsInNewHome("rights", "show", aip.uuid()).lines())
        .containsExactlyInAnyOrderElementsOf(shown);
  }

  @Test
  void approvingAnItemApprovesItsParts() throws Exception {
    CLOCK.fixOn("2030-01-01");
    Ingested aip = stored(site("objects/,donor,Disseminate,Allow,2031-01-01,,"), "normalize=none");
    CLOCK.fixOn("2031-06-01");
    PLATFORM
        .get(RightsReview.class)
        .review(
            aip.uuid(),
            Optional.of(
                new RightsReview.Consent(
                    "keeper",
                    LocalDate.of(2031, 6, 1),
                    UUID.fromString(aip.uuidOf("index.html")))));
    assertThat(result(aip.uuid()).published()).containsExactly("site");
  }

  @Test
  void filesThatAnArchivistHasToldApartStayApart() throws Exception {
    Ingested result =
        ingest(site("objects/site/my page.html,donor,Disseminate,Allow,,,"), NO_COPIES)
            .is("stored");
    assertThat(result.published()).containsExactly("my page.html");
    assertThat(result.findings("item-not-joined"))
        .singleElement()
        .asString()
        .contains("rights.csv covers only some");
    assertThat(ingest(site(ALLOW), NO_COPIES + " join-items=no").published()).hasSize(7);
  }

  @Test
  void aTextEditBundleBecomesOnePdfWithItsPicturesAndAnAudioCdItsTracks() throws Exception {
    Path source =
        made(
            """
        mkdir Letter.rtfd; convert -size 200x100 gradient:red-blue -depth 8 'Letter.rtfd/Pasted Graphic.tiff'; echo notes >Letter.rtfd/notes.txt
        printf '%s\\n' '{\\rtf1\\ansi Here is the garden.{{\\NeXTGraphic Pasted Graphic.tiff \\width4000 \\height2000' '}x}{{\\NeXTGraphic notes.txt \\width640 \\height640' '}x}}' >Letter.rtfd/TXT.rtf
        for f in 440 880; do ffmpeg -nostdin -v error -f lavfi -i sine=f=$f:r=44100:d=1 -ac 2 -f s16le - | tee -a disc.bin >../$f.pcm; done
        printf '%s\\r\\n' 'FILE "D:\\rip\\DISC.BIN" BINARY' ' TRACK 01 AUDIO' '  INDEX 01 00:00:00' ' TRACK 02 AUDIO' '  INDEX 01 00:01:00' >disc.cue
        """);
    Fixtures.files(source, "metadata/rights.csv", rights(ALLOW));
    Ingested result = ingest(source, "thumbnails=no normalize=access").holds(source);
    assertThat(result.published())
        .containsExactlyInAnyOrder("Letter.rtfd", "disc.cue", "Track 01.wav", "Track 02.wav");
    assertThat(
            Shell.sh(
                tmp, "pdfimages -list \"$1\"; pdftotext \"$1\" -", result.accessCopy("TXT.rtf")))
        .containsPattern("image +200 +100")
        .contains("Here is the garden.", "[notes.txt]");
    assertThat(result.problems()).singleElement().asString().contains("copy-partial", "notes.txt");
    Shell.sh(
        source.getParent(),
        "ffmpeg -nostdin -v error -i \"$1\"/objects/disc.bin-*/Track_02.wav -f s16le - | cmp - 880.pcm",
        result.data());
  }
}
