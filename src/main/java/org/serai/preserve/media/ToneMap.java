package org.serai.preserve.media;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brings video of high dynamic range to BT.709, by a table for FFmpeg's lut3d. The filter zscale
 * could do that too, but not every build of FFmpeg has it. The constants are those of ITU-R
 * BT.2100, BT.2087 and BT.2408.
 */
final class ToneMap {
  private static final String TABLE = "to-bt709.cube";
  private static final String HLG = "arib-std-b67";
  private static final String PQ = "smpte2084";
  private static final int STEPS = 33;
  private static final double WHITE_NITS = 203;

  /** Up to this share of white, light stays as it is. All above is pressed into the rest. */
  private static final double KNEE = 0.6;

  private static final double[][] FROM_BT2020 = {
    {1.6605, -0.5876, -0.0728}, {-0.1246, 1.1329, -0.0083}, {-0.0182, -0.1006, 1.1187}
  };

  private ToneMap() {}

  static boolean isNeeded(MediaStream video) {
    return Set.of(HLG, PQ).contains(video.colour().getOrDefault("color_trc", ""));
  }

  /** Filters that end in RGB, each with a comma after it; none for ordinary video. */
  static String filters(MediaStream video, Path folder) throws IOException {
    if (!isNeeded(video)) {
      return "";
    }
    Map<String, String> tags = video.colour();
    String table = video.index() + TABLE;
    write(
        folder.resolve(table),
        HLG.equals(tags.get("color_trc")),
        tags.getOrDefault("color_primaries", "bt2020").equals("bt2020"));
    return "scale=in_color_matrix="
        + ("bt709".equals(tags.get("colorspace")) ? "bt709" : "bt2020")
        + ",format=gbrp16le,lut3d="
        + table
        + ",";
  }

  private static void write(Path table, boolean hlg, boolean wide) throws IOException {
    try (Writer out = Files.newBufferedWriter(table)) {
      out.write("LUT_3D_SIZE " + STEPS + "\n");
      for (int i = 0; i < STEPS * STEPS * STEPS; i++) {
        double[] signal =
            IntStream.of(i % STEPS, i / STEPS % STEPS, i / STEPS / STEPS)
                .mapToDouble(step -> step / (STEPS - 1.0))
                .toArray();
        double[] light =
            DoubleStream.of(signal).map(hlg ? ToneMap::nitsOfHlg : ToneMap::nitsOfPq).toArray();
        for (double value : shown(wide ? inBt709(light) : light)) {
          out.write((float) value + " ");
        }
        out.write("\n");
      }
    }
  }

  /** On a display of 1,000 nits, with its gamma on each colour as FFmpeg's zscale has it. */
  private static double nitsOfHlg(double signal) {
    double scene =
        signal <= 0.5
            ? signal * signal / 3
            : (Math.exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12;
    return 1000 * Math.pow(scene, 1.2);
  }

  private static double nitsOfPq(double signal) {
    double root = Math.pow(signal, 1 / 78.84375);
    return 10_000
        * Math.pow(
            Math.max(root - 0.8359375, 0) / (18.8515625 - 18.6875 * root), 1 / 0.1593017578125);
  }

  private static double[] inBt709(double[] light) {
    return Stream.of(FROM_BT2020)
        .mapToDouble(row -> Math.max(0, row[0] * light[0] + row[1] * light[1] + row[2] * light[2]))
        .toArray();
  }

  /** All three colours are dimmed alike, so that the hue stays. */
  private static double[] shown(double[] nits) {
    double most = Math.max(nits[0], Math.max(nits[1], nits[2])) / WHITE_NITS;
    double over = (most - KNEE) / (1 - KNEE);
    double dim = most <= KNEE ? 1 : (KNEE + (1 - KNEE) * over / (1 + over)) / most;
    return DoubleStream.of(nits)
        .map(value -> Math.pow(value / WHITE_NITS * dim, 1 / 2.4))
        .toArray();
  }
}
