package org.serai.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;

class SuppliedChecksumsTest extends SiteTest {
  private static final String MD5_OF_A = "0cc175b9c0f1b6a831c399e269772661";
  private static final String MD5_OF_B = "92eb5ffee6ae2fec3ad71c777531578f";
  private static final String PLAIN = NO_COPIES + " identify-documentation=no";

  @Test
  void aDifferenceAmongTheContentWarnsUnlessTheConfigurationRejects() throws Exception {
    Path source =
        transfer(
            "one.txt",
            "a",
            "one.txt.md5",
            MD5_OF_A + "  one.txt\n",
            "two.txt",
            "b",
            "two.txt.md5",
            MD5_OF_A + "  two.txt\n");
    Files.write(
        source.resolve("box.zip"),
        Fixtures.zip(
            UTF_8,
            Map.of(
                "in.txt",
                "b".getBytes(UTF_8),
                "ok.txt",
                "b".getBytes(UTF_8),
                "MD5SUMS",
                (MD5_OF_A + "  in.txt\n" + MD5_OF_B + "  ok.txt\n").getBytes(UTF_8))));
    Ingested result = ingest(source, PLAIN).holds(source).hasNoEventTwice();
    assertThat(result.findings("fixity-mismatch"))
        .hasSize(2)
        .allMatch(finding -> finding.contains(MD5_OF_A) && finding.contains(MD5_OF_B))
        .map(finding -> finding.replaceFirst(":.*", ""))
        .containsExactly("objects/two.txt", "objects/box.zip/in.txt");
    assertThat(result.findings("checksums-verified"))
        .containsExactly(
            ": 2 of 5 files were verified: 1 against a checksum file of their own, 1 against objects/box.zip/MD5SUMS. Another 2 did not match.");
    assertThat(result.events("one.txt", "fixity check"))
        .singleElement()
        .asString()
        .contains("| pass |");
    assertThat(result.events("two.txt", "fixity check"))
        .singleElement()
        .asString()
        .contains("| fail |");
    assertThat(
            ingest(source, PLAIN + " on-checksum-mismatch=reject")
                .is("rejected")
                .findings("fixity-mismatch"))
        .anyMatch(finding -> finding.startsWith("objects/two.txt"));
  }

  @Test
  void aDifferenceFromAnyListInMetadataRejects() throws Exception {
    Path source =
        transfer(
            "objects/a.txt",
            "b",
            "metadata/hashdeep.txt",
            "%%%% HASHDEEP-1.0\n%%%% size,md5,filename\n1," + MD5_OF_A + ",objects/a.txt\n");
    assertThat(ingest(source, PLAIN).is("rejected").findings("fixity-mismatch"))
        .singleElement()
        .asString()
        .startsWith("objects/a.txt: metadata/hashdeep.txt line 3");
  }
}
