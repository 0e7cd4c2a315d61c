package org.serai.benchmark;

import static java.util.stream.Collectors.joining;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.serai.testing.Fixtures;
import org.serai.testing.Shell;

/** The transfers that the benchmark measures. Each is the same on every run. */
final class Workloads {
  private static final List<String> WORDS =
      List.of("caravan", "ledger", "gate", "keeper", "salt", "of", "the", "and");

  private Workloads() {}

  /** A third text, a third JPEG, a sixth PNG and a sixth PDF. */
  static Path mixed(Path folder, int count) throws Exception {
    Random random = new Random(1);
    Files.createDirectories(folder);
    for (int i = 0; i < count; i++) {
      String type = List.of("txt", "jpg", "png", "txt", "jpg", "pdf").get(i % 6);
      Path file = folder.resolve(String.format("f%04d.%s", i, type));
      switch (type) {
        case "txt" ->
            Files.writeString(
                file,
                random.ints(200, 0, WORDS.size()).mapToObj(WORDS::get).collect(joining(" "))
                    + "\n");
        case "pdf" ->
            Shell.sh(
                folder,
                "gs -q -sDEVICE=pdfwrite -o \"$1\" -c \"/Helvetica 18 selectfont 72 720 moveto (Page $2) show showpage\"",
                file,
                i);
        default -> ImageIO.write(picture(random), type, file.toFile());
      }
    }
    return folder;
  }

  private static BufferedImage picture(Random random) {
    BufferedImage image = new BufferedImage(640, 480, BufferedImage.TYPE_INT_RGB);
    int tiles = random.nextInt();
    for (int at = 0; at < 640 * 480; at++) {
      image.setRGB(at % 640, at / 640, tiles * (1 + at % 640 / 70) * (3 + at / 640 / 50));
    }
    return image;
  }

  static Path letters(Path folder, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      Fixtures.files(
          folder,
          "letter" + i + ".rtf",
          "{\\rtf1\\ansi{\\fonttbl{\\f0 Times New Roman;}}\\f0 Letter "
              + i
              + "\\par "
              + (String.join(" ", WORDS) + " ").repeat(20)
              + "\\par}");
    }
    return folder;
  }

  /** Uncompressed TIFFs of 6000 by 4000 pixels, with a scanner's grain. */
  static Path scans(Path folder, int count) throws Exception {
    Shell.sh(
        folder,
        """
    for i in $(seq $1); do
      vips perlin a.v 6000 4000 --cell-size $((100 + i * 30)) --uchar --seed $i; vips falsecolour a.v b.v
      vips gaussnoise a.v 6000 4000 --mean 0 --sigma 6 --seed $i; vips add a.v b.v c.v; vips cast c.v $i.tif uchar
    done; rm ./*.v
    """,
        count);
    return folder;
  }

  static Path tiny(Path folder, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      Fixtures.files(
          folder, String.format("box%03d/f%06d.txt", i / 1000, i), "Line number " + i + "\n");
    }
    return folder;
  }

  /** Bytes that do not compress. */
  static Path large(Path folder, long size) throws Exception {
    Shell.sh(
        folder,
        "head -c $1 /dev/zero | openssl enc -aes-128-ctr -K 00 -iv 00 2>/dev/null >large.bin",
        size);
    return folder;
  }

  static Path videos(Path folder, int count, int seconds) throws Exception {
    Shell.sh(
        folder,
        "for i in $(seq $1); do ffmpeg -v error -f lavfi -i testsrc2=d=$2:s=720x576:r=25,noise=alls=8:allf=t -f lavfi -i sine=d=$2:f=${i}00 -c:v mpeg2video -b:v 6M -c:a mp2 $i.mpg; done",
        count,
        seconds);
    return folder;
  }
}
