package org.serai.container.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.job.TransferContents;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.SavedText;
import org.serai.transfer.Entry;

/** The files and tracks that a cue sheet names. */
public record CueSheet(List<Source> sources) {
  public static final int SECTOR_BYTES = 2352;
  private static final int MAX_BYTES = 1 << 20;
  private static final Pattern FILE = Pattern.compile("(?i)FILE\\s+(?:\"(.*)\"|(.+?))\\s+(\\w+)");
  private static final Pattern TRACK = Pattern.compile("(?i)TRACK\\s+(\\d{1,3})\\s+(\\S+)");
  private static final Pattern START =
      Pattern.compile("(?i)INDEX\\s+0?1\\s+(\\d{1,3}):(\\d\\d?):(\\d\\d?)");

  /**
   * A file with its tracks.
   *
   * @param name without any folders, which are those of another machine
   */
  public record Source(String name, String type, List<Track> tracks) {
    /** Whether it is the bare sound of a CD. */
    public boolean isAudioImage() {
      return type.matches("(?i)BINARY|MOTOROLA")
          && !tracks.isEmpty()
          && tracks.stream().allMatch(Track::isAudio);
    }
  }

  /**
   * One track.
   *
   * @param sector where it starts in its file; there are 75 in a second
   */
  public record Track(int number, boolean isAudio, long sector) {}

  /** A file that is no cue sheet names nothing. */
  public static CueSheet read(Path file) throws IOException {
    List<Source> sources = new ArrayList<>();
    Optional<Track> track = Optional.empty();
    for (String line : text(file).lines().map(String::strip).toList()) {
      Matcher source = FILE.matcher(line);
      Matcher next = TRACK.matcher(line);
      Matcher start = START.matcher(line);
      if (source.matches()) {
        sources.add(
            new Source(
                Names.base(requireNonNullElse(source.group(1), source.group(2)).replace('\\', '/')),
                source.group(3),
                new ArrayList<>()));
      } else if (next.matches()) {
        track =
            Optional.of(
                new Track(
                    Integer.parseInt(next.group(1)), next.group(2).equalsIgnoreCase("AUDIO"), 0));
      } else if (start.matches() && track.isPresent() && !sources.isEmpty()) {
        long sector =
            (Long.parseLong(start.group(1)) * 60 + Long.parseLong(start.group(2))) * 75
                + Long.parseLong(start.group(3));
        sources
            .get(sources.size() - 1)
            .tracks()
            .add(new Track(track.get().number(), track.get().isAudio(), sector));
      }
    }
    return new CueSheet(sources);
  }

  private static String text(Path file) throws IOException {
    try {
      return Files.size(file) > MAX_BYTES ? "" : SavedText.read(file).text();
    } catch (InvalidInput otherCodePage) {
      return new String(Files.readAllBytes(file), ISO_8859_1);
    }
  }

  /** What the cue sheet of a file says of it: that of its item, or the one with its name. */
  public static Optional<Source> of(TransferContents job, Entry file) throws IOException {
    List<Entry> sheets =
        Stream.concat(
                Optional.ofNullable(file.parent()).flatMap(job.entries()::find).stream(),
                Stream.of(".cue", ".CUE")
                    .flatMap(
                        suffix ->
                            job
                                .entries()
                                .named(Names.withoutSuffix(file.name()) + suffix)
                                .stream()))
            .filter(sheet -> sheet.isPresent() && Names.extension(sheet.name()).equals("cue"))
            .toList();
    for (Entry sheet : sheets) {
      Optional<Source> source =
          read(job.area().readable(sheet)).sources().stream()
              .filter(
                  each ->
                      TrueNames.nfc(each.name())
                          .equalsIgnoreCase(TrueNames.nfc(Names.base(file.name()))))
              .findFirst();
      if (source.isPresent()) {
        return source;
      }
    }
    return Optional.empty();
  }
}
