package org.serai.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;

class FindingsByCauseTest extends SiteTest {
  @Test
  void filesOfOneCauseShareASentenceWithTheToolsWordsBehindIt() throws Exception {
    Path source =
        made(
            "convert rose: whole.tif; for n in 1 2 3 4 5; do head -c $((3000 + n)) whole.tif > cut$n.tif; done");
    Ingested result = ingest(source, NO_COPIES);

    String headline = "info: 5 files: it breaks the rules of its format: ";
    assertThat(serai("status", result.uuid()).out())
        .containsOnlyOnce(headline)
        .contains("and 2 more in the report")
        .doesNotContain("TIFF-hul");
    assertThat(result.path("report"))
        .content()
        .containsOnlyOnce(headline)
        .contains("    objects/cut5.tif\n      jhove-tiff: fail: ");
    assertThat(result.findings("cut-short")).hasSize(5);
    assertThat(result.json().path("findings"))
        .filteredOn(finding -> !finding.path("code").asText().equals("cut-short"))
        .as("nothing about FITS")
        .hasSize(5)
        .allMatch(finding -> finding.path("detail").asText().contains("TIFF-hul"));
  }

  @Test
  void anExtensionIsAMismatchOnlyIfItPromisesAnotherFormat() throws Exception {
    Path source =
        made(
            """
        convert rose: png:misnamed.jpg; convert rose: tif:scan.001; convert rose: jpg:photo.final
        echo words > a.txt; tar czf papers.tgz a.txt
        ffmpeg -v error -f lavfi -i sine=d=0.2 talk.wma; ffmpeg -v error -f lavfi -i sine=d=0.2 -f mp4 book.m4b
        printf 'From a@example.org Mon Jan  1 00:00:00 2001\\nFrom: a@example.org\\nMIME-Version: 1.0\\nSubject: A\\n\\nWords\\n' > inbox.mbox
        """);

    assertThat(ingest(source, NO_COPIES + " extract-packages=no").findings("extension-mismatch"))
        .singleElement()
        .asString()
        .startsWith("objects/misnamed.jpg: it is Portable Network Graphics");
  }

  @Test
  void doctorNamesTheFontsThatAreMissing() throws Exception {
    Map<String, String> latinOnly = new HashMap<>(ENVIRONMENT);
    latinOnly.put(
        "FONTCONFIG_FILE",
        Files.writeString(
                tmp.resolve("fonts.conf"),
                "<fontconfig><dir>/usr/share/fonts/truetype/liberation</dir></fontconfig>")
            .toString());

    assertThat(Shell.serai(tmp.resolve("home"), latinOnly, null, "doctor").out())
        .containsPattern("MISSING +Fonts +draw Chinese")
        .contains("apt install fonts-noto-cjk fonts-noto-core");
  }
}
