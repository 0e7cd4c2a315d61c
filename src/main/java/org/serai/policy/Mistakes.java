package org.serai.policy;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.serai.finding.InvalidInput;

/** Collects every mistake in a policy, so that one check names them all. */
public final class Mistakes {
  private final Set<String> found = new LinkedHashSet<>();

  void attempt(Runnable reading) {
    try {
      reading.run();
    } catch (InvalidInput e) {
      found.add(String.valueOf(e.getMessage()));
    }
  }

  public List<String> all() {
    return List.copyOf(found);
  }

  void refuseIfAny() {
    if (!found.isEmpty()) {
      throw new InvalidInput(String.join("\n", found));
    }
  }
}
