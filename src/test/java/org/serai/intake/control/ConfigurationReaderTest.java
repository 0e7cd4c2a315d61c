package org.serai.intake.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.serai.testing.Listed;
import org.serai.testing.ListingTest;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.ProcessingMcp;

/**
 * A processingMCP.xml in a transfer, over the configuration that the transfer was handed in with.
 */
class ConfigurationReaderTest extends ListingTest {
  private static final ProcessingConfig GUARDED =
      ProcessingConfig.DEFAULT.with(
          Map.of(
              "virus-scan",
              "if-available",
              "quarantine",
              "ask",
              "quarantine-days",
              "30",
              "approve-transfer",
              "ask"));

  private Listed with(Map<String, String> inXml, ProcessingConfig named) throws IOException {
    return list(
        transfer(
            "a.txt",
            "a",
            "processingMCP.xml",
            ProcessingMcp.write(ProcessingConfig.DEFAULT.with(inXml))),
        named,
        Map.of());
  }

  @Test
  void whatXmlCannotHoldComesFromTheNamedConfiguration() throws Exception {
    settings("locations: {vault: " + tmp + "}");
    Map<String, String> own =
        Map.of(
            "ocr-language",
            "fra",
            "archivesspace-parent",
            "ref1",
            "archivesspace-resource",
            "FA.1",
            "aip-location",
            "vault");
    assertThat(
            with(
                    Map.of("compression", "tar-gzip", "aip-location", "vault", "store-aip", "ask"),
                    ProcessingConfig.DEFAULT.with(own))
                .job()
                .config()
                .values())
        .containsAllEntriesOf(own)
        .containsEntry("compression", "tar-gzip")
        .containsEntry("store-aip", "ask");
  }

  @Test
  void itCannotLowerAGuard() throws Exception {
    Listed listed = with(Map.of("quarantine-days", "0"), GUARDED);
    assertThat(listed.job().config()).isEqualTo(GUARDED);
    assertThat(listed.findings("configuration-overruled"))
        .hasSize(4)
        .anyMatch(finding -> finding.contains("virus-scan: no was not followed"));
  }

  @Test
  void itCanRaiseOne() throws Exception {
    Listed listed = with(Map.of("approve-transfer", "no"), ProcessingConfig.DEFAULT);
    assertThat(listed.job().config().get(Option.APPROVE_TRANSFER)).isEqualTo("no");
    assertThat(listed.problems()).isEmpty();
  }

  @Test
  void aSettingTrustsIt() throws Exception {
    settings("processing: {trust-supplied-configuration: yes}");
    assertThat(with(Map.of(), GUARDED).job().config().values())
        .containsEntry("virus-scan", "no")
        .containsEntry("quarantine", "no")
        .containsEntry("approve-transfer", "yes");
  }
}
