package org.serai.finding;

import java.util.List;
import java.util.stream.StreamSupport;

/**
 * The findings that say the same of different files.
 *
 * @param findings all of them, read on demand
 */
public record Cause(Finding first, long count, Iterable<Finding> findings) {
  public static Cause of(Finding only) {
    return new Cause(only, 1, List.of(only));
  }

  /** Like a finding's line, with a count in place of several files. */
  public String line() {
    return count == 1
        ? first.line()
        : new Finding(first.severity(), first.code(), count + " files", first.message()).line();
  }

  public List<Finding> examples(int most) {
    return StreamSupport.stream(findings.spliterator(), false).limit(most).toList();
  }
}
