package org.serai.appraisal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.serai.intake.Submission;
import org.serai.journal.Page;
import org.serai.service.Surveyor;
import org.serai.service.Surveys;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;

class SurveyTest extends AipTest {
  private Survey survey(Path source, boolean personalData) throws IOException {
    return PLATFORM
        .get(Surveyor.class)
        .ofSource(
            Submission.of(
                source,
                Transfer.Origin.COMMAND_LINE,
                "default",
                ProcessingConfig.DEFAULT,
                Map.of()),
            new Surveyor.Depth(false, personalData),
            Files.createTempDirectory(tmp, "survey"));
  }

  private static Map<String, String> remarks(Survey survey) {
    Map<String, String> remarks = new TreeMap<>();
    survey
        .files()
        .forEach(
            file ->
                remarks.put(
                    file.file().replaceFirst("^objects/", ""),
                    file.flags().stream().sorted().map(Flag::toString).collect(joining(" "))));
    return remarks;
  }

  @Test
  void aFolderAndTheTransferThatWaitsWithItGiveTheSameSurveyAndNothingChanges() throws Exception {
    String held = UUID.randomUUID().toString();
    Ingested aip = ingest(transfer("earlier.txt", held), NO_COPIES).is("stored");
    String twice = UUID.randomUUID().toString();
    Path source =
        transfer(
            "$RECYCLE.BIN/a.txt",
            twice,
            "box/a.txt",
            twice,
            "box/=b.txt",
            twice,
            "held.txt",
            held,
            "empty",
            "",
            "Thumbs.db",
            "x",
            "unknown.qqq",
            "\1\2\3" + held,
            "card.txt",
            "4111 1111 1111 1111 " + held,
            "card.txt.md5",
            "0".repeat(32),
            "cut.pdf",
            "%PDF-1.4\n1 0 obj " + held);
    Files.setLastModifiedTime(
        source.resolve("held.txt"), FileTime.from(Instant.parse("1998-06-01T00:00:00Z")));
    Map<String, String> before = Fixtures.snapshot(source);
    long transfers = SITE.transfers().list(List.of(Status.values()), true, Page.ALL).size();
    Survey survey = survey(source, true);
    assertThat(remarks(survey))
        .containsExactlyInAnyOrderEntriesOf(
            Map.of(
                "$RECYCLE.BIN/a.txt",
                "system-file",
                "box/=b.txt",
                "duplicate",
                "box/a.txt",
                "",
                "held.txt",
                "in-holdings",
                "empty",
                "empty",
                "Thumbs.db",
                "system-file",
                "unknown.qqq",
                "unidentified",
                "card.txt",
                "checksum-mismatch personal-data",
                "card.txt.md5",
                "",
                "cut.pdf",
                "cut-short"));
    assertThat(survey.files())
        .anyMatch(file -> file.inHoldings().equals(aip.uuid() + " objects/earlier.txt"));
    assertThat(survey.totals().total())
        .isEqualTo(
            new Totals.Count(
                10,
                Long.parseLong(Shell.sh(source, "find . -type f -exec cat {} + | wc -c").strip())));
    assertThat(survey.totals().byFolder()).contains(new Totals.Group("objects/box", 2, 72));
    assertThat(survey.totals().byYear()).first().isEqualTo(new Totals.Group("1998", 1, 36));
    assertThat(Fixtures.snapshot(source)).isEqualTo(before);
    assertThat(SITE.transfers().list(List.of(Status.values()), true, Page.ALL))
        .hasSize((int) transfers);

    for (String wait : List.of("approve-transfer=ask", "appraise=ask")) {
      Ingested waiting = ingest(source, NO_COPIES + " " + wait).is("waiting");
      assertThat(remarks(PLATFORM.get(Surveys.class).of(waiting.uuid(), true)))
          .as(wait)
          .isEqualTo(remarks(survey));
      assertThat(result(waiting.uuid()).json()).isEqualTo(waiting.json());
    }
  }

  @Test
  void theSheetOfADiskImageGoesBackThroughLibreOfficeAsItsAppraisal() throws Exception {
    Path source =
        made(
            """
        mkdir in; echo one >'in/=1+1 _x0041_.txt'; echo two >in/two.txt
        truncate -s 400K disk.img; mformat -i disk.img ::; mcopy -i disk.img in/* ::; rm -r in
        """);
    Path sheet = tmp.resolve("survey.xlsx");
    assertThat(succeeds("survey", source.resolve("disk.img"), "--sheet", sheet).out())
        .contains("disk: 3 files", "Plain Text File", "The AIP will need about");
    assertThat(fails("survey", source, "--sheet", sheet)).contains("already there");
    Shell.sh(
        tmp,
        "soffice -env:UserInstallation=file://$PWD/profile --headless --convert-to csv survey.xlsx >/dev/null; mkdir \"$1/metadata\"; sed '/=1+1 _x0041_.txt/s/,/,discard/' survey.csv >\"$1/metadata/appraisal.csv\"",
        source);
    assertThat(ingest(source, NO_COPIES).isSound().originals())
        .containsExactlyInAnyOrder("objects/disk.img", "objects/disk.img/two.txt");
  }
}
