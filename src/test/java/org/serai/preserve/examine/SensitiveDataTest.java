package org.serai.preserve.examine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The numbers here are specimens, or set aside for testing payments. */
class SensitiveDataTest {
  private static SensitiveData.Found in(String text) throws IOException {
    SensitiveData search = new SensitiveData();
    for (int i = 0; i < text.length(); i += 10) {
      search.write(text, i, Math.min(10, text.length() - i));
    }
    search.close();
    return search.found();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          paid by 4111111111111111.                   | card number: 1
          4111-1111-1111-1111 12/25 123               | card number: 1
          4111.1111.1111.1111                         | card number: 1
          3782 822463 10005                           | card number: 1
          Ann,4111111111111111,London                 | card number: 1
          in 2019 4111 1111 1111 1111                 | card number: 1
          4111 1111 1111 1111 5555 5555 5555 4444     | card number: 2
          219-09-9999                                 | social security number: 1
          219\u201309\u20139999                       | social security number: 1
          number 219 09 9999 on file                  | social security number: 1
          SSN: 219099999                              | social security number: 1
          """)
  void aLikelyNumberHoldsAndIsMasked(String text, String summary) throws IOException {
    SensitiveData.Found found = in(text);
    assertThat(found.summary()).isEqualTo(summary);
    assertThat(found.holds()).isTrue();
    assertThat(found.hits())
        .allSatisfy(hit -> assertThat(hit.line().replaceAll("\\D", "")).hasSize(4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "4111 1111 1111 1112",
        "0.4111111111111111 and 0,4111111111111111",
        "1200 3400 4111 1111 1111 1111 7000 8000",
        "ISBN 978-0-306-40615-7, 219099999, phone 219-099-9999",
        "12 219 09 9999 45",
        "000-12-3456, 666-12-3456, 1219-09-9999",
        "a4111111111111111b7 is a checksum",
        "write to keeper@example.org"
      })
  void otherNumbersAndAddressesHoldNothing(String text) throws IOException {
    assertThat(in(text).holds()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {64_730, 64_740, 65_530})
  void aNumberCountsOnceWhereverItLies(int place) throws IOException {
    assertThat(in(" ".repeat(place) + "4111 1111 1111 1111" + " ".repeat(2000)).summary())
        .isEqualTo("card number: 1");
  }
}
