package org.serai.preserve.hidden;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.serai.preserve.hidden.Specimens.BY;
import static org.serai.preserve.hidden.Specimens.DELETED;
import static org.serai.preserve.hidden.Specimens.unzipped;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.serai.testing.AipTest;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.transfer.Reingest;

/** Hidden content through an ingest and its reingests, judged by other readers. */
class ScreeningTest extends AipTest {
  private static final String ALL_OPEN =
      """
      mkdir objects metadata
      printf 'file,basis,grant_act,grant_restriction\\nobjects/,donor,Disseminate,Allow\\n' >metadata/rights.csv
      cd objects
      """;

  private String read(String command, Path file) throws Exception {
    return Shell.sh(tmp, command, file);
  }

  @Test
  void accessCopiesAreCleanAndPreservationCopiesKeepEverything() throws Exception {
    Path source =
        made(
            ALL_OPEN
                + """
                ffmpeg -nostdin -v error -f lavfi -i testsrc2=s=64x48:r=5:d=1 -f lavfi -i sine=d=1 -map 0 -map 1 -map 1 \\
                  -pix_fmt yuv420p -c:a aac -metadata location=+48.8577+002.2950/ phone.mov
                perl -0777 -pi -e 's/mp4a(?!.*stsd)/apac/gs; s/esds(?!.*stsd)/free/s' phone.mov
                convert -size 64x48 xc:red gate.gif
                exiftool -q -overwrite_original -GPSLatitude=48.8577 gate.gif
                printf '%s' '{\\rtf1\\ansi{\\fonttbl} The grant was refused {\\deleted\\revised SECRET} {\\mvf SECRET}at last.\\par}' >memo.rtf
                """);
    Files.write(
        source.resolve("objects/minutes.docx"),
        Specimens.docx("<w:ins" + BY + ">" + DELETED + "</w:ins>"));
    Files.write(source.resolve("objects/budget.xlsx"), Specimens.xlsx(""));

    Ingested aip = ingest(source, "thumbnails=no").holds(source);

    assertThat(aip.published()).hasSize(5);
    for (String name : new String[] {"minutes.docx", "memo.rtf"}) {
      assertThat(read("pdftotext \"$1\" -", aip.accessCopy(name)))
          .contains("refused")
          .doesNotContain("SECRET");
      assertThat(read("pdftotext \"$1\" -", aip.preservationCopy(name))).contains("SECRET");
    }
    assertThat(unzipped(aip.accessCopy("budget.xlsx"))).contains("Total").doesNotContain("SECRET");
    assertThat(
            read(
                "exiftool -q -r -S -FileType '-GPS*' '-Location*' \"$1\"",
                aip.dip().resolve("objects")))
        .contains("GIF", "MP4")
        .doesNotContain("GPS", "Location");
    assertThat(read("ffprobe \"$1\" 2>&1", aip.preservationCopy("phone.mov"))).contains("+48.8577");
    assertThat(aip.findings("copy-partial")).anyMatch(finding -> finding.contains("apac"));
    assertThat(aip.findings(Screening.CLEANED)).hasSize(2);
  }

  @Test
  void whatCannotBeCleanedIsHeldAndAReingestKeepsHoldsAndClearances() throws Exception {
    Path source =
        made(
            ALL_OPEN
                + """
                mkdir access
                echo a | tee plain.txt letter.txt >access/letter.md
                ln -s plain.txt link; tar cf plain.tar plain.txt link; rm link
                """);
    Path objects = source.resolve("objects");
    Files.writeString(objects.resolve("access/letter.raw"), Specimens.photograph(48), ISO_8859_1);
    Files.write(objects.resolve("budget.xlsx"), Specimens.xlsx(""));
    Shell.sh(objects, "tar czf one.tgz budget.xlsx; tar cf two.tar budget.xlsx");

    // As in an AIP from before copies were screened.
    Ingested aip = ingest(source, "thumbnails=no extract-packages=no hidden-content=allow");
    assertThat(aip.published()).hasSize(6);
    assertThat(aip.accessCopy("budget.xlsx"))
        .hasSameBinaryContentAs(objects.resolve("budget.xlsx"));

    aip = remake(aip, Reingest.Remake.OUTDATED, Map.of("hidden-content", "remove")).is("stored");
    assertThat(aip.published()).containsExactlyInAnyOrder("plain.txt", "plain.tar", "budget.xlsx");
    assertThat(unzipped(aip.accessCopy("budget.xlsx"))).doesNotContain("SECRET");
    assertThat(aip.findings(Screening.HELD))
        .hasSize(3)
        .anyMatch(finding -> finding.matches(".*two.tar.*budget.xlsx: hidden sheets.*"))
        .anyMatch(finding -> finding.matches(".*letter.txt: its supplied.*GPS position.*"));

    succeeds("rights", "clear", aip.uuid(), "objects/two.tar", "--reason", "harmless", "--yes");
    aip = remake(aip, Reingest.Remake.ALL, Map.of()).is("stored");
    assertThat(aip.published()).hasSize(4).contains("two.tar");
    assertThat(aip.findings(Screening.HELD)).hasSize(2);

    policy(
        """
        rules:
          - {id: list, purpose: access, formats: [x-fmt/266], command: list}
        commands:
          - {id: list, usage: normalization, script-type: bashScript, script: 'tar tf %inputFile% >out.txt', output-location: out.txt}
        """);
    aip = remake(aip, Reingest.Remake.OUTDATED, Map.of()).isSound();
    assertThat(aip.published()).hasSize(5).doesNotContain("letter.txt");
    assertThat(aip.events("one.tgz", "hold lifted")).hasSize(1);
    assertThat(aip.findings(Screening.HELD)).hasSize(1);
  }
}
