package org.serai.preserve.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.serai.container.FileStart;
import org.serai.job.StepFailure;
import org.serai.support.text.ShellWords;
import org.serai.tool.ToolResult;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.InputLink;

/** An image file: which of its pictures are pages, and how ImageMagick reads them rightly. */
public final class ImageSource {
  private static final Pattern BY_VIPS = Pattern.compile("JXL|HEI[CF]|AVIF");
  private static final Pattern GREY_TGA_WITH_ALPHA =
      Pattern.compile("(?s).\\x00[\\x03\\x0B].{13}\\x10");
  private static final int PCX_HEADER = 22;

  /** A smaller Photo CD file holds no picture above its base resolution. */
  private static final int FULL_PHOTO_CD = 2_500_000;

  private final ImageTools tools;
  private final CommandCall call;
  private final Path folder;
  private final String input;
  private final ImageTags tags;
  private String readable;
  private List<Frame> pages = List.of();
  private boolean allFrames;
  private int otherPictures;

  private ImageSource(ImageTools tools, CommandCall call) throws IOException {
    this.tools = tools;
    this.call = call;
    folder = call.file().newFolder();
    input = InputLink.input(call, folder);
    readable = input;
    tags = tools.tags(call, call.input());
  }

  public static ImageSource open(ImageTools tools, CommandCall call) throws IOException {
    ImageSource source = new ImageSource(tools, call);
    source.list();
    return source;
  }

  private void list() throws IOException {
    if (isDecodedByVips()) {
      // ImageMagick reads no JPEG XL, and drops the depth and transparency of HEIF.
      readable = "decoded.png";
      vips("vips", "copy", input, readable + "[compression=1]").orFail();
      String count = vips("vipsheader", "-f", "n-pages", input).stdout().strip();
      otherPictures = count.matches("\\d+") ? Integer.parseInt(count) - 1 : 0;
    } else if (isGreyTgaWithAlpha()) {
      readable = "decoded.png";
      ByteBuffer header =
          ByteBuffer.wrap(FileStart.of(call.input()).getBytes(ISO_8859_1))
              .order(ByteOrder.LITTLE_ENDIAN);
      run(ShellWords.pipeline(
              "ffmpeg -nostdin -v error -f image2 -pattern_type none -c:v targa -i \"$1\" -f rawvideo - | ffmpeg -v error -f rawvideo -pix_fmt ya8 -s \"$2\" -i - -vf setsar=1 -update 1 \"$0\"",
              readable,
              List.of(input, (int) header.getChar(12) + "x" + (int) header.getChar(14))))
          .orFail();
    } else if (tags.fileType().equals("PCD") && Files.size(call.input()) > FULL_PHOTO_CD) {
      readable = input + "[5]";
    }
    // With the headers alone, it misses transparency and misnames colours in most formats.
    boolean headersSuffice = tags.fileType().equals("JPEG");
    List<String> lines =
        call.file()
            .remembered(
                "identify",
                call.input(),
                () ->
                    run(List.of(
                            "identify",
                            "-quiet",
                            headersSuffice ? "-ping" : "+ping",
                            "-format",
                            Frame.FORMAT,
                            readable))
                        .orFail()
                        .stdout())
            .lines()
            .toList();
    if (lines.isEmpty()) {
      throw new StepFailure("cannot: it holds no picture");
    }
    List<Frame> frames =
        IntStream.range(0, lines.size()).mapToObj(i -> Frame.read(i, lines.get(i))).toList();
    pages = pagesAmong(frames);
    allFrames = pages.size() == frames.size();
    if (!first().type().startsWith("TIFF")) {
      pages = pages.stream().map(page -> resolution().map(page::at).orElse(page)).toList();
    }
    exifOrientation()
        .ifPresent(exif -> pages = pages.stream().map(page -> page.turnedBy(exif)).toList());
  }

  /** ImageMagick misses it in most formats. HEIF and JPEG XL turn a picture by their own means. */
  private Optional<Integer> exifOrientation() {
    return Optional.of((int) tags.number("EXIF:IFD0:Orientation"))
        .filter(
            exif ->
                exif > 1
                    && exif <= 8
                    && !first().type().matches("TIFF.*|JPEG")
                    && !isDecodedByVips());
  }

  /** Layers, an icon's other sizes, previews and overviews show the same picture again. */
  private static List<Frame> pagesAmong(List<Frame> frames) {
    Frame first = frames.get(0);
    if (first.type().matches("PS[DB]")) {
      return List.of(first);
    }
    if (first.type().matches("ICON?|CUR")) {
      return List.of(
          Collections.max(
              frames,
              Comparator.comparingInt((Frame frame) -> frame.size().width())
                  .thenComparingInt(Frame::index)));
    }
    List<Frame> full =
        frames.stream()
            .filter(frame -> !frame.encoding().role().matches("REDUCEDIMAGE|MASK"))
            .toList();
    return full.isEmpty() ? List.of(first) : full;
  }

  /** ImageMagick's arguments that read the pages, or only the first, with their true values. */
  public List<String> reading(boolean all) throws IOException {
    List<Frame> wanted = all ? pages : List.of(first());
    boolean whole = readable.endsWith("]") || (allFrames && wanted.size() == pages.size());
    List<String> words =
        new ArrayList<>(
            List.of(
                whole
                    ? readable
                    : readable
                        + wanted.stream()
                            .map(page -> "" + page.index())
                            .collect(joining(",", "[", "]"))));
    if (isAnimated()) {
      words.add("-coalesce");
    }
    exifOrientation()
        .ifPresent(
            unused ->
                words.addAll(
                    List.of(
                        "-orient", first().orientation(), "-auto-orient", "-orient", "TopLeft")));
    if (isBilevelPcx() && !paletteStartsWithWhite()) {
      // ImageMagick takes a set bit for black, whatever the file says.
      words.add("-negate");
    }
    // Values stay as they are stored, and as viewers show them.
    if (first().samples().colourSpace().matches("Log|RGB") && !first().type().equals("EXR")) {
      words.addAll(List.of("-set", "colorspace", "sRGB"));
    } else if (first().samples().colourSpace().matches("YCC|.*YCbCr")) {
      words.addAll(List.of("-colorspace", "sRGB", "-depth", "8"));
    }
    return words;
  }

  public boolean isAnimated() {
    return pages.size() > 1 && first().type().matches("GIF.*|WEBP");
  }

  boolean isBilevelPcx() {
    return first().type().matches("PCX|DCX") && first().samples().depth() == 1;
  }

  boolean paletteStartsWithWhite() throws IOException {
    try (InputStream in = firstPcx()) {
      byte[] header = in.readNBytes(PCX_HEADER);
      return header.length == PCX_HEADER && (header[16] & 0xFF) > (header[19] & 0xFF) + 128;
    }
  }

  /** A DCX file is a list of places, and a PCX file at each. */
  InputStream firstPcx() throws IOException {
    InputStream in = Files.newInputStream(call.input());
    if (first().type().equals("DCX")) {
      in.skipNBytes(
          ByteBuffer.wrap(in.readNBytes(8)).order(ByteOrder.LITTLE_ENDIAN).getInt(4) - 8L);
    }
    return in;
  }

  /** ImageMagick and FFmpeg take its two bytes for three colours, but FFmpeg leaves them whole. */
  boolean isGreyTgaWithAlpha() throws IOException {
    return GREY_TGA_WITH_ALPHA.matcher(FileStart.of(call.input())).lookingAt();
  }

  boolean decodeWithPillow(String png) throws IOException {
    return tools.plain().decode(call, folder.resolve(png));
  }

  boolean isDecodedByVips() {
    return BY_VIPS.matcher(tags.fileType()).matches()
        || call.subject().formatId().matches("fmt/148[45]");
  }

  /** The colour profile, unless it is for another kind of colour than the picture has. */
  public Optional<byte[]> profile() {
    String space =
        first().samples().colourSpace().equals("CMYK")
            ? "CMYK"
            : first().samples().colourSpace().contains("Gray") ? "GRAY" : "RGB ";
    return tags.find("ICC_Profile.*:ICC_Profile")
        .map(JsonNode::asText)
        .filter(text -> text.startsWith("base64:"))
        .map(text -> Base64.getDecoder().decode(text.substring("base64:".length())))
        .filter(
            bytes ->
                bytes.length > 20
                    && new String(bytes, 16, 4, ISO_8859_1).equals(space)
                    && !first().samples().colourSpace().contains("Lab"));
  }

  /** As the file states it. ExifTool reads only half of a PCX file's number. */
  public Optional<ImageTags.Resolution> resolution() {
    return first().type().matches("PCX|DCX")
        ? Optional.of(first().resolution()).filter(dots -> dots.x() >= 1 && dots.y() >= 1)
        : tags.resolution();
  }

  /** The resolution at which its pixels become square, or zero if they are. */
  public double squareResolution() {
    return pages.stream()
        .filter(page -> !page.hasSquarePixels())
        .mapToDouble(page -> Math.max(page.resolution().x(), page.resolution().y()))
        .max()
        .orElse(0);
  }

  public ToolResult run(List<String> words) throws IOException {
    return tools.run(call, folder, words);
  }

  ToolResult vips(String... words) throws IOException {
    return tools.confined(call, folder, input, words);
  }

  public Frame first() {
    return pages.get(0);
  }

  public List<Frame> pages() {
    return pages;
  }

  /** How many pictures it holds that cannot be read. */
  public int otherPictures() {
    return otherPictures;
  }

  public ImageTags tags() {
    return tags;
  }

  String input() {
    return input;
  }

  public Path folder() {
    return folder;
  }
}
