package org.serai.intake.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.serai.support.disk.Digests;
import org.serai.testing.Fixtures;
import org.serai.testing.ListingTest;
import org.serai.transfer.MacFiles;

class SystemFilesInManifestsTest extends ListingTest {
  private static final String A = Digests.sha256("a");
  private static final String EMPTY = Digests.sha256("");

  private Path bag(String version, String moreLines, String... moreFiles) throws IOException {
    return Fixtures.files(
        transfer(
            "data/a.txt",
            "a",
            "bagit.txt",
            "BagIt-Version: " + version + "\nTag-File-Character-Encoding: UTF-8\n",
            "manifest-sha256.txt",
            A + "  data/a.txt\n" + moreLines),
        moreFiles);
  }

  private static void assertOnlyWarns(Path source, String words) throws IOException {
    assertThat(list(source).problems()).singleElement().asString().contains("warning", words);
  }

  @Test
  void aBagThatAMacOrWindowsTouchedGetsAFinding() throws IOException {
    assertOnlyWarns(bag("1.0", EMPTY + "  data/Icon\r\n", "data/Icon\r", ""), "carriage return");
    assertOnlyWarns(bag("1.0", EMPTY + "  data/Icon\r\n"), "absent");
    assertOnlyWarns(bag("1.0", EMPTY + "  data/Icon%0D\n"), "absent");
    assertOnlyWarns(bag("1.0", A + "  data/Thumbs.db\n"), "absent");
    assertOnlyWarns(bag("1.0", "", "data/._a.txt", MacFiles.MAGIC), "a Mac added it");
  }

  @Test
  void aChecksumListMayNameAMissingSystemFile() throws IOException {
    assertOnlyWarns(
        transfer(
            "a.txt", "a", "metadata/checksum.sha256", A + "  a.txt\n" + A + "  box/Thumbs.db\n"),
        "Thumbs.db");
    assertThat(
            list(transfer(
                    "a.txt",
                    "a",
                    "Icon\r",
                    "",
                    "metadata/checksum.sha256",
                    A + "  a.txt\n" + EMPTY + "  Icon\r\n"))
                .problems())
        .noneMatch(problem -> problem.contains("error"));
  }

  @Test
  void aMissingFileWithContentIsStillAFaultWhateverItsName() throws IOException {
    assertThat(list(bag("1.0", A + "  data/Icon\n")).problems())
        .singleElement()
        .asString()
        .contains("error", "not in the bag");
  }

  @Test
  void onlyBeforeVersionOneIsOneManifestEnoughForAFile() throws IOException {
    String[] split = {
      "data/b.txt", "", "manifest-md5.txt", "d41d8cd98f00b204e9800998ecf8427e  data/b.txt\n"
    };
    assertThat(list(bag("0.97", "", split)).problems()).isEmpty();
    assertThat(list(bag("1.0", "", split)).problems()).hasSize(2);
    assertThat(list(bag("0.97", "", "data/b.txt", "")).problems())
        .singleElement()
        .asString()
        .contains("b.txt");
  }
}
