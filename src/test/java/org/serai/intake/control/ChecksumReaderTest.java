package org.serai.intake.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.support.disk.Digests;
import org.serai.testing.Listed;
import org.serai.testing.ListingTest;

class ChecksumReaderTest extends ListingTest {
  private static final String MD5_OF_A = "0cc175b9c0f1b6a831c399e269772661";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s  dir/a b.txt\n",
        "%S *dir/a b.txt\r\n",
        "MD5 (./dir/a b.txt) = %s",
        "MD5(objects/dir/a b.txt)= %S\n",
        "# made by hand\n\n%s\tdir\\a b.txt\n"
      })
  void checksumLinesAreReadInEveryCommonForm(String form) throws Exception {
    Listed result =
        list(
            transfer(
                "dir/a b.txt",
                "a",
                "metadata/checksum.md5",
                form.replace("%s", MD5_OF_A).replace("%S", MD5_OF_A.toUpperCase(Locale.ROOT))));
    assertThat(result.facts("dir/a b.txt", ExpectedDigest.FACT))
        .singleElement()
        .satisfies(digest -> assertThat(digest.value()).isEqualToIgnoringCase(MD5_OF_A));
    assertThat(result.problems()).isEmpty();
  }

  private static final String MD5_OF_B = "92eb5ffee6ae2fec3ad71c777531578f";
  private static final String SHA1_OF_A = "86f7e437faa5a7fce15d1ddcb9eaeaea377667b8";

  static Stream<Arguments> lists() {
    return Stream.of(
        Arguments.of(
            "metadata/checksum.md5",
            "%s *D:\\accession\\objects\\box\\a.txt\r\n"
                + MD5_OF_B
                + " *D:\\accession\\objects\\a.txt\r\n"),
        Arguments.of(
            "metadata/checksum.md5",
            "%s  /Volumes/Gift/box/a.txt\n" + MD5_OF_B + "  /Volumes/Gift/a.txt\n"),
        Arguments.of("objects/box/a.txt.md5", "%s  a.txt\n"),
        Arguments.of("objects/box/a.txt.md5", "%s"),
        Arguments.of("objects/box/a.MD5", "%s *Its old name.txt\r\n"),
        Arguments.of(
            "objects/box/a.txt.sha1",
            "SHA1 hash of a.txt:\r\n"
                + SHA1_OF_A.replaceAll("..(?=.)", "$0 ")
                + "\r\nCertUtil: -hashfile command completed successfully.\r\n"),
        Arguments.of("objects/box/MD5SUMS", "%s  ./a.txt\n"),
        Arguments.of("objects/box/all.sfv", "; made by a ripper\r\na.txt E8B7BE43\r\n"),
        Arguments.of("objects/sums/list.txt", "%s  ../box/a.txt\n"),
        Arguments.of("objects/box/manifest-md5.txt", "%s  box/a.txt\n"),
        Arguments.of("metadata/box/a.txt.md5", "%s  a.txt\n"),
        Arguments.of(
            "metadata/hashdeep.txt",
            "%%%% HASHDEEP-1.0\n%%%% size,md5,tiger,filename\n## $ hashdeep\n##\n1,%s,"
                + "0".repeat(48)
                + ",/home/clerk/gift/box/a.txt\n"),
        Arguments.of(
            "metadata/export.csv",
            "\"ID\",\"URI\",\"FILE_PATH\",\"NAME\",\"TYPE\",\"MD5_HASH\"\r\n\"1\",\"file:/D:/gift/box/\",\"D:\\gift\\box\",\"box\",\"Folder\",\"\"\r\n\"2\",\"file:/D:/gift/box/a.txt\",\"D:\\gift\\box\\a.txt\",\"a.txt\",\"File\",\"%s\"\r\n"),
        Arguments.of(
            "metadata/list.csv",
            "#TYPE Microsoft.Powershell.Utility.FileHash\r\n\"Algorithm\",\"Hash\",\"Path\"\r\n\"MD5\",\"%s\",\"\\\\server\\share\\box\\a.txt\"\r\n"),
        Arguments.of(
            "metadata/list.txt",
            "\r\nAlgorithm       Hash     Path\r\n---------       ----     ----\r\nMD5             %s       C:\\gift\\box\\a.txt   \r\n"),
        Arguments.of(
            "metadata/submissionDocumentation/checksums.csv", "checksum;file\n%s;box/a.txt\n"));
  }

  @ParameterizedTest
  @MethodSource("lists")
  void aListOfAnyToolInAnyPlaceReachesItsFileAndNotItsNamesake(String path, String text)
      throws Exception {
    Listed result =
        list(
            transfer(
                "objects/box/a.txt",
                "a",
                "objects/a.txt",
                "b",
                path,
                text.replace("%s", MD5_OF_A)));
    assertThat(result.problems()).isEmpty();
    assertThat(result.facts("box/a.txt", ExpectedDigest.FACT))
        .singleElement()
        .satisfies(
            digest -> {
              assertThat(digest.value())
                  .isEqualToIgnoringCase(
                      Digests.of(new ByteArrayInputStream(new byte[] {'a'}), digest.algorithm()));
              assertThat(digest.mayBeStale()).isEqualTo(path.startsWith("objects/"));
            });
    assertThat(result.facts("a.txt", ExpectedDigest.FACT))
        .allMatch(digest -> digest.value().equals(MD5_OF_B));
  }

  @Test
  void aFileThatIsGoneIsNotTakenForItsNamesake() throws Exception {
    String list =
        MD5_OF_A
            + " *D:\\gift\\box\\a.txt\n"
            + MD5_OF_B
            + " *D:\\gift\\a.txt\n"
            + MD5_OF_B
            + " *D:\\gift\\b.txt\n";
    assertThat(list(transfer("a.txt", "b", "b.txt", "b", "metadata/checksum.md5", list)).errors())
        .singleElement()
        .asString()
        .contains("line 1: no file");
    Listed content = list(transfer("a.txt", "b", "b.txt", "b", "old.md5", list));
    assertThat(content.errors()).isEmpty();
    assertThat(content.findings("checksum-file-missing"))
        .singleElement()
        .asString()
        .contains("D:\\gift\\box\\a.txt");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "metadata/checksums.txt",
        "metadata/MD5SUMS",
        "metadata/box1.sha256",
        "metadata/manifest-md5.txt",
        "a.txt.md5",
        "a.txt.b2"
      })
  void aListThatCannotBeReadIsAFinding(String path) throws Exception {
    Listed result = list(transfer("a.txt", "a", path, "x"));
    assertThat(result.problems())
        .singleElement()
        .asString()
        .contains("warning", "[checksum-unreadable]");
  }
}
