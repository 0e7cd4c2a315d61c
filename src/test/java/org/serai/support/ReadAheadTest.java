package org.serai.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadAheadTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 100, 101, 1000})
  void everyItemComesOnceAndInOrder(int count) {
    List<Integer> numbers = IntStream.range(0, count).boxed().toList();
    assertThat(ReadAhead.of(numbers, String::valueOf))
        .containsExactlyElementsOf(numbers.stream().map(String::valueOf).toList());
  }

  @Test
  void aFailureReachesTheCallerAsItself() {
    Iterable<Integer> quotients =
        ReadAhead.of(IntStream.rangeClosed(-150, 150).boxed().toList(), number -> 1 / number);
    assertThatThrownBy(() -> quotients.forEach(unused -> {}))
        .isInstanceOf(ArithmeticException.class);
  }
}
