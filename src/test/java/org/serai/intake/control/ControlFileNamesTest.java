package org.serai.intake.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.testing.Fixtures;
import org.serai.testing.Listed;
import org.serai.testing.ListingTest;

/** Files that look like control files, and are not read as such. */
class ControlFileNamesTest extends ListingTest {
  @Test
  void aControlFileUnderAWrongNameOrInAWrongPlaceIsAFinding() throws Exception {
    Listed result =
        list(transfer("a.txt", "a", "rights.csv", "x", "metadata/metadata.csv.txt", "x"));
    assertThat(result.findings("control-file-ignored")).hasSize(2);
  }

  private static final String ALLOW =
      Fixtures.RIGHTS_HEADER + "objects/,policy,Disseminate,Allow,,,\n";
  private static final String CLOSE =
      Fixtures.RIGHTS_HEADER + "a.txt,donor,Disseminate,Disallow,,,\n";

  private Path allowed(String... more) throws IOException {
    return Fixtures.files(transfer("a.txt", "a", "metadata/rights.csv", ALLOW), more);
  }

  private static void assertHeld(Listed listed) {
    assertThat(listed.published()).isEmpty();
    assertThat(listed.findings("control-file-ignored"))
        .singleElement()
        .asString()
        .contains("nothing in this transfer is published");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rights.xlsx",
        "rights.csv.txt",
        "Rights (1).csv",
        "rights_final.csv",
        "Copy of rights.csv",
        "smithRights.ods",
        "rigths.csv",
        "rights",
        "rights.csv~",
        "rights.pdf",
        "old/rights.csv"
      })
  void aNameLikeRightsKeepsEverythingUnpublished(String name) throws Exception {
    assertHeld(list(allowed("metadata/" + name, "x")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "metadata/permissions.csv",
        "metadata/submissionDocumentation/rights.csv",
        "rights.csv",
        "box/metadata/rights.csv",
        "Metadata/rights2.csv"
      })
  void soDoTheColumnsOfRightsInAnotherFile(String path) throws Exception {
    assertHeld(list(allowed(path, CLOSE)));
  }

  @Test
  void soDoThoseColumnsInAWorkbookOrInMetadataCsvAndSoDoesALink() throws Exception {
    Path workbook = allowed();
    Files.write(
        workbook.resolve("metadata/closures.xlsx"),
        Fixtures.zip("xl/sharedStrings.xml", "<sst><t>basis</t>\n<t>grant_act</t></sst>"));
    assertHeld(list(workbook));
    assertHeld(list(allowed("metadata/metadata.csv", CLOSE)));
    Path linked = allowed();
    Files.createSymbolicLink(linked.resolve("metadata/rights-2.csv"), Path.of("rights.csv"));
    assertHeld(list(linked));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "metadata.xlsx",
        "metadata (2).csv",
        "metdata.csv",
        "archivesspace_ids.csv",
        "file-labels.csv",
        "identifiers.csv",
        "premis2.xml",
        "processing_MCP.xml",
        "sub/file_labels.csv"
      })
  void aNameLikeAnotherControlFileIsOnlyAFinding(String name) throws Exception {
    Listed listed = list(allowed("metadata/" + name, "x"));
    assertThat(listed.findings("control-file-ignored")).hasSize(1);
    assertThat(listed.published()).containsExactly("a.txt");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "metadata/._rights.csv",
        "metadata/flights.csv",
        "metadata/mods.xml",
        "metadata/rights.xml",
        "metadata/notes.txt",
        "metadata/submissionDocumentation/rights-agreement.txt",
        "research/human rights.csv",
        "research/rights.csv",
        "rights.txt"
      })
  void anOrdinaryFileIsNoFinding(String path) throws Exception {
    Listed listed = list(allowed(path, "country,year\n"));
    assertThat(listed.problems()).isEmpty();
    assertThat(listed.published()).contains("a.txt");
  }
}
