package org.serai.preserve.media;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One stream as FFprobe lists it, its first frame, and its track by MediaInfo. Either may be a
 * missing node.
 */
public record MediaStream(JsonNode json, JsonNode firstFrame, JsonNode track) {
  private static final Pattern DEEP_PIXELS = Pattern.compile("(?:p|gray|ya)(\\d\\d?)[lb]e$");
  private static final Pattern TEXT =
      Pattern.compile("subrip|ass|ssa|webvtt|mov_text|text|eia_608");

  /** A colour tag by its names in FFmpeg, FFprobe and MediaInfo, with MediaInfo's values. */
  private record ColourTag(
      String option, String field, String inMediaInfo, Map<String, String> values) {}

  private static final List<ColourTag> COLOUR_TAGS =
      List.of(
          new ColourTag(
              "color_primaries",
              "color_primaries",
              "colour_primaries",
              Map.of(
                  "BT.709",
                  "bt709",
                  "BT.601 NTSC",
                  "smpte170m",
                  "BT.601 PAL",
                  "bt470bg",
                  "BT.2020",
                  "bt2020",
                  "DCI P3",
                  "smpte431",
                  "Display P3",
                  "smpte432",
                  "SMPTE 240M",
                  "smpte240m")),
          new ColourTag(
              "color_trc",
              "color_transfer",
              "transfer_characteristics",
              Map.of(
                  "BT.709",
                  "bt709",
                  "BT.601",
                  "smpte170m",
                  "PQ",
                  "smpte2084",
                  "HLG",
                  "arib-std-b67",
                  "Linear",
                  "linear",
                  "sRGB/sYCC",
                  "iec61966-2-1",
                  "SMPTE 240M",
                  "smpte240m")),
          new ColourTag(
              "colorspace",
              "color_space",
              "matrix_coefficients",
              Map.of(
                  "BT.709",
                  "bt709",
                  "BT.601",
                  "smpte170m",
                  "BT.470 System B/G",
                  "bt470bg",
                  "BT.2020 non-constant",
                  "bt2020nc",
                  "SMPTE 240M",
                  "smpte240m")));

  public String get(String name) {
    return json.path(name).asText("");
  }

  public int index() {
    return json.path("index").asInt();
  }

  public String codec() {
    return get("codec_name");
  }

  /** Newer releases of FFmpeg know Apple's spatial audio by name, but cannot decode it either. */
  boolean hasNoDecoder() {
    return codec().matches("|none|unknown") || get("codec_tag_string").equals("apac");
  }

  public String pixels() {
    return get("pix_fmt");
  }

  public boolean isCover() {
    return json.path("disposition").path("attached_pic").asInt() == 1;
  }

  public boolean isText() {
    return TEXT.matcher(codec()).matches();
  }

  public boolean isTurned() {
    return Math.abs(json.findPath("rotation").asInt()) % 180 == 90;
  }

  public String uprightSize() {
    JsonNode sized = firstFrame.has("width") ? firstFrame : json;
    return sized.path(isTurned() ? "height" : "width").asInt()
        + "x"
        + sized.path(isTurned() ? "width" : "height").asInt();
  }

  /** Lossy audio has no depth, which counts as 0. */
  public int depth() {
    if (pixels().isEmpty()) {
      int raw = json.path("bits_per_raw_sample").asInt();
      return raw > 0 ? raw : json.path("bits_per_sample").asInt();
    }
    Matcher deep = DEEP_PIXELS.matcher(pixels());
    return deep.find()
        ? Integer.parseInt(deep.group(1))
        : pixels().matches(".*(48|64)[lb]e") ? 16 : 8;
  }

  /** Which field is shown first, "top" or "bottom"; empty if it is not interlaced. */
  public String firstField() {
    return firstFrame.path("interlaced_frame").asInt() == 0
        ? ""
        : firstFrame.path("top_field_first").asInt() == 1 ? "top" : "bottom";
  }

  /** The shape of a pixel when upright; 1 if it is square or unknown. */
  public double pixelAspect() {
    List<String> sides = List.of(get("sample_aspect_ratio").split(":", -1));
    double aspect =
        sides.size() < 2 || sides.contains("0")
            ? 1
            : Double.parseDouble(sides.get(0)) / Double.parseDouble(sides.get(1));
    return isTurned() ? 1 / aspect : aspect;
  }

  /** The colour tags that are set, by the names of FFmpeg's options. */
  public SortedMap<String, String> colour() {
    SortedMap<String, String> tags = new TreeMap<>();
    for (ColourTag tag : COLOUR_TAGS) {
      // FFprobe misses the tags of a container whose stream has none.
      Stream.of(
              json.path(tag.field()).asText(""),
              firstFrame.path(tag.field()).asText(""),
              tag.values().getOrDefault(track.path(tag.inMediaInfo()).asText(), ""))
          .filter(value -> !value.matches("|unknown|reserved|gbr"))
          .findFirst()
          .map(
              value ->
                  tag.option().equals("color_trc")
                      ? value.replace("bt470m", "gamma22").replace("bt470bg", "gamma28")
                      : value)
          .ifPresent(value -> tags.put(tag.option(), value));
    }
    return tags;
  }

  public int channels() {
    return json.path("channels").asInt();
  }
}
