package org.serai.preserve.hidden;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.rights.Hold;
import org.serai.transfer.Fact;
import org.serai.transfer.Facts;

class ContentHoldTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          '',                '',                true,  LEAVE
          '',                POSITION,          true,  HOLD
          held,              POSITION,          true,  HOLD
          held,              '',                true,  LIFT
          held,              '',                false, LEAVE
          held cleared,      POSITION,          true,  LEAVE
          held cleared,      '',                true,  LEAVE
          held cleared,      POSITION COMMENTS, true,  HOLD
          held cleared held, POSITION,          true,  HOLD
          held cleaned,      POSITION,          true,  HOLD
          personal,          '',                true,  LEAVE
          """)
  void goesByWhatWasFoundAndWhatAPersonCleared(
      String history, String found, boolean complete, ContentHold.Outcome outcome) {
    Facts before = new Facts(words(history).flatMap(ContentHoldTest::facts).toList());
    assertThat(
            ContentHold.decide(
                before, words(found).map(Hidden::valueOf).collect(toSet()), complete))
        .isEqualTo(outcome);
  }

  private static Stream<String> words(String text) {
    return Stream.of(text.split(" ", -1)).filter(word -> !word.isEmpty());
  }

  private static Stream<Fact> facts(String step) {
    Fact lifted = Hold.LIFTED.of(Hold.HIDDEN_CONTENT);
    return switch (step) {
      case "held" -> Stream.of(Hold.FACT.of(Hold.HIDDEN_CONTENT), grounds(Hidden.POSITION));
      case "cleared" -> Stream.of(lifted);
      case "cleaned" -> Stream.of(lifted, grounds());
      default -> Stream.of(Hold.FACT.of(Hold.PERSONAL_DATA));
    };
  }

  private static Fact grounds(Hidden... kinds) {
    return ContentHold.GROUNDS.of(new ContentHold.Grounds(List.of(kinds)));
  }
}
