package org.serai.preserve.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;

/** The shipped normalization commands against the real tools, and the proof of what they make. */
class FaithfulCopiesTest extends SiteTest {

  private String identify(Path image, String format) throws Exception {
    return Shell.sh(tmp, "identify -quiet -format \"$2\" - < \"$1\"", image, format);
  }

  private String probe(Path media, String fields) throws Exception {
    return Shell.sh(
        tmp,
        "cp \"$1\" media; ffprobe -v error -show_entries \"stream=$2\" -of csv=p=0 media | xargs",
        media,
        fields);
  }

  private static int pages(Path pdf) throws IOException {
    try (var document = org.apache.pdfbox.Loader.loadPDF(pdf.toFile())) {
      return document.getNumberOfPages();
    }
  }

  private Ingested cleanly(Path source) throws Exception {
    Ingested result = ingest(source).holds(source);
    assertThat(result.problems()).isEmpty();
    return result;
  }

  @Test
  void everyPageAndFrameReachesTheAccessCopyAndAPhotographComesOutUpright() throws Exception {
    Ingested result =
        cleanly(
            made(
                """
        convert rose: \\( rose: -flip \\) \\( -size 70x46 xc:white -monochrome \\) three.tif
        convert -delay 10 rose: \\( rose: -flip \\) \\( rose: -flop \\) moving.gif
        convert -size 60x20 xc:red -size 60x20 xc:blue -append turned.jpg; exiftool -q -overwrite_original -n -Orientation=6 -GPSLatitude=12 turned.jpg
        """));
    assertThat(pages(result.accessCopy("three.tif"))).isEqualTo(3);
    assertThat(result.events("three.tif", "verification").get(0))
        .contains("| pass | faithful: pages 3");
    assertThat(identify(result.accessCopy("moving.gif"), ".")).isEqualTo("...");
    // What was the top is now the right-hand side.
    assertThat(
            identify(
                result.accessCopy("turned.jpg"),
                "%wx%h %[fx:round(p{35,30}.r)] %[EXIF:GPSLatitude]"))
        .isEqualTo("40x60 1");
    assertThat(identify(result.thumbnail("turned.jpg"), "%[fx:h>w]")).isEqualTo("1");
  }

  @Test
  void imagesKeepTheirDepthAlphaAndPixels() throws Exception {
    Ingested result =
        cleanly(
            made(
                """
        convert -size 64x64 gradient:red-blue -depth 16 deep.jp2
        convert rose: -alpha set -channel A -evaluate set 50% +channel clear.tga
        convert rose: flat.psd
        convert rose: -monochrome fax.bmp; convert rose: drawing.pict
        """));
    assertThat(identify(result.preservationCopy("deep.jp2"), "%z")).isEqualTo("16");
    assertThat(result.copyEvents("deep.jp2", "verification"))
        .singleElement()
        .asString()
        .contains("| pass |", "pixel-size 64x64", "bit-depth 16", "decoded content identical");
    assertThat(result.copyEvents("deep.jp2", "validation").get(0))
        .contains("JHOVE", "Well-Formed and valid");
    assertThat(identify(result.preservationCopy("clear.tga"), "%A")).isEqualTo("True");
    assertThat(identify(result.preservationCopy("flat.psd"), ".")).isEqualTo(".");
    assertThat(result.paths("preservation")).hasSize(5);
  }

  @Test
  void aCamerasRawFileIsDeveloped() throws Exception {
    Path source = transfer();
    Files.write(source.resolve("shot.dng"), Fixtures.dng());
    Ingested result = ingest(source).holds(source);

    assertThat(result.problems()).isEmpty();
    assertThat(result.findings("copy-partial"))
        .singleElement()
        .asString()
        .contains("lacks the values of the sensor");
    assertThat(identify(result.preservationCopy("shot.dng"), "%wx%h %z %m"))
        .isEqualTo("64x48 16 TIFF");
    assertThat(identify(result.accessCopy("shot.dng"), "%wx%h %m")).isEqualTo("64x48 JPEG");
    assertThat(identify(result.thumbnail("shot.dng"), "%wx%h")).isEqualTo("32x24");
  }

  @Test
  void audioKeepsItsDepthRateAndChannels() throws Exception {
    Ingested result =
        cleanly(
            made(
                """
        ffmpeg -v error -f lavfi -i anoisesrc=d=1:r=96000 -ac 2 -c:a pcm_s24be deep.aiff
        ffmpeg -v error -f lavfi -i sine=d=3 -c:a libmp3lame -q:a 5 -write_xing 0 varying.mp3
        ffmpeg -v error -f lavfi -i sine=d=1 -ac 6 surround.ac3
        ffmpeg -v error -f lavfi -i sine=d=1 kept.wav
        """));
    assertThat(probe(result.preservationCopy("deep.aiff"), "codec_name,sample_rate,channels"))
        .isEqualTo("pcm_s24le,96000,2");
    assertThat(result.copyEvents("deep.aiff", "verification").get(0))
        .contains("bit-depth 24", "decoded content identical");
    assertThat(probe(result.preservationCopy("surround.ac3"), "channels")).isEqualTo("6");
    assertThat(probe(result.accessCopy("kept.wav"), "codec_name")).isEqualTo("mp3");
    assertThat(result.paths("preservation")).hasSize(3);
  }

  @Test
  void videosOfEveryShapeGiveFfv1AndAPlayableMp4() throws Exception {
    Ingested result =
        cleanly(
            made(
                """
        picture='-v error -f lavfi -i testsrc=d=1:r=10:s'
        ffmpeg $picture=106x103 -c:v mjpeg -pix_fmt yuvj444p odd.avi
        ffmpeg $picture=64x48 -f lavfi -i sine=d=1 -f lavfi -i sine=880:d=1 -map 0 -map 1 -map 2 -pix_fmt yuv420p two.mov
        ffmpeg $picture=64x48 -c:v prores -pix_fmt yuv422p10le deep.mov
        ffmpeg $picture=64x48 -c:v rawvideo -pix_fmt bgr24 rgb.avi
        ffmpeg -v error -i two.mov -map 0:v -c copy phone.mp4
        exiftool -q -overwrite_original -Rotation=90 phone.mp4
        """));
    assertThat(probe(result.accessCopy("odd.avi"), "codec_name,width,height,pix_fmt"))
        .matches("h264,106,104,yuvj?420p");
    Shell.sh(tmp, "ffmpeg -v error -xerror -i - -f null - < \"$1\"", result.accessCopy("odd.avi"));
    assertThat(probe(result.preservationCopy("odd.avi"), "codec_name,width,height"))
        .isEqualTo("ffv1,106,103");
    assertThat(probe(result.preservationCopy("two.mov"), "codec_name"))
        .isEqualTo("ffv1 pcm_s16le pcm_s16le");
    assertThat(probe(result.accessCopy("two.mov"), "codec_name")).isEqualTo("h264 aac aac");
    assertThat(probe(result.preservationCopy("deep.mov"), "pix_fmt")).isEqualTo("yuv422p10le");
    assertThat(probe(result.accessCopy("phone.mp4"), "width,height")).isEqualTo("48,64");
    for (String name : List.of("odd.avi", "two.mov", "deep.mov", "rgb.avi", "phone.mp4")) {
      assertThat(result.copyEvents(name, "verification").get(0))
          .as(name)
          .contains("decoded content identical");
      assertThat(result.copyEvents(name, "validation").get(0)).contains("MediaConch", "| pass |");
    }
  }

  @Test
  void whatIsCalledPdfaPassesVeraPdfWithTheSamePages() throws Exception {
    Ingested result =
        cleanly(
            made(
                """
        echo '%!PS
        /Helvetica 20 selectfont 1 1 3 { 72 700 moveto 3 string cvs show showpage } for' | gs -q -dBATCH -sDEVICE=pdfwrite -o three.pdf -
        printf '{\\\\rtf1\\\\ansi One\\\\page Two}' > memo.rtf
        """));
    for (String name : List.of("three.pdf", "memo.rtf")) {
      assertThat(result.copyEvents(name, "validation"))
          .anyMatch(
              event ->
                  event.contains("veraPDF")
                      && event.contains("| pass | format=\"PDF/A\"; version=\"2b\""));
      assertThat(result.copyEvents(name, "format identification").get(0)).endsWith("fmt/477");
    }
    assertThat(pages(result.preservationCopy("three.pdf"))).isEqualTo(3);
    assertThat(result.copyEvents("three.pdf", "verification").get(0))
        .contains("| pass | faithful: pages 3");
    assertThat(pages(result.accessCopy("memo.rtf"))).isEqualTo(2);
    assertThat(result.copyEvents("memo.rtf", "verification").get(0))
        .contains("| pass | faithful: text of 2 words");
  }

  @Test
  void drawingsBecomePlainSvgAndPdfa() throws Exception {
    Ingested result =
        cleanly(
            transfer(
                "gate.svg",
                    "<?xml version=\"1.0\"?><svg xmlns=\"http://www.w3.org/2000/svg\" version=\"1.1\" width=\"40\" height=\"30\"><rect width=\"20\" height=\"20\" fill=\"red\"/></svg>",
                "line.eps",
                    "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 40 30\n0 0 moveto 40 30 lineto stroke showpage\n%%EOF\n"));
    assertThat(result.preservationCopy("gate.svg")).content().contains("<rect");
    assertThat(result.preservationCopy("line.eps")).content().contains("<path");
    assertThat(pages(result.accessCopy("gate.svg"))).isEqualTo(1);
    assertThat(pages(result.accessCopy("line.eps"))).isEqualTo(1);
    assertThat(identify(result.thumbnail("gate.svg"), "%wx%h")).isEqualTo("100x100");
  }

  @Test
  void postScriptKeepsItsPagesWithOrWithoutALastShowpage() throws Exception {
    String line = "0 0 moveto 40 30 lineto stroke ";
    Ingested result =
        cleanly(
            transfer(
                "two.ps",
                "%!PS-Adobe-3.0\n" + (line + "showpage\n").repeat(2) + "%%EOF\n",
                "open.eps",
                "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 40 30\n" + line + "\n%%EOF\n"));
    assertThat(result.copyEvents("two.ps", "verification"))
        .anyMatch(event -> event.contains("| pass | faithful: pages 2"));
    assertThat(result.events("open.eps", "verification"))
        .anyMatch(event -> event.contains("| pass | faithful: pages 1"));
  }

  static Stream<Arguments> unfaithfulCommands() {
    String pages = "convert rose: \\( rose: -flip \\) a.tif";
    String deep = "convert -size 9x9 gradient:red-blue -depth 16 a.tif";
    String audio = "ffmpeg -v error -f lavfi -i anoisesrc=d=2 -ac 2 -c:a pcm_s24be a.aiff";
    String video =
        "ffmpeg -v error -f lavfi -i testsrc=d=1:r=5:s=32x32 -f lavfi -i sine=d=1 -pix_fmt yuv444p a.mov";
    String pdf = "cp " + Fixtures.SAMPLES.resolve("letters/objects/tariff.pdf") + " a.pdf";
    return Stream.of(
        Arguments.of(pages, "convert 'in[0]' tif:out", "fmt/353", "pages 2 -> 1"),
        Arguments.of(deep, "convert in -depth 8 tif:out", "fmt/353", "bit-depth 16 -> 8"),
        Arguments.of(deep, "convert in -resize 200% tif:out", "fmt/353", "pixel-size 9x9 -> 18x18"),
        Arguments.of(deep, "convert in -negate tif:out", "fmt/353", "decoded content differs"),
        Arguments.of(
            "convert rose: -alpha set a.tif",
            "convert in -alpha off tif:out",
            "fmt/353",
            "alpha 1 -> 0"),
        Arguments.of(
            deep, "echo text > out", "fmt/353", "the output is not Tagged Image File Format"),
        Arguments.of(deep, "head -c 200 in > out", "fmt/353", "Not well-formed"),
        Arguments.of(deep, ": > out", "fmt/353", "the output is empty"),
        Arguments.of(audio, "ffmpeg -i in -f wav out", "fmt/6", "bit-depth 24 -> 16"),
        Arguments.of(
            audio,
            "ffmpeg -i in -c:a pcm_s24le -ar 22050 -ac 1 -t 1 -f wav out",
            "fmt/6",
            "sample-rate 48000 -> 22050; channels 2 -> 1; duration 2"),
        Arguments.of(
            video,
            "ffmpeg -i in -an -c:v ffv1 -f matroska out",
            "fmt/569",
            "streams 1 video, 1 audio -> 1 video, 0 audio"),
        Arguments.of(
            video,
            "ffmpeg -i in -c:v ffv1 -pix_fmt yuv420p -c:a pcm_s16le -f matroska out",
            "fmt/569",
            "decoded content differs"),
        Arguments.of(pdf, "gs -q -sDEVICE=pdfwrite -o out in", "fmt/477", "not compliant"));
  }

  @ParameterizedTest(name = "{3}")
  @MethodSource("unfaithfulCommands")
  void anUnfaithfulCopyIsNotShipped(String fixture, String script, String format, String reason)
      throws Exception {
    policy(
        """
        commands:
          - id: careless
            usage: normalization
            script-type: bashScript
            script: |
              cp %inputFile% in; SCRIPT
            output-location: out
            output-format: FORMAT
        rules:
          - {purpose: preservation, formats: [fmt/353, fmt/414, x-fmt/384, fmt/18], command: careless}
        """
            .replace("SCRIPT", script)
            .replace("FORMAT", format));
    Ingested result = ingest(made(fixture), "normalize=preservation thumbnails=no").is("stored");
    assertThat(result.findings("normalization-failed")).singleElement().asString().contains(reason);
    assertThat(result.paths("preservation")).isEmpty();
  }

  @Test
  void anAccessCopyThatDropsPagesFallsBackToTheDefaultRule() throws Exception {
    policy(
        "commands: [{id: image-for-access, script: 'cp %inputFile% in; convert in[0] out.jpg'}]");
    Path source = made("convert rose: \\( rose: -flip \\) two.tif");
    Ingested result = ingest(source, "thumbnails=no").holds(source);
    assertThat(result.accessCopy("two.tif")).hasSameBinaryContentAs(source.resolve("two.tif"));
    assertThat(result.events("two.tif", "verification").get(0))
        .contains("| fail |", "pages 2 -> 1");
  }

  @Test
  void jhovePassesSoundFilesOfEachModuleAndFailsCutOnes() throws Exception {
    Ingested result =
        ingest(
            made(
                """
        for type in jpg tif gif jp2; do convert rose: sound.$type; done
        for type in wav aiff; do ffmpeg -v error -f lavfi -i sine=d=0.2 -bitexact sound.$type; done
        cp "$1" sound.pdf
        printf 'WARC/1.0\\r\\nWARC-Type: resource\\r\\nWARC-Record-ID: <urn:uuid:0b0e6c1e-5a52-4a0c-9d3e-7f1d2c3b4a59>\\r\\nWARC-Date: 2020-01-01T00:00:00Z\\r\\nWARC-Target-URI: urn:example:a\\r\\nContent-Type: text/plain\\r\\nContent-Length: 400\\r\\n\\r\\n%0400d\\r\\n\\r\\n' 7 > sound.warc
        for file in sound.*; do head -c -250 $file > cut.${file#*.}; done
        # JHOVE reads only the headers of these two.
        head -c 40 sound.aiff > cut.aiff
        head -c 60 sound.jp2 > cut.jp2
        """,
                Fixtures.SAMPLES.resolve("letters/objects/tariff.pdf")),
            NO_COPIES + " identify=extension");
    for (String type : List.of("jpg", "tif", "gif", "jp2", "wav", "aiff", "pdf", "warc")) {
      assertThat(result.events("sound." + type, "validation"))
          .as(type)
          .singleElement()
          .asString()
          .contains("program=\"JHOVE\"; version=\"1.32", "| pass |");
      assertThat(
              Stream.of("validation-failed", "validation-not-run")
                  .flatMap(code -> result.findings(code).stream()))
          .as(type)
          .anyMatch(finding -> finding.contains("cut." + type));
    }
  }
}
