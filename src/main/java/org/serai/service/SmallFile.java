package org.serai.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.serai.tool.ToolRequest;
import org.serai.tool.ToolRunner;

/** A small file of a common format, made on the spot to try a command on. */
enum SmallFile {
  JPEG("fmt/43", "jpg"),
  BMP("fmt/116", "bmp"),
  PNG("fmt/11", "png"),
  TIFF("fmt/353", "tif"),
  GIF("fmt/4", "gif"),
  PDF("fmt/18", "pdf"),
  AIFF("fmt/414", "aiff"),
  WAVE("fmt/141", "wav"),
  AVI("fmt/5", "avi"),
  MATROSKA("fmt/569", "mkv"),
  SVG("fmt/92", "svg"),
  EPS("fmt/124", "eps"),
  RTF("fmt/45", "rtf"),
  ZIP("x-fmt/263", "zip"),
  TEXT("x-fmt/111", "txt");

  private static final int SIDE = 240;
  private static final int SAMPLES = 22_050;

  final String puid;
  private final String extension;

  SmallFile(String puid, String extension) {
    this.puid = puid;
    this.extension = extension;
  }

  /** Makes it in a folder. A video needs FFmpeg, and is missing without it. */
  Optional<Path> make(Path folder, ToolRunner runner) throws IOException {
    Path file = folder.resolve("sample." + extension);
    if (Files.exists(file)) {
      return Optional.of(file);
    }
    switch (this) {
      case JPEG, BMP, PNG, TIFF, GIF -> ImageIO.write(picture(), extension, file.toFile());
      case PDF -> writePdf(file);
      case AIFF -> AudioSystem.write(tone(), AudioFileFormat.Type.AIFF, file.toFile());
      case WAVE -> AudioSystem.write(tone(), AudioFileFormat.Type.WAVE, file.toFile());
      case AVI, MATROSKA ->
          runner.run(
              new ToolRequest(
                  List.of(
                      "ffmpeg",
                      "-f",
                      "lavfi",
                      "-i",
                      "testsrc=d=1:s=320x240",
                      "-f",
                      "lavfi",
                      "-i",
                      "sine=d=1",
                      "-pix_fmt",
                      "yuv420p",
                      "-c:v",
                      this == AVI ? "mpeg4" : "ffv1",
                      "-c:a",
                      "pcm_s16le",
                      "sample." + extension),
                  Map.of(),
                  folder,
                  Duration.ofMinutes(1),
                  1 << 20,
                  ToolRequest.Guard.NONE));
      case SVG ->
          Files.writeString(
              file,
              "<?xml version=\"1.0\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" version=\"1.1\" width=\"200\" height=\"200\"><rect x=\"40\" y=\"40\" width=\"90\" height=\"60\"/></svg>\n");
      case EPS ->
          Files.writeString(
              file,
              "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 200 200\n40 40 90 60 rectfill\nshowpage\n%%EOF\n");
      case RTF -> Files.writeString(file, "{\\rtf1\\ansi A short letter.\\par}");
      case ZIP -> {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
          zip.putNextEntry(new ZipEntry("letter.txt"));
          zip.write("A short letter.\n".getBytes(UTF_8));
        }
      }
      case TEXT -> Files.writeString(file, "A short letter.\n");
    }
    return Optional.of(file).filter(Files::exists);
  }

  private static BufferedImage picture() {
    BufferedImage picture = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        picture.setRGB(x, y, (x << 16) | (y << 8) | 128);
      }
    }
    return picture;
  }

  private static AudioInputStream tone() {
    ByteBuffer samples = ByteBuffer.allocate(SAMPLES * 2);
    for (int i = 0; i < SAMPLES; i++) {
      samples.putShort((short) (Math.sin(i / 8.0) * 9000));
    }
    return new AudioInputStream(
        new ByteArrayInputStream(samples.array()),
        new AudioFormat(SAMPLES, 16, 1, true, true),
        SAMPLES);
  }

  private static void writePdf(Path file) throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage();
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.setNonStrokingColor(0.2f, 0.4f, 0.6f);
        content.addRect(100, 400, 300, 200);
        content.fill();
      }
      document.save(file.toFile(), CompressParameters.NO_COMPRESSION);
    }
  }
}
