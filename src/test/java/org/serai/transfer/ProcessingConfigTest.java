package org.serai.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.finding.InvalidInput;

class ProcessingConfigTest {
  @Test
  void theDelayOfAnOldProcessingMcpIsTheDaysOfQuarantine() {
    assertThat(
            ProcessingMcp.read(
                    """
        <processingMCP><preconfiguredChoices><preconfiguredChoice><appliesTo> 19adb668-b19a-4fcb-8938-f49d7485eaf3 </appliesTo>
        <goToChain>333643b7-122a-4019-8bef-996443f3ecc5</goToChain><delay unitCtime="yes">1209600.0</delay></preconfiguredChoice></preconfiguredChoices></processingMCP>
        """)
                .get(Option.QUARANTINE_DAYS))
        .isEqualTo("14");
  }

  @ParameterizedTest
  @CsvSource({
    "Store_AIP, true, store-aip, yes",
    "normalize, No, normalize, none",
    "compression, tar.gz, compression, tar-gzip",
    "store-dip, reject, store-dip, no",
    "aip-location, ASK, aip-location, ask",
    "identify, My-Command, identify, My-Command"
  })
  void aChoiceIsKeptInItsStandardSpelling(String typedKey, String typed, String key, String value) {
    assertThat(ProcessingConfig.DEFAULT.with(Map.of(typedKey, typed)).values())
        .containsEntry(key, value);
  }

  @ParameterizedTest
  @CsvSource({
    "normalise, none, did you mean",
    "normalize, some, is not one of",
    "quarantine-days, a week, not a number of days",
    "ocr-language, eng fra, eng+fra"
  })
  void aWrongKeyOrValueIsRefusedWithItsCause(String key, String value, String cause) {
    assertThatThrownBy(() -> ProcessingConfig.DEFAULT.with(Map.of(key, value)))
        .isInstanceOf(InvalidInput.class)
        .hasMessageContaining(cause);
  }

  @Test
  void anOptionThatAStoredConfigurationLacksHasItsDefault() {
    assertThat(new ProcessingConfig(Map.of()).get(Option.COMPRESSION)).isEqualTo("none");
  }
}
