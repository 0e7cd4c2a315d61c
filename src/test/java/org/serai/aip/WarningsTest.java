package org.serai.aip;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;

class WarningsTest extends SiteTest {
  private static List<String> warnings(Ingested result) {
    return result
        .json()
        .path("findings")
        .valueStream()
        .filter(finding -> finding.path("severity").asText().equals("warning"))
        .map(finding -> finding.path("code").asText() + " " + finding.path("file").asText(""))
        .toList();
  }

  @Test
  void oneCauseGivesOneWarningAndEachFileKeepsItsFinding() throws Exception {
    Path source = transfer("a.txt", "", "b.txt", "", "c.txt", "");
    Shell.sh(
        source,
        "convert rose: named.png; mv named.png named.jpg; convert rose: whole.jp2; head -c 600 whole.jp2 >cut.jp2; rm whole.jp2");

    Ingested result = ingest(source, "thumbnails=no");

    assertThat(warnings(result))
        .containsExactlyInAnyOrder("empty-file ", "cut-short objects/cut.jp2");
    assertThat(result.findings("empty-file"))
        .hasSize(4)
        .anyMatch(each -> each.contains("For each of 3 files"));
    assertThat(result.findings("extension-mismatch")).hasSize(1);
    assertThat(result.findings("normalization-failed")).hasSize(1);
  }

  @Test
  void aCopyThatNoCommandTriedToMakeIsAFindingUntilItIsMade() throws Exception {
    policy("commands: [{id: image-to-tiff, enabled: no}]");
    Path source = transfer("note.txt", "text");
    Shell.sh(
        source,
        "convert rose: rose.bmp; convert rose: rose.png; printf 'MThd\\0\\0\\0\\6\\0\\0\\0\\1\\0\\140MTrk\\0\\0\\0\\4\\0\\377/\\0' >tune.mid");

    Ingested result = ingest(source, "normalize=preservation thumbnails=no");

    assertThat(warnings(result)).containsExactly("copy-missing objects/rose.bmp");
    assertThat(result.findings("copy-missing"))
        .hasSize(2)
        .anyMatch(each -> each.contains("images-to-tiff") && each.contains("disabled"))
        .anyMatch(each -> each.contains("tune.mid") && each.contains("no rule converts MIDI"));

    policy("commands: [{id: image-to-tiff, enabled: yes}]");
    Ingested again = new Ingested(serai("reingest", result.uuid(), "--normalize", "--json").json());

    assertThat(again.preservationCopy("rose.bmp")).exists();
    assertThat(again.findings("copy-missing")).singleElement().asString().contains("tune.mid");
  }
}
