package org.serai.preserve.image;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.serai.support.disk.Names;

/** Renders the first page of an image, small and in sRGB, with another decoder than converts it. */
public enum SecondDecoder {
  FFMPEG,
  VIPS,
  PILLOW,
  IMAGEMAGICK;

  private static final String PIXELS = "256";
  private static final Map<String, String> CODECS =
      Map.ofEntries(
          Map.entry("BMP", "bmp"),
          Map.entry("PCX", "pcx"),
          Map.entry("DCX", "pcx"),
          Map.entry("XBM", "xbm"),
          Map.entry("XPM", "xpm"),
          Map.entry("XWD", "xwd"),
          Map.entry("WBM", "wbmp"),
          Map.entry("PIX", "alias_pix"),
          Map.entry("SGI", "sgi"),
          Map.entry("SUN", "sunrast"),
          Map.entry("PSD", "psd"),
          Map.entry("DPX", "dpx"),
          Map.entry("JP2", "jpeg2000"),
          Map.entry("J2K", "jpeg2000"),
          Map.entry("JPC", "jpeg2000"),
          Map.entry("WEB", "webp"),
          Map.entry("PCD", "photocd"),
          Map.entry("PIC", "qdraw"),
          Map.entry("PCT", "qdraw"),
          Map.entry("PPM", "ppm"),
          Map.entry("PGM", "ppm"),
          Map.entry("PBM", "ppm"),
          Map.entry("PAM", "pam"),
          Map.entry("JPE", "mjpeg"),
          Map.entry("PNG", "png"),
          Map.entry("TIF", "tiff"));
  private static final Map<String, String> UPRIGHT =
      Map.of(
          "TopRight",
          "hflip",
          "BottomRight",
          "hflip,vflip",
          "BottomLeft",
          "vflip",
          "LeftTop",
          "transpose=0",
          "RightTop",
          "transpose=1",
          "RightBottom",
          "transpose=3",
          "LeftBottom",
          "transpose=2");

  /** Those that can read it, the most trusted first. */
  public static List<SecondDecoder> of(ImageSource source) throws IOException {
    String type = source.first().type();
    // FFmpeg shares ImageMagick's faults with TGA.
    if (type.matches("TGA|ICON?|CUR") || source.isGreyTgaWithAlpha()) {
      return List.of(PILLOW);
    }
    if (type.matches("BMP.*|PCX|DCX|SGI|SUN|PSD|XPM")) {
      return List.of(FFMPEG, PILLOW);
    }
    if (source.isDecodedByVips()) {
      boolean heif = source.tags().fileType().matches("HEI[CF]|AVIF");
      return !heif
          ? List.of(FFMPEG)
          : source.first().samples().alpha() ? List.of() : List.of(IMAGEMAGICK);
    }
    if (type.matches("JPEG|PNG.*|GIF.*")) {
      return type.startsWith("PNG") ? List.of(VIPS, FFMPEG) : List.of(VIPS);
    }
    if (type.startsWith("TIFF")) {
      return source.first().index() == 0 ? List.of(VIPS, FFMPEG) : List.of(VIPS);
    }
    return type.matches("JP2|J2K|JPC|WEBP|PPM|PGM")
        ? List.of(FFMPEG, VIPS)
        : CODECS.containsKey(Names.fit(type, 3)) ? List.of(FFMPEG) : List.of();
  }

  /** A binary PPM, or nothing if this decoder cannot read the file. */
  public Optional<Path> render(ImageSource source) throws IOException {
    String decoded =
        this == VIPS
            ? source.input()
                + (source.first().type().startsWith("TIFF")
                    ? "[page=" + source.first().index() + "]"
                    : "")
            : "second.png";
    if (this == PILLOW && !source.decodeWithPillow(decoded)) {
      return Optional.empty();
    }
    if ((this == FFMPEG || this == IMAGEMAGICK)
        && !source
            .run(
                this == FFMPEG
                    ? ffmpeg(source, decoded)
                    : List.of(
                        "convert",
                        source.input() + "[0]",
                        "-colorspace",
                        "sRGB",
                        "-resize",
                        "512x512>",
                        "PNG24:" + decoded))
            .ok()) {
      return Optional.empty();
    }
    if (this == VIPS
        && source.first().samples().colourSpace().equals("CMYK")
        && source.profile().isPresent()) {
      // Its thumbnails take every CMYK to be of one press.
      double scale =
          Math.min(
              1, 512.0 / Math.max(source.first().size().width(), source.first().size().height()));
      if (!source.vips("vips", "resize", decoded, "small.v", "" + scale).ok()
          || !source.vips("vips", "icc_transform", "small.v", "rgb.v", "srgb", "--embedded").ok()) {
        return Optional.empty();
      }
      decoded = "rgb.v";
    }
    List<String> words =
        new ArrayList<>(
            List.of(
                "vips",
                "thumbnail",
                decoded,
                "look.ppm[background=255]",
                PIXELS,
                "--size",
                "down"));
    // CMYK is RGB by now.
    Optional<byte[]> profile =
        source.profile().filter(unused -> !source.first().samples().colourSpace().equals("CMYK"));
    if (profile.isPresent()) {
      Files.write(source.folder().resolve("look.icc"), profile.get());
      words.addAll(List.of("--import-profile", "look.icc", "--export-profile", "srgb"));
    }
    return source.vips(words.toArray(String[]::new)).ok()
        ? Optional.of(source.folder().resolve("look.ppm"))
        : Optional.empty();
  }

  private static List<String> ffmpeg(ImageSource source, String output) throws IOException {
    String type = source.first().type();
    String input = source.input();
    if (type.equals("DCX")) {
      input = "first.pcx";
      try (InputStream page = source.firstPcx()) {
        Files.copy(page, source.folder().resolve(input));
      }
    }
    List<String> filters =
        new ArrayList<>(
            List.of(
                "scale=w='min(iw,512)':h='min(ih,512)':force_original_aspect_ratio=decrease:flags=area"));
    // FFmpeg turns these itself, and takes a set bit for white whatever the file says.
    if (!type.equals("DPX") && !source.isDecodedByVips()) {
      Optional.ofNullable(UPRIGHT.get(source.first().orientation())).ifPresent(filters::add);
    }
    if (source.isBilevelPcx() && source.paletteStartsWithWhite()) {
      filters.add("negate");
    }
    boolean grey = source.first().samples().colourSpace().contains("Gray");
    String pixels =
        source.first().samples().alpha() ? (grey ? "ya8" : "rgba") : grey ? "gray" : "rgb24";
    return List.of(
        "ffmpeg",
        "-nostdin",
        "-v",
        "error",
        "-noautorotate",
        "-f",
        "image2",
        "-pattern_type",
        "none",
        "-c:v",
        source.isDecodedByVips() ? "libjxl" : CODECS.getOrDefault(Names.fit(type, 3), ""),
        "-i",
        input,
        "-vf",
        String.join(",", filters),
        "-frames:v",
        "1",
        "-pix_fmt",
        pixels,
        "-y",
        output);
  }

  @Override
  public String toString() {
    return switch (this) {
      case FFMPEG -> "FFmpeg";
      case VIPS -> "libvips";
      case PILLOW -> "Pillow";
      case IMAGEMAGICK -> "ImageMagick";
    };
  }
}
