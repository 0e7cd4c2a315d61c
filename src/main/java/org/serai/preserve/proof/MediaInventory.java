package org.serai.preserve.proof;

import static org.serai.preserve.media.OwnTags.identity;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.policy.Trait;
import org.serai.preserve.media.MediaFile;
import org.serai.preserve.media.MediaStream;
import org.serai.support.disk.Digests;

/** Lists what an audio or video file holds beside its samples. */
final class MediaInventory {
  /** QuickTime keeps its timecode and chapters in streams of their own. */
  private static final Pattern LISTED_OTHERWISE = Pattern.compile("tmcd|text|rtp ");

  private MediaInventory() {}

  static void list(MediaFile file, boolean captionsSeen, boolean forScreen, Measurement found)
      throws IOException {
    text(file, captionsSeen, found);
    file.tags().forEach((key, value) -> found.add(Trait.METADATA, key, identity(value)));
    Stream.of("video", "audio")
        .flatMap(type -> file.streams(type).stream())
        .forEach(
            stream ->
                MediaFile.tagsOf(stream.json())
                    .forEach(
                        (key, value) ->
                            found.add(
                                Trait.METADATA,
                                key,
                                key.equals("creation_time") && file.tags().containsKey(key)
                                    ? ""
                                    : identity(value))));
    if (!forScreen) {
      file.ownTags().forEach(tag -> found.add(Trait.METADATA, tag.name(), identity(tag.value())));
      file.unreadChunks().forEach(what -> found.add(Trait.PARTS, what));
    }
    file.furtherTags().forEach(value -> found.add(Trait.METADATA, "ID3", identity(value)));
    file.timecode().ifPresent(timecode -> found.add(Trait.TIMECODE, timecode.replace(';', ':')));
    file.chapters()
        .forEach(
            chapter ->
                found.add(
                    Trait.CHAPTERS,
                    "\""
                        + MediaFile.tagsOf(chapter).getOrDefault("title", "")
                        + "\" at "
                        + Math.round(chapter.path("start_time").asDouble())
                        + " s"));
    file.covers().forEach(cover -> found.add(Trait.COVER, "a cover"));
    if (file.covers().isEmpty()
        && file.tracks("General").stream().anyMatch(general -> general.has("Cover"))) {
      found.add(Trait.COVER, "a cover");
    }
    file.streams("attachment")
        .forEach(
            each ->
                found.add(
                    Trait.EMBEDDED_FILES,
                    each.json().path("tags").path("filename").asText("without a name")));
    file.streams("data").stream()
        .filter(
            each ->
                !LISTED_OTHERWISE.matcher(each.get("codec_tag_string")).matches()
                    && !each.codec().equals("dvd_nav_packet"))
        .forEach(
            each ->
                found.add(
                    Trait.FEATURES,
                    "a stream of data",
                    each.codec() + each.get("codec_tag_string")));
    for (MediaStream video : file.streams("video")) {
      video.colour().forEach((name, value) -> found.add(Trait.COLOUR, name + " " + value));
      found
          .add(Trait.FIELD_ORDER, video.firstField())
          .add(Trait.ASPECT, String.format(Locale.ROOT, "%.2f", video.pixelAspect()));
      video
          .json()
          .path("side_data_list")
          .valueStream()
          .map(each -> each.path("side_data_type").asText(""))
          .filter(type -> type.matches("(?i).*(mastering|light level|dovi|spherical|stereo).*"))
          .forEach(type -> found.add(Trait.FEATURES, "the " + type));
    }
    file.undecodableSound()
        .forEach(
            each ->
                found.add(
                    Measurement.LACKS,
                    "the sound track in the codec "
                        + each.get("codec_tag_string")
                        + ", which FFmpeg cannot decode",
                    Trait.STREAMS));
    if (file.startsWithinAPicture()) {
      found.add(
          Measurement.LACKS,
          "the first frames, which depend on an earlier part of the recording",
          Trait.DURATION);
    }
    if (file.tracks("General").isEmpty()) {
      found.add(
          Measurement.UNCHECKED,
          "what only MediaInfo would see, as it could not read it",
          Trait.FEATURES);
    }
    Stream.of("Video", "Audio")
        .filter(
            type ->
                file.tracks(type).size()
                    > file.streams(type.toLowerCase(Locale.ROOT)).size()
                        + file.covers().size()
                        + file.undecodableSound().size())
        .forEach(
            type ->
                found.add(
                    Measurement.LACKS,
                    "a stream that MediaInfo lists and FFmpeg does not",
                    Trait.STREAMS));
  }

  private static void text(MediaFile file, boolean captionsSeen, Measurement found)
      throws IOException {
    for (MediaStream track : file.streams("subtitle")) {
      String words = track.isText() ? file.wordsOf(track) : track.codec();
      found.add(
          Trait.SUBTITLES, "stream " + track.index(), words.isEmpty() ? "" : Digests.sha256(words));
    }
    Optional<String> captions =
        captionsSeen || file.mayHaveCaptions() ? file.captions() : Optional.empty();
    if (captions.isPresent()) {
      found.add(Trait.SUBTITLES, "closed captions", Digests.sha256(file.wordsIn(captions.get())));
    }
  }
}
