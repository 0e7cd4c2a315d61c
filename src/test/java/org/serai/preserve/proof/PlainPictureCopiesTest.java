package org.serai.preserve.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.serai.support.disk.Trees;
import org.serai.testing.Ingested;

/**
 * The quick way to access copies and thumbnails. ImageMagick, which has no part in it, judges them.
 */
class PlainPictureCopiesTest extends CopiesTest {
  /** Red on the left, and grey on the right. */
  private static final String CARD =
      "convert -size 150x200 xc:'rgb(200,60,50)' xc:'rgb(128,128,128)' +append +repage -depth 8 card.ppm\n";

  private void assertShows(Path jpeg, String size, int[] left, int[] right) throws Exception {
    assertThat(read(jpeg, "identify -format '%m %wx%h' copy"))
        .as("%s", jpeg)
        .isEqualTo("JPEG " + size);
    String[] found =
        read(jpeg, "convert copy -type TrueColor -sample 2x1! -depth 8 rgb:- | od -An -tu1")
            .split("\\s+", -1);
    for (int i = 0; i < 6; i++) {
      assertThat(Integer.parseInt(found[i]))
          .as("%s, sample %d", jpeg.getFileName(), i)
          .isCloseTo((i < 3 ? left : right)[i % 3], within(10));
    }
  }

  private static int[] grey(int value) {
    return new int[] {value, value, value};
  }

  @Test
  void everyPlainKindComesOutUprightOnWhiteAndInSrgb() throws Exception {
    Path source =
        made(
            CARD
                + """
        icc=/usr/share/color/icc/ghostscript
        convert card.ppm -interlace JPEG progressive.jpg
        convert card.ppm PNG8:palette.png
        convert card.ppm -depth 16 PNG48:deep.png
        convert card.ppm -type TrueColor -depth 16 -compress lzw -define tiff:tile-geometry=64x64 tiled.tif
        convert card.ppm -type TrueColor -compress jpeg lossy.tif
        for type in jpg png tif; do convert card.ppm -type TrueColor -profile $icc/srgb.icc -profile $icc/a98.icc -define png:color-type=2 wide.$type; done
        convert card.ppm -rotate 270 turned.jpg; convert card.ppm -transpose mirrored.jpg
        exiftool -q -overwrite_original -n -Orientation=6 -GPSLatitude=41 -GPSLatitudeRef=N -Artist='A clerk' turned.jpg
        exiftool -q -overwrite_original -n -Orientation=5 mirrored.jpg
        convert card.ppm xmp.jpg; exiftool -q -overwrite_original -n -XMP-tiff:Orientation=6 xmp.jpg
        convert card.ppm -transparent 'rgb(128,128,128)' -background black -alpha background -write PNG32:clear.png -write PNG8:clear-palette.png PNG64:clear-deep.png
        convert -size 150x200 xc:gray25 xc:gray50 +append +repage -type Grayscale -depth 16 -write grey-deep.tif -define png:bit-depth=16 grey-deep.png
        convert -size 150x200 xc:black xc:white +append +repage -monochrome -compress group4 -units PixelsPerInch -density 300 fax.tif
        rm card.ppm
        """);
    Ingested result = ingest(source).holds(source);
    assertThat(result.problems()).isEmpty();
    for (Path file : Trees.children(source)) {
      String name = file.getFileName().toString();
      int[] left =
          name.startsWith("grey")
              ? grey(64)
              : name.startsWith("fax") ? grey(0) : new int[] {200, 60, 50};
      int[] right = grey(name.matches("(clear|fax).*") ? 255 : 128);
      assertShows(result.accessCopy(name), "300x200", left, right);
      assertShows(result.thumbnail(name), "100x67", left, right);
      assertThat(commandsOn(result, name))
          .as(name)
          .contains("plain-image-for-access", "plain-image-thumbnail");
      assertThat(result.events(name, "verification"))
          .singleElement()
          .asString()
          .contains("faithful", name.startsWith("clear") ? "by FFmpeg" : "by Pillow");
    }
    assertThat(read(result.accessCopy("turned.jpg"), "exiftool -s -EXIF:all -XMP:all copy"))
        .isEmpty();
    assertThat(read(result.accessCopy("fax.tif"), "exiftool -s3 -JFIF:XResolution copy"))
        .isEqualTo("300");

    Ingested alone = ingest(source, "normalize=none");
    assertShows(alone.thumbnail("turned.jpg"), "100x67", new int[] {200, 60, 50}, grey(128));
    assertShows(alone.thumbnail("wide.tif"), "100x67", new int[] {200, 60, 50}, grey(128));
  }

  @Test
  void whatIsNotPlainGoesToImageMagickAndItsThumbnailComesFromTheAccessCopy() throws Exception {
    Path source =
        made(
            CARD
                + """
        convert card.ppm card.ppm pages.tif; convert card.ppm scan.jp2
        convert card.ppm -rotate 270 -orient RightTop turned.tif
        convert card.ppm -resize 100%x50% -units PixelsPerInch -density 200x100 flat.jpg
        rm card.ppm
        """);
    Ingested result = ingest(source).holds(source);
    assertThat(result.problems()).isEmpty();
    for (String name : List.of("pages.tif", "scan.jp2", "turned.tif", "flat.jpg")) {
      assertThat(commandsOn(result, name))
          .as(name)
          .contains("image-for-access", "plain-image-thumbnail")
          .doesNotContain("plain-image-for-access");
      assertShows(result.thumbnail(name), "100x67", new int[] {200, 60, 50}, grey(128));
    }
  }

  @Test
  void aPictureThatLacksAPieceIsNeverPassedAsWhole() throws Exception {
    Path source =
        made(
            "convert -seed 1 -size 600x400 plasma: -depth 8 -write cut.jpg cut.png; for each in cut.*; do { head -c -9000 $each; tail -c 12 $each; } >short; mv short $each; done");
    Ingested result = ingest(source).holds(source);
    for (String name : List.of("cut.jpg", "cut.png")) {
      assertThat(result.problems())
          .anyMatch(
              each ->
                  each.contains(name) && each.matches(".*(copy-partial|normalization-failed).*"));
    }
    assertThat(result.problems()).noneMatch(each -> each.contains("declined"));
  }

  @Test
  void aSitesOwnCommandStillRunsAndIsJudgedByTheQuickLook() throws Exception {
    policy("commands: [{id: image-for-access, script: 'convert %inputFile% -flop out.jpg'}]");
    Ingested result = ingest(made(CARD + "convert card.ppm card.jpg; rm card.ppm"));
    assertThat(result.findings("normalization-failed"))
        .singleElement()
        .asString()
        .contains("does not look like its source");
  }

  @Test
  void aThumbnailDoesNotShowWhatASitesScriptDidToTheAccessCopy() throws Exception {
    policy(
        "commands: [{id: image-for-access, script: 'convert %inputFile% -negate out.jpg', may-change: [all]}]");
    Ingested result = ingest(made(CARD + "convert card.ppm card.png; rm card.ppm"));
    assertShows(result.accessCopy("card.png"), "300x200", new int[] {55, 195, 205}, grey(127));
    assertShows(result.thumbnail("card.png"), "100x67", new int[] {200, 60, 50}, grey(128));
  }
}
