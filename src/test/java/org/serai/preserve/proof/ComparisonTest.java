package org.serai.preserve.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.policy.Trait;

class ComparisonTest {
  @ParameterizedTest
  @CsvSource({
    "pages, 3, 3, true",
    "pages, 3, 2, false",
    "bit-depth, 8, 16, true",
    "bit-depth, 16, 8, false",
    "alpha, 1, 0, false",
    "pixel-size, 321x241, 322x242, true",
    "pixel-size, 320x240, 321x240, false",
    "duration, 10.0, 10.2, true",
    "duration, 10.0, 9.0, false",
    "duration, 99.0 10.0, 10.1, true",
    "content, abc, abd, false"
  })
  void aTraitAgreesOnlyWithinWhatEncodersMustChange(
      String trait, String source, String copy, boolean agrees) {
    Comparison comparison =
        Comparison.of(
            Measurement.read(trait + "=" + source),
            Measurement.read(trait + "=" + copy),
            EnumSet.allOf(Trait.class));
    assertThat(comparison.agreements()).hasSize(agrees ? 1 : 0);
    assertThat(comparison.differences()).hasSize(agrees ? 0 : 1);
  }

  @Test
  void aLosslessCopyMayNotGrowByAPixel() {
    assertThat(
            Comparison.of(
                    Measurement.read("pixel-size=3x3"),
                    Measurement.read("pixel-size=4x4\ncontent=abc"),
                    Set.of(Trait.PIXEL_SIZE))
                .differences())
        .containsExactly("pixel-size 3x3 -> 4x4");
  }
}
