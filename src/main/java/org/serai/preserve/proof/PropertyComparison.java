package org.serai.preserve.proof;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.serai.policy.Trait;
import org.serai.support.disk.Names;

/** Compares the properties that are one value, or one for each page or stream. */
final class PropertyComparison {
  /** Encoders pad audio and round to whole frames. */
  private static final double SECONDS_ALLOWED = 0.25;

  private static final double SHARE_ALLOWED = 0.002;

  private PropertyComparison() {}

  private interface Test {
    boolean holds(long was, long is);
  }

  static void compare(
      Trait trait, String before, String after, boolean lossless, CopyAccount account) {
    boolean agrees = agree(trait, before, after, lossless);
    String said =
        trait == Trait.CONTENT
            ? "decoded content " + (agrees ? "identical" : "differs")
            : trait
                + " "
                + brief(trait, before)
                + (before.equals(after) ? "" : " -> " + brief(trait, after));
    if (agrees) {
      account.agrees(said);
    } else {
      account.wrong("the copy differs in its " + trait.words(2), said);
    }
  }

  private static String brief(Trait trait, String values) {
    String text =
        trait == Trait.STREAMS
            ? values
            : Stream.of(values.split(" ", -1)).distinct().collect(joining("/"));
    return Names.fit(text, 100);
  }

  private static boolean agree(Trait trait, String before, String after, boolean lossless) {
    return before.equals(after)
        || switch (trait) {
          case BIT_DEPTH, ALPHA -> pairwise(before, after, (was, is) -> is >= was);
          // H.264 needs even sides, so a lossy copy may be one pixel larger.
          case PIXEL_SIZE ->
              !lossless
                  && pairwise(
                      before, after, (was, is) -> is == was || (was % 2 == 1 && is == was + 1));
          // Each side gives what its header says and what its packets add up to.
          case DURATION ->
              numbers(before).stream()
                  .anyMatch(
                      was ->
                          numbers(after).stream()
                              .anyMatch(
                                  is ->
                                      Math.abs(was - is)
                                          <= Math.max(SECONDS_ALLOWED, was * SHARE_ALLOWED)));
          default -> false;
        };
  }

  private static boolean pairwise(String before, String after, Test test) {
    List<Double> was = numbers(before);
    List<Double> is = numbers(after);
    return was.size() == is.size()
        && IntStream.range(0, was.size())
            .allMatch(i -> test.holds(was.get(i).longValue(), is.get(i).longValue()));
  }

  private static List<Double> numbers(String text) {
    return Pattern.compile("\\d+(\\.\\d+)?")
        .matcher(text)
        .results()
        .map(number -> Double.valueOf(number.group()))
        .toList();
  }

  /** A decoder that does not know a file may take its small preview for the picture. */
  static void refusePreview(Measurement source, Measurement copy, CopyAccount account) {
    List<Double> stated = numbers(source.get(Measurement.STATED_SIZE));
    List<Double> made = numbers(copy.get(Trait.PIXEL_SIZE));
    if (stated.size() < 2 || made.size() < 2) {
      return;
    }
    String sizes =
        source.get(Measurement.STATED_SIZE)
            + " -> "
            + brief(Trait.PIXEL_SIZE, copy.get(Trait.PIXEL_SIZE));
    // A sensor has a border, and some count each colour as a pixel.
    if (made.get(0) * made.get(1) * 5 < stated.get(0) * stated.get(1)) {
      account.wrong("the copy shows only the small preview that the file holds", sizes);
    } else {
      account.agrees("stated size " + sizes);
    }
  }
}
