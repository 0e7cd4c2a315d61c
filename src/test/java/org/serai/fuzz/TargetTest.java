package org.serai.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A fuzzer whose seeds are all refused would never get past the first check. */
class TargetTest {
  @ParameterizedTest
  @EnumSource(Target.class)
  void aTargetTakesAtLeastOneOfItsSeeds(Target target, @TempDir Path tmp) throws IOException {
    List<Boolean> taken = new ArrayList<>();
    try (Workbench bench = new Workbench(tmp)) {
      for (byte[] seed : target.seeds()) {
        taken.add(Target.attempt(() -> target.parse(seed, bench)));
      }
    }
    assertThat(taken).contains(true);
  }
}
