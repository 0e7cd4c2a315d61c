package org.serai.preserve.proof;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.policy.Variable;
import org.serai.support.Shipped;
import org.serai.support.text.Json;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.InputLink;

/** Measures audio and video with FFmpeg. Cover art is no video stream. */
public record MediaMeasurer(ToolRunner runner) implements Builtin {
  private static final Pattern DEEP_PIXELS = Pattern.compile("(?:p|gray|ya)(\\d\\d?)[lb]e$");
  private static final Pattern LOSSLESS =
      Pattern.compile(
          "pcm_[suf].*|flac|alac|wavpack|tta|ffv1|huffyuv|ffvhuff|utvideo|rawvideo|v210|png");

  /** Playlists and lists of other files are not among these, so none is ever followed. */
  private static final List<String> LOCAL_ONLY =
      List.of(
          "-v",
          "error",
          "-protocol_whitelist",
          "file",
          "-format_whitelist",
          Shipped.text("policies/support/demuxers.txt").strip());

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    Path folder = call.file().newFolder();
    String input = InputLink.input(call, folder);
    ToolResult probed =
        tool(
            call,
            folder,
            "ffprobe",
            input,
            "-of",
            "json",
            "-show_streams",
            "-show_entries",
            "format=duration");
    if (!probed.ok()) {
      return probed;
    }
    JsonNode probe = Json.MAPPER.readTree(probed.stdout());
    List<JsonNode> video = streams(probe, "video");
    List<JsonNode> audio = streams(probe, "audio");
    List<JsonNode> both = Stream.concat(video.stream(), audio.stream()).toList();
    String measured =
        "streams="
            + video.size()
            + " video, "
            + audio.size()
            + " audio\nsubtitles="
            + streams(probe, "subtitle").size()
            + "\npixel-size="
            + join(video, MediaMeasurer::uprightSize)
            + "\nalpha="
            + join(
                video,
                each -> pixels(each).matches("(yuva|rgba|bgra|argb|abgr|gbrap|ya).*") ? "1" : "0")
            + "\nbit-depth="
            + join(both, each -> "" + depth(each))
            + "\nsample-rate="
            + join(audio, each -> each.path("sample_rate").asText())
            + "\nchannels="
            + join(audio, each -> each.path("channels").asText())
            + "\n";

    String decodeAs = call.value(Variable.DECODE_AS);
    if (decodeAs.equals("own")) {
      boolean lossless =
          both.stream()
              .allMatch(each -> LOSSLESS.matcher(each.path("codec_name").asText()).matches());
      decodeAs = lossless ? join(both, MediaMeasurer::encoding) : "";
    }
    // One reading of all packets gives the true length, which a header may misstate, and the
    // content.
    List<String> options =
        new ArrayList<>(
            List.of("-nostdin", "-progress", "progress", "-map", "0:V?", "-map", "0:a?"));
    options.addAll(
        decodeAs.isEmpty()
            ? List.of("-c", "copy", "-f", "null", "-")
            : decoding(both, List.of(decodeAs.split(" ", -1))));
    ToolResult read = tool(call, folder, "ffmpeg", input, options.toArray(String[]::new));
    if (!read.ok()) {
      return read;
    }
    measured +=
        "duration="
            + (probe.path("format").path("duration").asText("")
                    + " "
                    + secondsRead(folder.resolve("progress")))
                .strip()
            + "\n";
    return ToolResult.success(
        decodeAs.isEmpty()
            ? measured
            : measured
                + "decode-as="
                + decodeAs
                + "\ncontent="
                + read.stdout().strip().replaceAll("\\s+", " ")
                + "\n");
  }

  private ToolResult tool(
      CommandCall call, Path folder, String program, String input, String... options)
      throws IOException {
    return runner.run(
        call.request(
            Stream.of(List.of(program), LOCAL_ONLY, List.of("-i", input), List.of(options))
                .flatMap(List::stream)
                .toList(),
            Map.of(),
            folder));
  }

  private static List<String> decoding(List<JsonNode> streams, List<String> encodings) {
    List<String> options = new ArrayList<>();
    for (int i = 0; i < Math.min(streams.size(), encodings.size()); i++) {
      String own = pixels(streams.get(i));
      if (encodings.get(i).startsWith("pcm_")) {
        options.addAll(List.of("-c:" + i, encodings.get(i)));
      } else if (!own.isEmpty() && !own.matches("yuv[aj]?\\d+p.*")) {
        // Planar video is hashed as it is, so that lost colour resolution or range shows.
        options.addAll(List.of("-pix_fmt:" + i, encodings.get(i)));
      }
    }
    options.addAll(List.of("-vsync", "passthrough", "-f", "streamhash", "-hash", "murmur3", "-"));
    return options;
  }

  private static String encoding(JsonNode stream) {
    String codec = stream.path("codec_name").asText();
    if (!pixels(stream).isEmpty()) {
      // The fourth byte of these is padding, which decoders fill as they like.
      return pixels(stream).matches("0(rgb|bgr)|(rgb|bgr)0") ? "rgb24" : pixels(stream);
    }
    return codec.startsWith("pcm_")
        ? codec.replace("_planar", "")
        : "pcm_s" + (depth(stream) > 24 ? 32 : depth(stream) > 16 ? 24 : 16) + "le";
  }

  private static String secondsRead(Path progress) throws IOException {
    try (Stream<String> lines = Files.lines(progress)) {
      return lines
          .filter(line -> line.matches("out_time_us=\\d+"))
          .reduce((first, last) -> last)
          .map(
              line ->
                  BigDecimal.valueOf(Long.parseLong(line.substring(line.indexOf('=') + 1)), 6)
                      .toPlainString())
          .orElse("");
    }
  }

  private static List<JsonNode> streams(JsonNode probe, String type) {
    return probe
        .path("streams")
        .valueStream()
        .filter(
            each ->
                each.path("codec_type").asText().equals(type)
                    && each.path("disposition").path("attached_pic").asInt() == 0)
        .toList();
  }

  private static String pixels(JsonNode stream) {
    return stream.path("pix_fmt").asText("");
  }

  private static String uprightSize(JsonNode stream) {
    boolean turned = Math.abs(stream.findPath("rotation").asInt()) % 180 == 90;
    return stream.path(turned ? "height" : "width").asInt()
        + "x"
        + stream.path(turned ? "width" : "height").asInt();
  }

  /** Lossy audio has no depth, which counts as 0. */
  private static int depth(JsonNode stream) {
    if (pixels(stream).isEmpty()) {
      int raw = stream.path("bits_per_raw_sample").asInt();
      return raw > 0 ? raw : stream.path("bits_per_sample").asInt();
    }
    Matcher deep = DEEP_PIXELS.matcher(pixels(stream));
    return deep.find()
        ? Integer.parseInt(deep.group(1))
        : pixels(stream).matches(".*(48|64)[lb]e") ? 16 : 8;
  }

  private static String join(List<JsonNode> streams, Function<JsonNode, String> property) {
    return streams.stream().map(property).collect(joining(" "));
  }
}
