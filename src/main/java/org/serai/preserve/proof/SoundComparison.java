package org.serai.preserve.proof;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.serai.policy.Trait;

/** Looks for each second of a source's sound in a copy whose samples need not be the same. */
final class SoundComparison {
  private static final int AUDIBLE_DECIBELS = -50;

  /** What an encoder may take off a peak. A mix may also share the level among its channels. */
  private static final int ALLOWED_DECIBELS = 14;

  private SoundComparison() {}

  static void compare(Measurement source, Measurement copy, CopyAccount account) {
    List<Measurement.Listed> before = source.list(Trait.SOUND);
    List<Measurement.Listed> after = copy.list(Trait.SOUND);
    if (before.isEmpty() || after.isEmpty()) {
      return;
    }
    int audible = 0;
    int lost = 0;
    for (int stream = 0; stream < before.size(); stream++) {
      int[] was = peaks(before.get(stream));
      List<int[]> candidates =
          (after.size() == before.size() ? List.of(after.get(stream)) : after)
              .stream().map(SoundComparison::peaks).toList();
      double allowed =
          ALLOWED_DECIBELS
              + 20 * Math.log10(Math.max(1, Integer.parseInt(before.get(stream).label())));
      // The lengths are compared apart from this.
      int seconds =
          Math.min(was.length, candidates.stream().mapToInt(each -> each.length).max().orElse(0));
      for (int second = 0; second < seconds; second++) {
        if (was[second] > AUDIBLE_DECIBELS) {
          audible++;
          lost += loudestAround(second, candidates) < was[second] - allowed ? 1 : 0;
        }
      }
    }
    String evidence = lost + " of " + audible + " seconds of sound are silent or faint";
    if (lost * 2 > audible) {
      account.wrong("the copy is silent where the original has sound", evidence);
    } else if (lost > 0) {
      account.lacks(lost + " s of the sound", evidence, true);
    } else {
      account.agrees("loudness of " + audible + " s of sound");
    }
  }

  /** An encoder's delay can move a sound into the next second. */
  private static int loudestAround(int second, List<int[]> streams) {
    return streams.stream()
        .flatMapToInt(
            peaks ->
                IntStream.rangeClosed(second - 1, second + 1)
                    .filter(i -> i >= 0 && i < peaks.length)
                    .map(i -> peaks[i]))
        .max()
        .orElse(Integer.MIN_VALUE);
  }

  private static int[] peaks(Measurement.Listed stream) {
    return Stream.of(stream.identity().split(" ", -1)).mapToInt(Integer::parseInt).toArray();
  }
}
