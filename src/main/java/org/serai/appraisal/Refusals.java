package org.serai.appraisal;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;

/** What is wrong with a sheet. Any of it refuses the whole sheet. */
final class Refusals {
  private static final int MAX_NAMED = 100;

  private final String sheet;
  private final Set<String> messages = new LinkedHashSet<>();
  private long more;

  Refusals(String sheet) {
    this.sheet = sheet;
  }

  void add(int row, String cause) {
    add("row " + row, cause);
  }

  void add(String where, String cause) {
    if (messages.size() < MAX_NAMED) {
      messages.add((sheet + " " + where).strip() + ": " + cause);
    } else {
      more++;
    }
  }

  void throwIfAny() {
    if (!messages.isEmpty()) {
      throw new Rejection(
          Stream.concat(
                  messages.stream(),
                  more == 0 ? Stream.empty() : Stream.of(sheet + " has " + more + " more faults"))
              .map(message -> Finding.error("appraisal-invalid", null, message))
              .toList());
    }
  }
}
