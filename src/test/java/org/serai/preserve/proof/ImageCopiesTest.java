package org.serai.preserve.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

class ImageCopiesTest extends CopiesTest {
  /** The value of a Python expression, in which Pillow's reading of the file is {@code i}. */
  private String pillow(Path image, String expression) throws Exception {
    return read(
        image,
        "/usr/bin/python3 -c \"from PIL import Image; i = Image.open('copy'); print("
            + expression
            + ")\"");
  }

  private void assertColour(Path image, int x, int... expected) throws Exception {
    String[] found =
        pillow(image, "*i.convert('RGB').getpixel((" + x + ", i.height // 2))").split(" ", -1);
    for (int i = 0; i < expected.length; i++) {
      assertThat(Integer.parseInt(found[i]))
          .as("%s at %d", image.getFileName(), x)
          .isCloseTo(expected[i], within(14));
    }
  }

  @Test
  void aTiffKeepsThePixelsTheProfileTheResolutionAndTheMetadata() throws Exception {
    Path source =
        cases("image-negative", "image-profile-resolution", "image-false-alarm", "image-dpx");
    Shell.sh(
        source,
        "convert rose: -density 300 -units PixelsPerInch fine.pcx; convert rose: tagged.webp; exiftool -q -overwrite_original -n -Artist='A clerk' -Orientation=6 -XMP-dc:Title=Roses tagged.webp");

    Ingested result = ingest(source, "normalize=preservation thumbnails=no").holds(source);

    assertFaithful(result, "signature.pcx", "scan.jp2", "photo.heic", "tagged.webp");
    assertColour(result.preservationCopy("signature.pcx"), 0, 255, 255, 255);
    assertThat(pillow(result.preservationCopy("fine.pcx"), "round(i.info['dpi'][0])"))
        .isEqualTo("300");
    assertThat(
            pillow(
                result.preservationCopy("scan.jp2"),
                "len(i.info['icc_profile']), round(i.info['dpi'][0])"))
        .isEqualTo(Files.size(Path.of("/usr/share/color/icc/ghostscript/a98.icc")) + " 300");
    assertThat(
            pillow(
                result.preservationCopy("tagged.webp"),
                "i.size, i.tag_v2[315], i.tag_v2.get(274, 1), b'Roses' in bytes(i.tag_v2[700])"))
        .isEqualTo("(46, 70) A clerk 1 True");
    assertThat(result.paths("preservation")).filteredOn(path -> path.contains("reel1")).hasSize(3);
    assertThat(result.problems())
        .anyMatch(each -> each.contains("r1_0000003.dpx"))
        .anyMatch(each -> each.contains("r1_0000004.dpx"));
    assertThat(result.findings("normalization-failed")).isEmpty();
  }

  @Test
  void aFaultOfTheConvertersDecoderIsSeenByTheSecond() throws Exception {
    policy(
        "commands: [{id: image-to-tiff, script: 'cp %inputFile% in.pcx; convert in.pcx out.tif'}]");

    Ingested result = ingest(cases("image-negative"), "normalize=preservation thumbnails=no");

    assertThat(result.findings("normalization-failed"))
        .singleElement()
        .asString()
        .containsPattern("9\\d% of page 1 differs");
  }

  @Test
  void accessCopiesGoThroughTheProfileHaveSquarePixelsAndOnlyTruePages() throws Exception {
    Path source = cases("image-colour", "image-preview");
    Shell.sh(
        source,
        "convert rose: -units PixelsPerInch -density 200x100 fax.tif; convert rose: -resize '48x48!' \\( +clone -resize 16x16 \\) icon.ico");

    Ingested result = ingest(source).holds(source);

    assertThat(result.problems()).isEmpty();
    for (String name : List.of("cmyk.tif", "prophoto.tif", "lab.tif")) {
      assertColour(result.accessCopy(name), 25, 200, 60, 50);
      assertColour(result.accessCopy(name), 75, 60, 140, 80);
      assertColour(result.accessCopy(name), 125, 50, 80, 160);
      assertColour(result.thumbnail(name), 62, 50, 80, 160);
    }
    assertColour(result.accessCopy("grey.tif"), 175, 128, 128, 128);
    assertThat(pillow(result.accessCopy("scan.tif"), "i.format, i.size"))
        .isEqualTo("JPEG (600, 400)");
    assertThat(pillow(result.accessCopy("icon.ico"), "i.format, i.size"))
        .isEqualTo("JPEG (48, 48)");
    assertThat(pillow(result.accessCopy("fax.tif"), "i.size")).isEqualTo("(70, 92)");
    assertThat(pillow(result.thumbnail("fax.tif"), "i.size")).isEqualTo("(70, 92)");
  }

  @Test
  void oldAndNewFormatsGetACopyAndLayersAreNamed() throws Exception {
    Path source =
        made(
            """
        for type in ppm pgm sgi sun; do convert rose: -depth 8 rose.$type; done
        convert rose: \\( rose: -flip \\) rose.dcx; convert rose: -resize '768x512!' rose.pcd
        convert rose: -resize '128x128!' rose.avif; vips copy rose.ppm rose.jxl
        convert rose: \\( rose: -flip \\) \\( rose: -flop \\) layers.psd
        """);

    Ingested result = ingest(source, "normalize=preservation thumbnails=no").holds(source);

    assertFaithful(
        result,
        "rose.ppm",
        "rose.pgm",
        "rose.sgi",
        "rose.sun",
        "rose.dcx",
        "rose.avif",
        "rose.jxl");
    assertThat(pillow(result.preservationCopy("rose.dcx"), "i.n_frames")).isEqualTo("2");
    assertThat(result.preservationCopy("rose.pcd")).exists();
    assertThat(result.findings("copy-partial"))
        .hasSize(2)
        .anyMatch(each -> each.contains("layers.psd") && each.contains("lacks the separate layers"))
        .anyMatch(each -> each.contains("rose.pcd") && each.contains("exact colours"));
  }

  @Test
  void aDrawingKeepsItsLookAndItsTitle() throws Exception {
    Path source =
        transfer(
            "line.eps",
            "%!PS-Adobe-3.0 EPSF-3.0\n%%Title: Gate & wall\n%%BoundingBox: 0 0 40 30\n%%EndComments\n5 5 20 20 rectfill showpage\n%%EOF\n");

    Ingested result = ingest(source, "thumbnails=no").holds(source);

    assertFaithful(result, "line.eps");
    assertThat(result.preservationCopy("line.eps")).content().contains("Gate &amp; wall");
    assertThat(result.copyEvents("line.eps", "verification").get(0)).contains("look of 1 page");
  }

  @Test
  void aPictureThatDecodersMisreadIsShownAsItIs() throws Exception {
    Path source = cases("image-tga", "image-raw");
    Shell.sh(
        source,
        """
        rm photo-14.dng
        # Without the tag of a DNG's version, only its name says that a camera wrote it.
        perl -0777 -pe 's/\\x12\\xC6\\x01\\x00/\\x11\\xC6\\x01\\x00/' photo-17.dng | tee renamed.tif >camera.srw
        convert -size 10x10 xc:green xc:red pages.tif
        """);

    Ingested result = ingest(source, "thumbnails=no");

    assertFaithful(result, "disc.tga");
    assertThat(
            pillow(
                result.accessCopy("disc.tga"),
                "i.size, [i.convert('L').getpixel(at) // 8 for at in ((150, 5), (150, 80), (190, 150))]"))
        .isEqualTo("(200, 160) [0, 10, 31]");
    assertThat(result.puid("photo-17.dng")).isEqualTo("fmt/1943");
    for (Path copy :
        List.of(result.accessCopy("photo-17.dng"), result.preservationCopy("photo-17.dng"))) {
      assertThat(read(copy, "identify -format %wx%h copy")).isEqualTo("1200x900");
    }
    assertThat(result.of("camera.srw", "//p:formatName")).containsExactly("Camera raw image");
    assertThat(result.findings("normalization-failed"))
        .anyMatch(each -> each.contains("renamed.tif") && each.contains("only the small preview"));
    assertThat(read(result.accessCopy("pages.tif"), "pdftoppm copy page 2>&1")).isEmpty();
  }

  @Test
  void whiteLettersOnATransparentGroundAreMissedInTheAccessCopy() throws Exception {
    Path source =
        made(
            """
        for colour in white black; do
          convert -size 300x100 xc:none -fill $colour -pointsize 30 -annotate +10+40 'A CAPTION' -fill red -draw 'circle 150,75 150,90' $colour.png
        done
        convert -size 300x100 xc:none -fill white -stroke black -strokewidth 3 -draw 'circle 150,50 150,90' outlined.png
        """);

    Ingested result = ingest(source, "thumbnails=no");

    assertThat(result.findings("copy-partial"))
        .singleElement()
        .asString()
        .startsWith(
            "objects/white.png: the access copy lacks the white letters or lines on a transparent ground");
    assertThat(result.path("report"))
        .content()
        .containsPattern("-black.jpg: JPEG.*, faithful\n")
        .containsPattern("-white.jpg: JPEG.*, partial\n");
  }
}
