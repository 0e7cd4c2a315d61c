package org.serai.intake.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
}
