package org.serai.intake.control;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.serai.rights.RightsStatement;
import org.serai.testing.Fixtures;
import org.serai.testing.Listed;
import org.serai.testing.ListingTest;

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
}
