package org.serai.preserve.media;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.policy.Variable;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.support.text.Values;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.ExifTool;
import org.serai.transfer.Option;

/**
 * Converts with FFmpeg. Its argument is {@code wav}, {@code ffv1}, {@code mp3}, {@code mp4} or
 * {@code thumbnail}; {@code kind} only prints whether the file has moving pictures.
 */
public record MediaEngine(ToolRunner runner, ExifTool exifTool) implements Builtin {
  /** All that an access copy is told. Any other tag may hold a position. */
  private static final Set<String> PUBLIC_TAGS =
      Set.of(
          "title",
          "artist",
          "album",
          "album_artist",
          "composer",
          "performer",
          "genre",
          "track",
          "disc",
          "date",
          "creation_time",
          "copyright",
          "publisher",
          "description");

  private static final Pattern PICTURE_SUBTITLES =
      Pattern.compile("dvd_subtitle|dvb_subtitle|hdmv_pgs_subtitle");

  /** The system passes no longer argument. */
  private static final int LONGEST_TAG = 100_000;

  private static final int ROOM_FOR_OWN_TAGS = 200_000;

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    String make =
        Values.oneOf(call.argument(), List.of("wav", "ffv1", "mp3", "mp4", "thumbnail", "kind"));
    MediaFile source = new MediaFile(runner, exifTool, call);
    if (make.equals("kind")) {
      return ToolResult.success(
          source.streams("video").isEmpty() ? "sound-only" : "moving-picture");
    }
    if (make.equals("thumbnail")) {
      List<String> options = new ArrayList<>(ScreenPictures.thumbnail(source));
      options.add("made.jpg");
      return deliver(call, source.ffmpeg(options).orFail(), source.folder().resolve("made.jpg"));
    }
    String made = "made." + (make.equals("ffv1") ? "mkv" : make);
    List<String> options =
        new ArrayList<>(
            switch (make) {
              case "wav" -> wav(source);
              case "mp3" -> mp3(source);
              case "ffv1" -> ffv1(source);
              default -> mp4(source);
            });
    options.addAll(tags(source, make.startsWith("mp")));
    if (make.equals("mp4") && call.setup().choice(Option.HIDDEN_CONTENT).equals("allow")) {
      Stream.of("location", "com.apple.quicktime.location.iso6709")
          .map(source.tags()::get)
          .filter(Objects::nonNull)
          .findFirst()
          .ifPresent(position -> options.addAll(List.of("-metadata", "location=" + position)));
    }
    options.add(made);
    ToolResult result =
        make.equals("ffv1")
            ? Decoding.whileConverting(source, options, pcm(source))
            : source.ffmpeg(options).orFail();
    if (make.equals("wav")) {
      String created = source.tags().get("creation_time");
      if (created != null) {
        WaveChunks.appendCreationTime(created, source.folder().resolve(made));
      }
      addId3(source, source.folder().resolve(made));
    }
    return deliver(call, result, source.folder().resolve(made));
  }

  /** Of a recording without a length, FFmpeg makes nothing and reports no fault. */
  private static ToolResult deliver(CommandCall call, ToolResult result, Path made)
      throws IOException {
    if (!Files.exists(made)) {
      return ToolResult.failure("cannot: it holds no sound or picture that can be decoded");
    }
    Trees.move(made, Path.of(call.value(Variable.OUTPUT_LOCATION)));
    return result;
  }

  /** The PCM that holds the deepest audio stream without loss. Lossy audio gets 16 bits. */
  private static String pcm(MediaFile source) {
    List<MediaStream> audio = source.streams("audio");
    int depth = audio.stream().mapToInt(MediaStream::depth).max().orElse(0);
    if (audio.stream()
        .anyMatch(
            each ->
                each.codec().startsWith("pcm_f")
                    || (each.codec().equals("wavpack")
                        && each.get("sample_fmt").startsWith("flt")))) {
      return depth > 32 ? "pcm_f64le" : "pcm_f32le";
    }
    // One bit at a very high rate becomes many at a lower one.
    return depth > 24
        ? "pcm_s32le"
        : depth > 16 || audio.stream().anyMatch(each -> each.codec().startsWith("dsd_"))
            ? "pcm_s24le"
            : "pcm_s16le";
  }

  private static List<String> tags(MediaFile source, boolean forAccess) throws IOException {
    List<String> options = new ArrayList<>(List.of("-map_metadata:g", "-1"));
    Map<String, String> tags = new LinkedHashMap<>(source.tags());
    if (forAccess) {
      tags.keySet().retainAll(PUBLIC_TAGS);
      options.addAll(List.of("-map_metadata:s:v", "-1"));
      options.addAll(languages("a", source.streams("audio")));
      options.addAll(
          languages("s", source.streams("subtitle").stream().filter(MediaStream::isText).toList()));
    } else {
      source.timecode().ifPresent(timecode -> tags.put("timecode", timecode));
      addOwnTags(source, tags);
    }
    tags.forEach(
        (key, value) ->
            options.addAll(
                List.of("-metadata", key + "=" + Names.fit(value.replace("\0", ""), LONGEST_TAG))));
    return options;
  }

  /** Those that FFmpeg does not read, under names that it gives no meaning. */
  private static void addOwnTags(MediaFile source, Map<String, String> tags) throws IOException {
    Set<String> known = new HashSet<>();
    tags.values().forEach(value -> known.add(OwnTags.identity(value)));
    int room = ROOM_FOR_OWN_TAGS;
    for (OwnTags.Tag tag : source.ownTags()) {
      if (tag.isText() && tag.value().length() < room && known.add(OwnTags.identity(tag.value()))) {
        String name = tag.name().toLowerCase(Locale.ROOT).replaceAll("\\W", "_");
        String first = name.matches("comment(_.*)?") ? "comment" : "source_" + name;
        String key = first;
        for (int number = 2; tags.containsKey(key); number++) {
          key = first + "_" + number;
        }
        tags.put(key, tag.value());
        room -= tag.value().length() + key.length();
      }
    }
  }

  /** WAVE's own list holds few tags, and no cover or chapters. FFmpeg writes ID3 only for MP3. */
  private static void addId3(MediaFile source, Path wave) throws IOException {
    if (source.tags().isEmpty()
        && source.ownTags().isEmpty()
        && source.covers().isEmpty()
        && source.chapters().isEmpty()) {
      return;
    }
    List<String> options =
        new ArrayList<>(
            List.of(
                "-map",
                "0:a:0",
                "-af",
                "atrim=end_sample=1,pan=mono|c0=c0",
                "-c:a",
                "libmp3lame",
                "-c:v",
                "copy"));
    source.covers().forEach(cover -> options.addAll(List.of("-map", "0:" + cover.index())));
    options.addAll(tags(source, false));
    options.add("tags.mp3");
    if (source.ffmpeg(options).ok()) {
      WaveChunks.appendId3(source.folder().resolve("tags.mp3"), wave);
    }
  }

  private static List<String> wav(MediaFile source) {
    List<String> options = source.maps(false);
    options.addAll(List.of("-c:a", pcm(source), "-rf64", "auto"));
    return options;
  }

  private static List<String> mp3(MediaFile source) throws IOException {
    List<String> options = source.maps(false);
    options.addAll(StereoMix.options(source));
    options.addAll(List.of("-c:a", "libmp3lame", "-b:a", "192k"));
    // Encoded anew, a cover loses what its camera wrote.
    source.covers().stream()
        .filter(cover -> cover.json().path("width").asInt() > 0)
        .limit(1)
        .forEach(
            cover ->
                options.addAll(
                    List.of("-map", "0:" + cover.index(), "-c:v", "mjpeg", "-q:v", "3")));
    return options;
  }

  private static List<String> ffv1(MediaFile source) throws IOException {
    List<String> options = withText(source, true);
    options.addAll(
        List.of(
            "-map",
            "0:t?",
            source.timingOption(),
            "passthrough",
            "-c:v",
            "ffv1",
            "-level",
            "3",
            "-g",
            "1",
            "-slicecrc",
            "1",
            "-c:a",
            pcm(source)));
    List<MediaStream> video = source.streams("video");
    for (int i = 0; i < video.size(); i++) {
      MediaStream stream = video.get(i);
      if (stream.pixels().startsWith("yuvj")) {
        // FFV1 has no full-range pixel formats. Left alone, FFmpeg would squeeze the values.
        options.addAll(
            List.of(
                "-filter:v:" + i,
                "scale=in_range=pc:out_range=pc",
                "-pix_fmt:v:" + i,
                stream.pixels().replace("yuvj", "yuv"),
                "-color_range:v:" + i,
                "pc"));
      }
      options.addAll(ScreenPictures.colourOptions(stream.colour(), i));
    }
    int attached = source.streams("attachment").size();
    for (MediaStream cover : source.covers()) {
      boolean png = cover.codec().equals("png");
      String name = "cover" + cover.index() + (png ? ".png" : ".jpg");
      if (source
          .ffmpeg(
              List.of(
                  "-map",
                  "0:" + cover.index(),
                  "-c",
                  "copy",
                  "-frames:v",
                  "1",
                  "-update",
                  "1",
                  name))
          .ok()) {
        options.addAll(
            List.of(
                "-attach",
                name,
                "-metadata:s:t:" + attached++,
                "mimetype=image/" + (png ? "png" : "jpeg")));
      }
    }
    return options;
  }

  private static List<String> mp4(MediaFile source) throws IOException {
    List<String> options = withText(source, false);
    options.addAll(
        List.of(
            source.timingOption(),
            "vfr",
            "-c:v",
            "libx264",
            "-pix_fmt",
            "yuv420p",
            "-preset",
            "fast",
            "-crf",
            "20",
            "-c:a",
            "aac",
            "-movflags",
            "+faststart"));
    List<MediaStream> video = source.streams("video");
    for (int i = 0; i < video.size(); i++) {
      options.addAll(ScreenPictures.options(source, video.get(i), i));
    }
    options.addAll(StereoMix.options(source));
    return options;
  }

  /** Maps the video, the audio, and all subtitles and captions that the container can hold. */
  private static List<String> withText(MediaFile source, boolean matroska) throws IOException {
    Optional<String> captions = source.mayHaveCaptions() ? source.captions() : Optional.empty();
    List<String> options =
        new ArrayList<>(captions.map(file -> List.of("-i", file)).orElse(List.of()));
    options.addAll(source.maps(true));
    int number = 0;
    for (MediaStream track : source.streams("subtitle")) {
      if (track.isText() || (matroska && PICTURE_SUBTITLES.matcher(track.codec()).matches())) {
        String codec =
            !matroska
                ? "mov_text"
                : track.codec().matches("mov_text|text")
                    ? "ass"
                    : track.codec().equals("eia_608") ? "srt" : "copy";
        options.addAll(List.of("-map", "0:" + track.index(), "-c:s:" + number++, codec));
      }
    }
    if (captions.isPresent()) {
      options.addAll(List.of("-map", "1", "-c:s:" + number, matroska ? "srt" : "mov_text"));
    }
    return options;
  }

  /** For the streams of one kind in a copy, in their order there. */
  private static List<String> languages(String kind, List<MediaStream> streams) {
    List<String> options = new ArrayList<>();
    for (int i = 0; i < streams.size(); i++) {
      String language = MediaFile.tagsOf(streams.get(i).json()).get("language");
      if (language != null) {
        options.addAll(List.of("-metadata:s:" + kind + ":" + i, "language=" + language));
      }
    }
    return options;
  }
}
