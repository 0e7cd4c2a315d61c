package org.serai.preserve.media;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.job.StepFailure;

/** The pictures of a video as an ordinary screen shows them. */
public final class ScreenPictures {
  public static final int LOOK_FRAMES = 30;
  private static final String DEINTERLACE = "yadif=deint=interlaced";

  private ScreenPictures() {}

  /** FFmpeg's options for one stream of an access copy. */
  static List<String> options(MediaFile file, MediaStream video, int number) throws IOException {
    List<String> options = new ArrayList<>(List.of("-filter:v:" + number, filters(file, video)));
    options.addAll(
        colourOptions(
            ToneMap.isNeeded(video)
                ? Map.of("color_primaries", "bt709", "color_trc", "bt709", "colorspace", "bt709")
                : video.colour(),
            number));
    return options;
  }

  static List<String> colourOptions(Map<String, String> tags, int number) {
    return tags.entrySet().stream()
        .flatMap(tag -> Stream.of("-" + tag.getKey() + ":v:" + number, tag.getValue()))
        .toList();
  }

  private static String filters(MediaFile file, MediaStream video) throws IOException {
    String toneMap = ToneMap.filters(video, file.folder());
    return (toneMap.isEmpty()
            ? ""
            : toneMap
                + "scale=out_color_matrix=bt709:out_range=tv,format=yuv444p,sidedata=delete,setparams=range=tv:color_primaries=bt709:color_trc=bt709:colorspace=bt709,")
        // H.264 in 4:2:0 needs even sides.
        + "format=yuv444p,"
        + DEINTERLACE
        + ",pad=ceil(iw/2)*2:ceil(ih/2)*2";
  }

  /** A small PPM of the mean of the first frames, which one frame more or less hardly changes. */
  public static Optional<Path> look(MediaFile file, MediaStream video) throws IOException {
    Path look = file.folder().resolve("look.ppm");
    file.ffmpeg(
        List.of(
            "-map",
            "0:" + video.index(),
            "-vf",
            filters(file, video) + ",scale=128:128:flags=area,format=gbrp,tmix=" + LOOK_FRAMES,
            file.timingOption(),
            "vfr",
            "-frames:v",
            "" + LOOK_FRAMES,
            "-pix_fmt",
            "rgb24",
            "-update",
            "1",
            look.getFileName().toString()));
    return Optional.of(look).filter(Files::exists);
  }

  /** FFmpeg's options for a frame of the video, or the waveform of the first minutes of sound. */
  static List<String> thumbnail(MediaFile file) throws IOException {
    List<MediaStream> video = file.streams("video");
    List<MediaStream> audio = file.streams("audio");
    if (video.isEmpty() && audio.isEmpty()) {
      throw new StepFailure("cannot: it holds no sound or picture that can be decoded");
    }
    MediaStream stream = (video.isEmpty() ? audio : video).get(0);
    String picture =
        video.isEmpty()
            ? "atrim=end=300," + StereoMix.toMono(stream) + ",showwavespic=s=100x60:colors=white"
            : DEINTERLACE
                + ",scale=iw*sar:ih,scale=100:100:force_original_aspect_ratio=decrease,"
                + ToneMap.filters(stream, file.folder())
                + "thumbnail=30";
    return List.of(
        "-filter_complex",
        "[0:" + stream.index() + "]" + picture + ",setsar=1[out]",
        "-map",
        "[out]",
        "-frames:v",
        "1",
        "-update",
        "1",
        "-pix_fmt",
        "yuvj420p",
        "-q:v",
        "4");
  }
}
