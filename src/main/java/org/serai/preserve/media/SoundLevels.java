package org.serai.preserve.media;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The peak of each channel of one stream in each second, as FFmpeg's astats writes it to a file.
 */
public record SoundLevels(String file) {
  private static final Pattern PEAK = Pattern.compile("lavfi\\.astats\\.\\d+\\.Peak_level=(.*)");
  private static final int SILENCE = -120;

  /** Above half of this rate, a lossy copy need keep nothing. */
  private static final int RATE = 24_000;

  static String filter(String file) {
    return "aresample=%d,asetnsamples=n=%<d:p=0,astats=metadata=1:reset=1:measure_overall=none:measure_perchannel=Peak_level,ametadata=print:file=%s"
        .formatted(RATE, file);
  }

  /** In whole decibels below full scale, for the loudest channel. */
  public List<Integer> bySecond() throws IOException {
    List<Integer> loudest = new ArrayList<>();
    each(peaks -> loudest.add((int) Math.round(Collections.max(peaks))));
    return loudest;
  }

  /** The most that a sum of the channels with these weights can reach, where 1 is full scale. */
  double peakOfMix(IntToDoubleFunction weight) throws IOException {
    DoubleAccumulator most = new DoubleAccumulator(Math::max, 0);
    each(
        peaks ->
            most.accumulate(
                IntStream.range(0, peaks.size())
                    .mapToDouble(i -> weight.applyAsDouble(i) * Math.pow(10, peaks.get(i) / 20))
                    .sum()));
    return most.get();
  }

  private void each(Consumer<List<Double>> second) throws IOException {
    if (!Files.exists(Path.of(file))) {
      return;
    }
    try (BufferedReader lines = Files.newBufferedReader(Path.of(file))) {
      List<Double> peaks = new ArrayList<>();
      for (String line = ""; line != null; ) {
        line = lines.readLine();
        Matcher peak = PEAK.matcher(requireNonNullElse(line, ""));
        if (peak.matches()) {
          peaks.add(
              peak.group(1).matches("-?[\\d.]+")
                  ? Math.max(SILENCE, Double.parseDouble(peak.group(1)))
                  : SILENCE);
        } else if (!peaks.isEmpty()) {
          second.accept(peaks);
          peaks.clear();
        }
      }
    }
  }
}
