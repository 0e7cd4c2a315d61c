package org.serai.testing;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Generated text for properties. */
public final class Texts {
  private Texts() {}

  public static Arbitrary<String> madeOf(int most, String... pieces) {
    return Arbitraries.of(pieces)
        .list()
        .ofMinSize(1)
        .ofMaxSize(most)
        .map(list -> String.join("", list));
  }
}
