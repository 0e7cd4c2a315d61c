package org.serai.preserve.extract;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.serai.container.disk.CueSheet;
import org.serai.policy.Variable;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;

/**
 * Cuts the image of an audio CD into a WAV file for each track of its cue sheet. A pause stays with
 * the track before it.
 */
public final class AudioCdEngine implements Builtin {
  private static final AudioFormat CD = new AudioFormat(44_100, 16, 2, true, false);

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    Optional<CueSheet.Source> source =
        CueSheet.of(call.contents(), call.subject()).filter(CueSheet.Source::isAudioImage);
    if (source.isEmpty()) {
      return ToolResult.failure("no cue sheet beside it gives its tracks");
    }
    AudioFormat format =
        source.get().type().equalsIgnoreCase("MOTOROLA")
            ? new AudioFormat(44_100, 16, 2, true, true)
            : CD;
    Path folder = Files.createDirectories(Path.of(call.value(Variable.OUTPUT_DIRECTORY)));
    List<CueSheet.Track> tracks = source.get().tracks();
    List<String> omissions = new ArrayList<>();
    long size = Files.size(call.input());
    long from = 0;
    for (int i = 0; i < tracks.size(); i++) {
      long to = i + 1 < tracks.size() ? tracks.get(i + 1).sector() * CueSheet.SECTOR_BYTES : size;
      Path track =
          folder.resolve(String.format(Locale.ROOT, "Track %02d.wav", tracks.get(i).number()));
      if (to <= from || to > size || Files.exists(track)) {
        omissions.add(
            "track "
                + tracks.get(i).number()
                + " does not lie where the cue sheet says; the image may be cut short");
        continue;
      }
      try (InputStream in = new BufferedInputStream(Files.newInputStream(call.input()))) {
        in.skipNBytes(from);
        AudioSystem.write(
            new AudioInputStream(in, format, (to - from) / CD.getFrameSize()),
            AudioFileFormat.Type.WAVE,
            track.toFile());
      }
      Files.setLastModifiedTime(track, FileTime.from(call.subject().content().modified()));
      from = to;
    }
    return ToolResult.success(
        new ExtractionReport(
                omissions,
                List.of(
                    "it is the image of an audio CD, and each track was extracted as a WAV file"),
                "it is the disc as it was imaged",
                List.of())
            .text());
  }
}
