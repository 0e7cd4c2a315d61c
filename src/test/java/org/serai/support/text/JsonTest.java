package org.serai.support.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1970-01-01T00:00:00Z",
        "2024-02-29T23:59:59.5Z",
        "1601-01-01T00:00:00.000000100Z",
        "2026-07-08T09:10:11.123456Z",
        "+10000-01-01T00:00:00Z",
        "-0001-12-31T00:00:00Z",
        "2026-01-01T01:00:00+01:00"
      })
  void aTimeIsReadAsTheJdkReadsIt(String time) {
    assertThat(Json.read('"' + time + '"', Instant.class)).isEqualTo(Instant.parse(time));
  }
}
