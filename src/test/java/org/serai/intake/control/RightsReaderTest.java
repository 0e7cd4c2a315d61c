package org.serai.intake.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.rights.RightsStatement;
import org.serai.support.disk.Names;
import org.serai.testing.Fixtures;
import org.serai.testing.Listed;
import org.serai.testing.ListingTest;
import org.serai.testing.Shell;

/** Which originals the rows of rights.csv reach. */
class RightsReaderTest extends ListingTest {
  @Test
  void badRowsRejectTheTransferEachWithRowAndCause() throws Exception {
    Listed result =
        list(
            transfer(
                "a.tif",
                "x",
                "metadata/rights.csv",
                Fixtures.RIGHTS_HEADER
                    + "objects/a.tiff,policy,Use,Allow,,,\na.tif,policy,Use,Maybe,,,\na.tif,custom,Use,Allow,,,\n,policy,Use,Allow,,,\n"));
    assertThat(result.errors())
        .hasSize(4)
        .anyMatch(each -> each.matches(".*row 2.*did you mean.*a.tif.*"))
        .anyMatch(each -> each.matches(".*row 3.*Maybe.*"))
        .anyMatch(each -> each.matches(".*row 4.*custom.*"))
        .anyMatch(each -> each.matches(".*row 5.*names no file.*"));
  }

  @Test
  void theSettingSettlesTheOrderOfDates() throws Exception {
    settings("rights: {date-order: month-day}");
    assertThat(
            list(transfer(
                    "a",
                    "a",
                    "metadata/rights.csv",
                    Fixtures.RIGHTS_HEADER + "a,policy,Use,Allow,01/02/2020,,\n"))
                .facts("a", RightsStatement.FACT)
                .get(0)
                .grant()
                .term()
                .start()
                .text())
        .isEqualTo("2020-01-02");
  }

  private static final String OPEN = "objects/,policy,Disseminate,Allow,,,\n";
  private static final String CLOSED = "diaries,donor,Disseminate,Disallow,,,\n";

  private Listed with(String rights, String... more) throws IOException {
    return list(
        Fixtures.files(
            transfer("open.txt", "a", "diaries/p1.tif", "b", "metadata/rights.csv", rights), more));
  }

  @Test
  void aRowThatASortHasPutAboveTheHeaderIsRead() throws Exception {
    assertThat(with(CLOSED + Fixtures.RIGHTS_HEADER + OPEN).published())
        .containsExactly("open.txt");
    assertThat(with(CLOSED.repeat(300) + Fixtures.RIGHTS_HEADER + OPEN).published())
        .containsExactly("open.txt");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Rights in the Smith papers", "Exported,2024-01-01,by hand", "transfer", "Policy"})
  void aTitleIsSkippedAndNamed(String title) throws Exception {
    Listed listed = with(title + "\n" + Fixtures.RIGHTS_HEADER + OPEN + CLOSED);
    assertThat(listed.published()).containsExactly("open.txt");
    assertThat(listed.problems()).isEmpty();
    assertThat(listed.findings("title-skipped"))
        .singleElement()
        .asString()
        .contains("row 1", title.replace(",", ", "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "diaries",
        "dairies,donor,Disseminate,Disallow",
        "\"diaries,donor,Disseminate,Disallow\"",
        "diaries;donor;Disseminate;Disallow",
        "diaries donor Disseminate Disallow"
      })
  void whatMayBeADamagedRowIsNoTitle(String row) throws Exception {
    assertThat(with(row + "\n" + Fixtures.RIGHTS_HEADER + OPEN).errors())
        .isNotEmpty()
        .allMatch(error -> error.contains("row 1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "\"Closed\"",
        "Reel of 5\"",
        "\"Closed, for good\"\nopen.txt,policy,Use,Allow,,,\"x\""
      })
  void aNoteThatTakesInTheNextRowIsRefusedWithItsRow(String nextNote) throws Exception {
    assertThat(
            with(Fixtures.RIGHTS_HEADER
                    + OPEN.strip()
                    + "\"Open to all\n"
                    + CLOSED.strip()
                    + nextNote
                    + "\n")
                .errors())
        .singleElement()
        .asString()
        .contains("row 2", "never closed");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"Open.\nAllow, as the donor wished, all uses.\"",
        "\"Smith, John\" agreed",
        "A 5\" reel",
        "\"See\ndiaries, which are closed\""
      })
  void anOrdinaryNoteIsRead(String note) throws Exception {
    Listed listed = with(Fixtures.RIGHTS_HEADER + OPEN.strip() + note + "\n" + CLOSED);
    assertThat(listed.published()).containsExactly("open.txt");
    assertThat(listed.problems()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "access/p1.jpg",
        "service/p1.jpg",
        "manualNormalization/access/p1.jpg",
        "manualNormalization/preservation/p1.png",
        "Access/p1.jpg",
        "manualnormalization/access/diaries/p1.jpg"
      })
  void aStrayCopyIsClosedUnlessARowNamesIt(String copy) throws Exception {
    String rights = Fixtures.RIGHTS_HEADER + OPEN + CLOSED;
    Listed listed =
        with(
            rights
                + Names.folder(copy)
                + ",policy,Disseminate,Allow,,,\n"
                + copy
                + ",policy,Use,Allow,,,\n",
            copy,
            "c");
    assertThat(listed.published()).containsExactly("open.txt");
    assertThat(listed.findings("copy-unmatched"))
        .singleElement()
        .asString()
        .contains("only if a row");
    assertThat(with(rights + copy + ",policy,Disseminate,Allow,,,\n", copy, "c").published())
        .containsExactlyInAnyOrder("open.txt", copy);
  }

  @Test
  void aFolderCalledServiceThatHoldsNoCopiesIsContent() throws Exception {
    assertThat(with(Fixtures.RIGHTS_HEADER + OPEN, "Service/record.txt", "c").published())
        .contains("Service/record.txt");
  }

  @Test
  void closingAFolderOfCopiesClosesTheirOriginals() throws Exception {
    assertThat(
            with(
                    Fixtures.RIGHTS_HEADER
                        + OPEN
                        + "access/diaries,donor,Disseminate,Disallow,,,\n",
                    "access/diaries/p1.jpg",
                    "c")
                .published())
        .containsExactly("open.txt");
  }

  private Listed inPhotos(String row, String... files) throws IOException {
    Path folder = Files.createTempDirectory(tmp, "in").resolve("photos");
    return list(
        Fixtures.files(
            Fixtures.files(
                folder,
                "secret.txt",
                "a",
                "metadata/rights.csv",
                Fixtures.RIGHTS_HEADER + row + ",,,\n"),
            files));
  }

  @Test
  void aGuessAboutAPathNeverWidensAnAllow() throws Exception {
    assertThat(inPhotos("photos/,policy,Disseminate,Allow", "Photos/a.jpg", "b").errors())
        .singleElement()
        .asString()
        .contains("row 2", "objects/Photos");
    assertThat(inPhotos("photos/,policy,Disseminate,Allow", "2019/photos/a.jpg", "b").errors())
        .singleElement()
        .asString()
        .contains("write objects/");
    assertThat(inPhotos("data,policy,Disseminate,Allow", "date/a.jpg", "b").errors())
        .singleElement()
        .asString()
        .contains("write objects/");
    assertThat(
            inPhotos("objects/a_b,policy,Disseminate,Allow", "a b/x", "b", "a&b/y", "c").errors())
        .singleElement()
        .asString()
        .contains("objects/a b", "objects/a&b");
  }

  @Test
  void aGuessNeverLeadsARestrictionToTheWrongFile() throws Exception {
    assertThat(
            inPhotos("photos/secret.txt,donor,Disseminate,Disallow", "Photos/secret.txt", "b")
                .errors())
        .singleElement()
        .asString()
        .contains("objects/Photos/secret.txt");
  }

  @Test
  void aPathThatCanMeanOnlyOneThingStillWorks() throws Exception {
    assertThat(inPhotos("photos/,policy,Disseminate,Allow", "photos/a.jpg", "b").published())
        .containsExactly("photos/a.jpg");
    assertThat(inPhotos("photos/box,policy,Disseminate,Allow", "box/a.jpg", "b").published())
        .containsExactly("box/a.jpg");
    assertThat(inPhotos("photos/objects/,policy,Disseminate,Allow").published())
        .containsExactly("secret.txt");
    assertThat(inPhotos("photos/,policy,Disseminate,Disallow").published()).isEmpty();
  }

  @Test
  void inABagDataIsTheWholeTransfer() throws Exception {
    Path bag =
        transfer(
            "data/a.txt",
            "a",
            "data/metadata/rights.csv",
            Fixtures.RIGHTS_HEADER + "data/,policy,Disseminate,Allow,,,\n",
            "bagit.txt",
            "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n");
    Shell.sh(bag, "find data -type f -exec md5sum {} + >manifest-md5.txt");
    assertThat(list(bag).published()).containsExactly("a.txt");
  }

  @Test
  void anAllowForAFolderThatHasANamesakeIsRefused() throws Exception {
    assertThat(
            list(transfer(
                    "objects/box/in.txt",
                    "a",
                    "box/out.txt",
                    "b",
                    "metadata/rights.csv",
                    Fixtures.RIGHTS_HEADER + "objects/box,policy,Disseminate,Allow,,,\n"))
                .errors())
        .singleElement()
        .asString()
        .contains("fits 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "diaries,donor,Disallow,,,,",
        "diaries,donor,Use,Allow,,,Disallow",
        "diaries,donor,Disseminate,Allow,,,2015-01-01"
      })
  void aRowWhoseCellsHaveSlippedClosesWhatItNames(String row) throws Exception {
    Listed listed = with(Fixtures.RIGHTS_HEADER + OPEN + row + "\n");
    assertThat(listed.published()).containsExactly("open.txt");
    assertThat(listed.findings("rights-row-garbled")).singleElement().asString().contains("row 3");
  }

  @Test
  void aLapsedRestrictionOpensNoMoreThanItNames() throws Exception {
    settings("rights: {restrictions-lapse: yes}");
    String lapsed = ",donor,Disseminate,Disallow,2001,2002,\n";
    assertThat(with(Fixtures.RIGHTS_HEADER + "transfer/" + lapsed).errors())
        .singleElement()
        .asString()
        .contains("write objects/");
    assertThat(
            with(
                    Fixtures.RIGHTS_HEADER + "mail/cur/1" + lapsed,
                    "mail/cur/1",
                    "Subject: a\n\nb\n",
                    "mail/new/2",
                    "Subject: c\n\nd\n")
                .published())
        .containsExactly("mail/cur/1");
  }
}
