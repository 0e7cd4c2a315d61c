package org.serai.preserve.proof;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.policy.Trait;
import org.serai.policy.Variable;
import org.serai.preserve.media.Decoding;
import org.serai.preserve.media.MediaFile;
import org.serai.preserve.media.MediaStream;
import org.serai.preserve.media.ScreenPictures;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.ExifTool;

/** Measures audio and video: it decodes all with FFmpeg, and holds that against the headers. */
public record MediaMeasurer(ToolRunner runner, ExifTool exifTool) implements Builtin {
  private static final Pattern LOSSLESS =
      Pattern.compile(
          "pcm_[suf].*|flac|alac|wavpack|tta|ffv1|huffyuv|ffvhuff|utvideo|rawvideo|v210|png");

  /** Formats without a header, whose length a reader can only guess. */
  private static final Pattern LENGTH_GUESSED =
      Pattern.compile("mp3|aac|e?ac3|dts|mpeg.*|amr.*|swf|rm|flv");

  private static final Map<String, String> CHANGES =
      Map.of(
          "size",
          "picture size",
          "aspect",
          "aspect ratio",
          "colours",
          "pixel format",
          "rate",
          "sample rate",
          "channels",
          "number of channels");

  /** What frames.awk says of one stream. */
  private record Decoded(
      String stream, double seconds, int fewestSamples, int mostSamples, List<String> changes) {
    static Decoded read(String line) {
      List<String> field = List.of(line.split(" ", -1));
      return new Decoded(
          field.get(0),
          Double.parseDouble(field.get(2)),
          Integer.parseInt(field.get(3)),
          Integer.parseInt(field.get(4)),
          field.subList(5, field.size()));
    }
  }

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    MediaFile file = new MediaFile(runner, exifTool, call);
    List<MediaStream> video = file.streams("video");
    List<MediaStream> audio = file.streams("audio");
    List<MediaStream> both = Stream.concat(video.stream(), audio.stream()).toList();
    Measurement found =
        new Measurement()
            .set(Trait.STREAMS, video.size() + " video, " + audio.size() + " audio")
            .set(Trait.PIXEL_SIZE, join(video, MediaStream::uprightSize))
            .set(
                Trait.ALPHA,
                join(
                    video,
                    each ->
                        each.pixels().matches("(yuva|rgba|bgra|argb|abgr|gbrap|ya).*") ? "1" : "0"))
            .set(Trait.BIT_DEPTH, join(both, each -> "" + each.depth()))
            .set(Trait.SAMPLE_RATE, join(audio, each -> each.get("sample_rate")))
            .set(Trait.CHANNELS, join(audio, each -> each.get("channels")));
    String decodeAs = call.value(Variable.DECODE_AS);
    if (decodeAs.equals("own")) {
      boolean lossless = both.stream().allMatch(each -> LOSSLESS.matcher(each.codec()).matches());
      decodeAs = lossless ? join(both, MediaMeasurer::encoding) : "";
      found.add(
          Measurement.UNCHECKED,
          "its exact samples, being compressed with loss",
          lossless ? "" : Trait.CONTENT);
    }
    Decoding decoding =
        Decoding.of(file, decodeAs.isEmpty() ? List.of() : List.of(decodeAs.split(" ", -1)));
    List<Decoded> decoded = decoding.frames().lines().map(Decoded::read).toList();
    found.set(Trait.DURATION, file.format().path("duration").asText("") + " " + decoding.seconds());
    if (!decodeAs.isEmpty()) {
      found.set(Measurement.DECODE_AS, decodeAs).set(Trait.CONTENT, decoding.hashes());
    }
    if (decoded.isEmpty() && (video.isEmpty() || !decodeAs.isEmpty())) {
      found.set(Measurement.UNFIT, "it holds no sound or picture that can be decoded");
    }
    for (int i = 0; i < decoding.levels().size(); i++) {
      found.add(
          Trait.SOUND,
          "" + audio.get(i).channels(),
          decoding.levels().get(i).bySecond().stream().map(String::valueOf).collect(joining(" ")));
    }
    if (call.forScreen() && !video.isEmpty()) {
      ScreenPictures.look(file, video.get(0))
          .ifPresent(
              look ->
                  found
                      .add(Trait.LOOK, "1", look)
                      .add(
                          Measurement.METHOD,
                          "the look is that of the first "
                              + ScreenPictures.LOOK_FRAMES
                              + " frames"));
    }
    decoded.forEach(each -> account(file, each, found));
    MediaInventory.list(
        file,
        decoded.stream().anyMatch(each -> each.changes().contains("captions")),
        call.forScreen(),
        found);
    return ToolResult.success(found.print());
  }

  private static void account(MediaFile file, Decoded decoded, Measurement found) {
    decoded.changes().stream()
        .filter(CHANGES::containsKey)
        .forEach(
            what ->
                found.add(
                    Trait.FEATURES,
                    "the change of " + CHANGES.get(what) + " part of the way through"));
    if (decoded.stream().startsWith("v")) {
      return;
    }
    String format = file.format().path("format_name").asText();
    // A DV frame holds its own sound, so fewer samples mean another rate. FFmpeg keeps the first.
    if (format.equals("dv") && decoded.fewestSamples() < 0.95 * decoded.mostSamples()) {
      found.set(
          Measurement.UNFIT,
          "its sample rate changes part of the way through, so a copy would play at the wrong speed; cut it there");
    }
    int number = Integer.parseInt(decoded.stream().substring(1));
    double promised =
        number < file.tracks("Audio").size()
            ? file.tracks("Audio").get(number).path("Duration").asDouble()
            : 0;
    if (!LENGTH_GUESSED.matcher(format).matches()
        && promised - decoded.seconds() > Math.max(0.5, promised * 0.02)) {
      found.add(
          Measurement.LACKS,
          String.format(
              Locale.ROOT,
              "%.1f s of the sound that the header promises",
              promised - decoded.seconds()),
          Trait.SOUND);
    }
  }

  private static String encoding(MediaStream stream) {
    if (!stream.pixels().isEmpty()) {
      // The fourth byte of these is padding, which decoders fill as they like.
      return stream.pixels().matches("0(rgb|bgr)|(rgb|bgr)0") ? "rgb24" : stream.pixels();
    }
    return stream.codec().startsWith("pcm_")
        ? stream.codec().replace("_planar", "")
        : "pcm_s" + (stream.depth() > 24 ? 32 : stream.depth() > 16 ? 24 : 16) + "le";
  }

  private static String join(List<MediaStream> streams, Function<MediaStream, String> property) {
    return streams.stream().map(property).collect(joining(" "));
  }
}
