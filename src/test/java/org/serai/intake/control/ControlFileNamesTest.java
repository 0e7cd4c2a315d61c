package org.serai.intake.control;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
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
}
