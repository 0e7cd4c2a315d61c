package org.serai.preserve.media;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Mixes every channel into two. FFmpeg's own mix takes microphones for loudspeakers, and drops the
 * fourth of six as the one for low notes.
 */
final class StereoMix {
  /** Half the power, for a channel that both loudspeakers play. */
  private static final double SHARED = 0.707;

  private static final double SILENT = 0.003;

  private StereoMix() {}

  /** FFmpeg's options for the sound of an access copy. */
  static List<String> options(MediaFile source) throws IOException {
    List<MediaStream> audio = source.streams("audio");
    List<String> options = new ArrayList<>();
    for (int i = 0; i < audio.size(); i++) {
      if (audio.get(i).channels() > 2) {
        options.addAll(List.of("-filter:a:" + i, filter(audio.get(i), levels(source).get(i))));
      }
    }
    // A browser plays one stream only.
    if (audio.size() > 1 && levels(source).get(0).peakOfMix(channel -> 1) < SILENT) {
      boolean chosen = false;
      for (int i = 0; i < audio.size(); i++) {
        boolean plays = !chosen && levels(source).get(i).peakOfMix(channel -> 1) >= SILENT;
        options.addAll(List.of("-disposition:a:" + i, plays ? "default" : "0"));
        chosen |= plays;
      }
    }
    return options;
  }

  /** All channels in one, for a picture of the sound. */
  static String toMono(MediaStream stream) {
    return "pan=mono|c0<"
        + IntStream.range(0, Math.max(1, stream.channels()))
            .mapToObj(i -> "c" + i)
            .collect(joining("+"));
  }

  private static List<SoundLevels> levels(MediaFile source) throws IOException {
    return Decoding.of(source, List.of()).levels();
  }

  /** As loud as it can be without clipping, and no louder than the source. */
  private static String filter(MediaStream stream, SoundLevels levels) throws IOException {
    boolean hasSides =
        !stream.get("channel_layout").matches("|unknown|\\d+ channels.*|ambisonic.*");
    List<IntToDoubleFunction> sides =
        Stream.of(0, 1)
            .<IntToDoubleFunction>map(
                side -> channel -> !hasSides || channel == side ? 1 : channel < 2 ? 0 : SHARED)
            .toList();
    double peak =
        Math.max(1, Math.max(levels.peakOfMix(sides.get(0)), levels.peakOfMix(sides.get(1))));
    StringBuilder pan = new StringBuilder("aformat=sample_fmts=fltp,pan=stereo");
    for (int side = 0; side < 2; side++) {
      IntToDoubleFunction weight = sides.get(side);
      pan.append("|c" + side + "=")
          .append(
              IntStream.range(0, stream.channels())
                  .mapToObj(
                      i ->
                          String.format(Locale.ROOT, "%.4f*c%d", weight.applyAsDouble(i) / peak, i))
                  .collect(joining("+")));
    }
    return pan.toString();
  }
}
