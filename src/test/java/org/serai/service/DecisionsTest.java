package org.serai.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.finding.BadRequest;
import org.serai.transfer.Question;

class DecisionsTest {
  private static Question asking(String choices) {
    return new Question("key", "Go on?", List.of(choices.split(" ", -1)), null, false);
  }

  @ParameterizedTest
  @CsvSource({
    "yes no, Y, yes",
    "release reject, approve, release",
    "release reject, no, reject",
    "yes redo reject, no, reject",
    "default Vault, Vault, Vault"
  })
  void anAnswerMeansOneOfTheChoices(String choices, String typed, String meant) {
    assertThat(Decisions.choose(asking(choices), typed)).isEqualTo(meant);
  }

  @Test
  void noDoesNotRejectWhereItCouldMeanNone() {
    assertThatThrownBy(() -> Decisions.choose(asking("access none reject"), "no"))
        .isInstanceOf(BadRequest.class)
        .hasMessageContaining("Choose from: access, none, reject");
  }
}
