package org.serai.preserve.validate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerdictTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"eventOutcomeInformation\": \"Pass\", \"eventOutcomeDetailNote\": \"café\"}",
        "{u'eventOutcomeInformation': u'pass', 'eventOutcomeDetailNote': 'caf\\xe9', 'stdout': None,}"
      })
  void jsonAndAPrintedPythonDictionaryAreRead(String printed) {
    assertThat(Verdict.read(printed)).contains(new Verdict(Verdict.PASS, "café"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "pass", "{}", "Traceback (most recent call last):"})
  void anythingElseIsNoVerdict(String printed) {
    assertThat(Verdict.read(printed)).isEmpty();
  }
}
