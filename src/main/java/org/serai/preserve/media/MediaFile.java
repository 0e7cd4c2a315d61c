package org.serai.preserve.media;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.job.FileJob;
import org.serai.support.Shipped;
import org.serai.support.text.Json;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.InputLink;
import org.serai.tool.helper.ExifTool;

/** An audio or video file, as FFprobe and MediaInfo each list it. */
public final class MediaFile {
  /** Playlists and lists of other files are not among these, so none is ever followed. */
  private static final List<String> LOCAL_ONLY =
      List.of(
          "-protocol_whitelist",
          "file",
          "-format_whitelist",
          Shipped.text("policies/support/demuxers.txt").strip());

  /** These tell how the file was encoded, which is no longer true of a copy. */
  private static final Pattern OF_THE_ENCODING =
      Pattern.compile(
          "(?i)encoder|encoder_options|\\w+_brands?|minor_version|handler_name|vendor_id|duration.*|bps.*|_statistics.*|number_of_.*|itun(smpb|norm)|gapless_playback|id3v2_priv.*|wmfsdk.*|isvbr|deviceconformance.*|asfleaky.*|vbr peak|buffer average|wm/wmadrc.*|variant_bitrate|rotate|timecode|alpha_mode|tlen|aspectratio[xy]");

  private static final Map<String, String> MEDIAINFO_TAGS =
      Map.of(
          "Title",
          "title",
          "Performer",
          "artist",
          "Album",
          "album",
          "Composer",
          "composer",
          "Copyright",
          "copyright",
          "Recorded_Date",
          "date",
          "Description",
          "description");
  private static final Pattern MARKUP =
      Pattern.compile("(?m)^\\d+$|^.* --> .*$|<[^>]*>|\\{[^}]*\\}|\\\\h|[^\\p{L}\\p{N}]");

  private final ToolRunner runner;
  private final ExifTool exifTool;
  private final CommandCall call;
  private final Path folder;
  private final String input;
  private final JsonNode probe;
  private final JsonNode start;
  private final JsonNode mediaInfo;
  private final Map<String, String> apeLists;

  public MediaFile(ToolRunner runner, ExifTool exifTool, CommandCall call) throws IOException {
    this.runner = runner;
    this.exifTool = exifTool;
    this.call = call;
    folder = call.file().newFolder();
    input = InputLink.input(call, folder);
    probe = probe("-show_streams", "-show_format", "-show_chapters", "-show_program_version");
    apeLists =
        probe.path("format").path("format_name").asText().matches("wv|ape|mpc|tta|mp3")
            ? ApeTag.listsIn(call.input())
            : Map.of();
    boolean pictures = probe.path("streams").valueStream().anyMatch(each -> each.has("width"));
    // Asked for the frames of a caption track too, FFprobe never ends.
    start =
        pictures
            ? probe(
                "-select_streams",
                "V",
                "-read_intervals",
                "%+#4",
                "-show_entries",
                "packet=stream_index,flags:frame=stream_index,width,height,interlaced_frame,top_field_first,color_space,color_primaries,color_transfer")
            : Json.object();
    mediaInfo =
        readLeniently(
                call.file()
                    .remembered(
                        "mediainfo",
                        call.input(),
                        () ->
                            run(call.confined(input, List.of("mediainfo", "--Output=JSON", input)))
                                .stdout()))
            .path("media")
            .path("track");
  }

  private JsonNode probe(String... options) throws IOException {
    return Json.MAPPER.readTree(
        call.file()
            .remembered(
                String.join(" ", options),
                call.input(),
                () ->
                    run(words(
                            "ffprobe",
                            "error",
                            Stream.concat(Stream.of("-of", "json"), Stream.of(options)).toList()))
                        .orFail()
                        .stdout()));
  }

  /** MediaInfo prints tags as it finds them, and its JSON can break on them. */
  private static JsonNode readLeniently(String json) {
    try {
      return Json.MAPPER
          .reader()
          .with(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .readTree(json);
    } catch (JsonProcessingException broken) {
      return Json.object();
    }
  }

  String support(String name) {
    return call.file().scratch().support().resolve(name).toString();
  }

  /** The command line of FFmpeg or FFprobe on this file. */
  List<String> words(String program, String logLevel, List<String> options) {
    return Stream.of(
            List.of(program, "-v", logLevel),
            program.equals("ffmpeg") ? List.of("-nostdin", "-nostats", "-y") : List.<String>of(),
            LOCAL_ONLY,
            List.of("-i", input),
            options)
        .flatMap(List::stream)
        .toList();
  }

  ToolResult run(List<String> words) throws IOException {
    return run(words, Map.of());
  }

  ToolResult run(List<String> words, Map<String, String> environment) throws IOException {
    return runner.run(call.request(words, environment, folder));
  }

  FileJob job() {
    return call.file();
  }

  Path path() {
    return call.input();
  }

  ToolResult ffmpeg(List<String> options) throws IOException {
    return run(words("ffmpeg", "warning", options));
  }

  public Path folder() {
    return folder;
  }

  private List<MediaStream> streams() {
    Iterator<JsonNode> videoTracks = tracks("Video").iterator();
    List<MediaStream> streams = new ArrayList<>();
    for (JsonNode each : probe.path("streams")) {
      JsonNode frame = first("frame", each.path("index").asInt());
      streams.add(
          new MediaStream(
              each,
              frame,
              frame.has("width") && videoTracks.hasNext()
                  ? videoTracks.next()
                  : Json.MAPPER.missingNode()));
    }
    return streams;
  }

  private JsonNode first(String kind, int stream) {
    return start
        .path("packets_and_frames")
        .valueStream()
        .filter(
            each ->
                each.path("type").asText().equals(kind)
                    && each.path("stream_index").asInt() == stream)
        .findFirst()
        .orElse(Json.MAPPER.missingNode());
  }

  /**
   * Of the type video, audio, subtitle, attachment or data. A cover is no video stream, and {@link
   * #undecodableSound} is no audio.
   */
  public List<MediaStream> streams(String type) {
    List<MediaStream> passedOver = undecodableSound();
    return streams().stream()
        .filter(
            each ->
                each.get("codec_type").equals(type)
                    && !each.isCover()
                    && !passedOver.contains(each))
        .toList();
  }

  /**
   * The sound tracks that copies go without, such as a phone's spatial audio beside its stereo
   * track. There are none if no other sound would be left.
   */
  public List<MediaStream> undecodableSound() {
    List<MediaStream> sound =
        streams().stream().filter(each -> each.get("codec_type").equals("audio")).toList();
    List<MediaStream> unknown = sound.stream().filter(MediaStream::hasNoDecoder).toList();
    return unknown.size() < sound.size() ? unknown : List.of();
  }

  /** FFmpeg's options to take the sound, and the pictures if asked. */
  List<String> maps(boolean pictures) {
    List<String> options =
        new ArrayList<>(
            pictures ? List.of("-map", "0:V?", "-map", "0:a?") : List.of("-map", "0:a"));
    undecodableSound().forEach(each -> options.addAll(List.of("-map", "-0:" + each.index())));
    return options;
  }

  public List<MediaStream> covers() {
    return streams().stream().filter(MediaStream::isCover).toList();
  }

  /** Whether its first pictures depend on some that come before the file. */
  public boolean startsWithinAPicture() {
    return streams("video").stream()
        .map(each -> first("packet", each.index()))
        .anyMatch(packet -> packet.has("flags") && !packet.path("flags").asText().contains("K"));
  }

  public JsonNode format() {
    return probe.path("format");
  }

  public JsonNode chapters() {
    return probe.path("chapters");
  }

  /** MediaInfo's tracks of the type General, Video, Audio, Text or Other. */
  public List<JsonNode> tracks(String type) {
    return mediaInfo
        .valueStream()
        .filter(each -> each.path("@type").asText().equals(type))
        .toList();
  }

  /** The descriptive tags of the whole file. Ogg keeps them with its first stream. */
  public Map<String, String> tags() {
    Map<String, String> tags = new LinkedHashMap<>(tagsOf(format()));
    if (format().path("format_name").asText().equals("ogg") || streams("video").isEmpty()) {
      streams("audio").stream()
          .limit(1)
          .forEach(each -> tagsOf(each.json()).forEach(tags::putIfAbsent));
    }
    tracks("General")
        .forEach(
            general ->
                MEDIAINFO_TAGS.forEach(
                    (field, key) -> {
                      if (!general.path(field).asText("").isBlank()) {
                        // Of a tag with several values, FFprobe may give only the first.
                        tags.merge(
                            key,
                            general.path(field).asText(),
                            (first, all) -> all.startsWith(first + " / ") ? all : first);
                      }
                    }));
    tags.putAll(apeLists);
    return tags;
  }

  public List<OwnTags.Tag> ownTags() throws IOException {
    return OwnTags.of(exifTool, call);
  }

  public List<String> unreadChunks() throws IOException {
    return AiffChunks.unread(call.input());
  }

  /** The option that says what to do about frames' times. FFmpeg 5.1 gave it a new name. */
  String timingOption() {
    return probe.path("program_version").path("version").asText("").matches("n?([0-4]\\.|5\\.0).*")
        ? "-vsync"
        : "-fps_mode";
  }

  /** The ID3 tags of a WAVE file, which FFprobe passes over if there are others. */
  public List<String> furtherTags() throws IOException {
    return format().path("format_name").asText().equals("wav")
        ? WaveChunks.id3Texts(call.input())
        : List.of();
  }

  public static Map<String, String> tagsOf(JsonNode owner) {
    Map<String, String> tags = new LinkedHashMap<>();
    owner
        .path("tags")
        .propertyStream()
        .filter(
            tag ->
                !OF_THE_ENCODING.matcher(tag.getKey()).matches()
                    && !tag.getValue().asText().strip().matches("|und"))
        .forEach(tag -> tags.put(tag.getKey().toLowerCase(Locale.ROOT), tag.getValue().asText()));
    return tags;
  }

  public Optional<String> timecode() {
    return Stream.concat(
            Stream.concat(Stream.of(format()), streams().stream().map(MediaStream::json))
                .flatMap(each -> Stream.of("timecode", "TIMECODE").map(each.path("tags")::path)),
            Stream.of("Other", "Video")
                .flatMap(type -> tracks(type).stream())
                .map(track -> track.path("TimeCode_FirstFrame")))
        .map(value -> value.asText(""))
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  /** Whether either reader sees closed captions inside the pictures. */
  public boolean mayHaveCaptions() {
    return streams("video").stream()
            .anyMatch(each -> each.json().path("closed_captions").asInt() == 1)
        || tracks("Text").size() > streams("subtitle").size();
  }

  /** The closed captions as a SubRip file in the folder, unless they hold no words. */
  public Optional<String> captions() throws IOException {
    String demuxer = format().path("format_name").asText().split(",", 2)[0];
    Files.createSymbolicLink(folder.resolve("captioned"), call.input());
    boolean read =
        run(List.of(
                "ffmpeg",
                "-nostdin",
                "-v",
                "error",
                "-f",
                "lavfi",
                "-i",
                "movie=captioned:f=" + demuxer + "[out+subcc]",
                "-map",
                "s",
                "captions.srt"))
            .ok();
    return read && !wordsIn("captions.srt").isEmpty()
        ? Optional.of("captions.srt")
        : Optional.empty();
  }

  /** The letters of a track of text, without times and styles. */
  public String wordsOf(MediaStream subtitles) throws IOException {
    return ffmpeg(List.of("-map", "0:" + subtitles.index(), "track.srt")).ok()
        ? wordsIn("track.srt")
        : "";
  }

  public String wordsIn(String subRip) throws IOException {
    return MARKUP
        .matcher(new String(Files.readAllBytes(folder.resolve(subRip)), UTF_8).replace("\r", ""))
        .replaceAll("");
  }
}
