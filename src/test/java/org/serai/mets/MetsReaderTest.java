package org.serai.mets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.finding.InvalidInput;

class MetsReaderTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "<?xml version='1.0' encoding='UTF-9'?><mets/>",
        "<mets xmlns='http://www.loc.gov/METS/'><file ID='file-0-0-0-0-0'><FLocat/></file></mets>"
      })
  void aMetsThatCannotBeReadIsRefusedWithACause(String mets) {
    assertThatThrownBy(
            () ->
                MetsReader.read(
                    new ByteArrayInputStream(mets.getBytes(UTF_8)), new MetsReader.Listener() {}))
        .isInstanceOf(InvalidInput.class)
        .hasMessageStartingWith("its METS cannot be read: ");
  }
}
