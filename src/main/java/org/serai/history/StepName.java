package org.serai.history;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The name of one file of a history. It holds the file's SHA-256, so a file can be verified alone.
 * Names sort in the order of their steps.
 */
public record StepName(int number, Kind kind, String sha256) implements Comparable<StepName> {
  private static final Pattern NAME = Pattern.compile("(\\d{8})-([0-9a-f]{64})(\\..+)");

  public enum Kind {
    /** All that there is to know, so that no earlier step is needed. */
    WHOLE(".whole.jsonl"),
    /** What has changed since the step before. */
    CHANGES(".jsonl"),
    /** The events of the step with the same number. */
    PREMIS(".premis.xml");

    private final String suffix;

    Kind(String suffix) {
      this.suffix = suffix;
    }
  }

  public static Optional<StepName> of(String fileName) {
    Matcher parts = NAME.matcher(fileName);
    return !parts.matches()
        ? Optional.empty()
        : Stream.of(Kind.values())
            .filter(kind -> kind.suffix.equals(parts.group(3)))
            .findFirst()
            .map(kind -> new StepName(Integer.parseInt(parts.group(1)), kind, parts.group(2)));
  }

  /** Of these, the steps that tell how things stand: the last whole one, and all after it. */
  public static List<StepName> needed(Collection<StepName> names) {
    List<StepName> steps =
        names.stream().filter(name -> name.kind != Kind.PREMIS).distinct().sorted().toList();
    return steps.subList(
        Math.max(0, steps.stream().map(StepName::kind).toList().lastIndexOf(Kind.WHOLE)),
        steps.size());
  }

  /** Whether needed steps start with a whole one, and have neither a gap nor two of one number. */
  public static boolean isUnbroken(List<StepName> needed) {
    return !needed.isEmpty()
        && needed.get(0).kind == Kind.WHOLE
        && IntStream.range(0, needed.size())
            .allMatch(i -> needed.get(i).number == needed.get(0).number + i);
  }

  @Override
  public int compareTo(StepName other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%08d-%s%s", number, sha256, kind.suffix);
  }
}
