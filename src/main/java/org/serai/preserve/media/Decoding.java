package org.serai.preserve.media;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.serai.support.text.Json;
import org.serai.support.text.ShellWords;
import org.serai.tool.ToolResult;

/**
 * One decoding of all the sound and pictures in a file.
 *
 * @param frames what frames.awk says, a line for each stream
 * @param hashes of each stream's content; empty if no encodings were asked for
 * @param seconds the length that all its packets add up to, which a header may misstate
 * @param levels of each stream of sound; none if encodings were asked for
 */
public record Decoding(String frames, String hashes, String seconds, List<SoundLevels> levels) {
  private static final String LOG = "frames.log";
  private static final String LEVELS = "levels";
  private static final Pattern PLANAR = Pattern.compile("yuv[aj]?\\d+p.*");

  /** Hashes each stream in its encoding. With no encodings, pictures are not decoded. */
  public static Decoding of(MediaFile file, List<String> encodings) throws IOException {
    List<String> options = options(file, encodings);
    List<String> words =
        ShellWords.pipeline(
            "\"$@\" 2>&1 | awk -f \"$0\"",
            file.support("frames.awk"),
            file.words("ffmpeg", "info", options));
    return Json.read(
        file.job()
            .remembered(
                options.toString(),
                file.path(),
                () -> Json.write(read(file, file.run(words), encodings.isEmpty()))),
        Decoding.class);
  }

  /**
   * Converts a file, and where it can, hashes the frames on their way to the encoder. The proof
   * uses that only if it would have asked for the very same.
   *
   * @param pcm the codec of the copy's sound
   */
  static ToolResult whileConverting(MediaFile file, List<String> conversion, String pcm)
      throws IOException {
    List<MediaStream> video = file.streams("video");
    // Subtitles and captions would count towards its length.
    if (conversion.contains("-i")
        || !file.streams("subtitle").isEmpty()
        || video.isEmpty()
        || !video.stream().allMatch(each -> PLANAR.matcher(each.pixels()).matches())) {
      return file.ffmpeg(conversion).orFail();
    }
    List<String> options =
        options(
            file,
            Stream.concat(
                    video.stream().map(MediaStream::pixels),
                    file.streams("audio").stream().map(unused -> pcm))
                .toList());
    ToolResult result =
        file.run(
                file.words(
                    "ffmpeg",
                    "warning",
                    Stream.concat(conversion.stream(), options.stream()).toList()),
                Map.of("FFREPORT", "level=32:file=" + LOG))
            .orFail();
    file.job()
        .remember(
            options.toString(),
            file.path(),
            Json.write(
                read(
                    file, file.run(List.of("awk", "-f", file.support("frames.awk"), LOG)), false)));
    return result;
  }

  private static List<String> options(MediaFile file, List<String> encodings) {
    List<String> options = new ArrayList<>(List.of("-progress", "progress"));
    options.addAll(file.maps(true));
    List<MediaStream> video = file.streams("video");
    IntStream.range(0, file.streams("audio").size())
        .forEach(
            i ->
                options.addAll(
                    List.of(
                        "-filter:a:" + i,
                        "ashowinfo@a"
                            + i
                            + (encodings.isEmpty() ? "," + SoundLevels.filter(LEVELS + i) : ""))));
    if (encodings.isEmpty()) {
      options.addAll(List.of("-c:v", "copy", "-f", "null", "-"));
      return options;
    }
    IntStream.range(0, video.size())
        .forEach(i -> options.addAll(List.of("-filter:v:" + i, "showinfo@v" + i + "=checksum=0")));
    for (int i = 0; i < encodings.size(); i++) {
      if (encodings.get(i).startsWith("pcm_")) {
        options.addAll(List.of("-c:" + i, encodings.get(i)));
      } else if (i < video.size() && !PLANAR.matcher(video.get(i).pixels()).matches()) {
        // Planar video is hashed as it is, so that lost colour resolution or range shows.
        options.addAll(List.of("-pix_fmt:" + i, encodings.get(i)));
      }
    }
    options.addAll(
        List.of(
            file.timingOption(), "passthrough", "-f", "streamhash", "-hash", "murmur3", "hashes"));
    return options;
  }

  private static Decoding read(MediaFile file, ToolResult summed, boolean withLevels)
      throws IOException {
    String frames = summed.orFail().stdout();
    Path hashes = file.folder().resolve("hashes");
    try (Stream<String> lines = Files.lines(file.folder().resolve("progress"))) {
      return new Decoding(
          frames,
          Files.exists(hashes) ? Files.readString(hashes) : "",
          lines
              .filter(line -> line.matches("out_time_us=\\d+"))
              .reduce((first, last) -> last)
              .map(
                  line ->
                      BigDecimal.valueOf(Long.parseLong(line.substring(line.indexOf('=') + 1)), 6)
                          .toPlainString())
              .orElse(""),
          IntStream.range(0, withLevels ? file.streams("audio").size() : 0)
              .mapToObj(i -> new SoundLevels(file.folder().resolve(LEVELS + i).toString()))
              .toList());
    }
  }
}
