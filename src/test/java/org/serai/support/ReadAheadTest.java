package org.serai.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  @Test
  void itemsRunSideBySide() {
    CyclicBarrier both = new CyclicBarrier(2);
    assertThat(
            ReadAhead.sideBySide(
                List.of("a", "b"),
                item -> {
                  try {
                    both.await(1, TimeUnit.MINUTES);
                    return item;
                  } catch (Exception alone) {
                    throw new IllegalStateException(alone);
                  }
                }))
        .containsExactly("a", "b");
  }

  @Test
  void onlyAFewLotsAreTakenFromAnEndlessSource() {
    AtomicInteger taken = new AtomicInteger();
    assertThat(
            ReadAhead.of(
                    () -> Stream.generate(taken::incrementAndGet).iterator(),
                    (Integer number) -> number)
                .iterator()
                .next())
        .isOne();
    assertThat(taken).hasValueLessThan(1000);
  }
}
