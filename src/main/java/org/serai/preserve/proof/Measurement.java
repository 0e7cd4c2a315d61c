package org.serai.preserve.proof;

import java.util.Map;
import java.util.stream.Collectors;

/** What a measurement command printed: lines of {@code name=value}, a value per page or stream. */
record Measurement(Map<String, String> values) {

  static Measurement read(String printed) {
    return new Measurement(
        printed
            .lines()
            .map(line -> line.split("=", 2))
            .filter(pair -> pair.length == 2 && !pair[1].isBlank())
            .collect(
                Collectors.toMap(
                    pair -> pair[0].strip(), pair -> pair[1].strip(), (first, second) -> second)));
  }

  String get(String name) {
    return values.getOrDefault(name, "");
  }

  boolean isEmpty() {
    return values.isEmpty();
  }
}
