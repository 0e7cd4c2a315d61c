package org.serai.preserve.hidden;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * Finds GPS positions by going through all the bytes of a file. A reader of one format would miss
 * those in a damaged file, in a second picture or clip after the first, and in a sound's cover.
 */
final class Positions {
  private static final int CHUNK = 1 << 18;
  private static final int LONGEST_MARK = 160;

  /** How much of an encoded or compressed part is read. Metadata stands at its start. */
  static final int METADATA_BYTES = 1 << 20;

  /** The ways to write a position, each with the pairs of bytes that it can begin with. */
  private enum Mark {
    EXIF("II MM", "II[*+U]\\x00|IIR[OS]|MM\\x00[*+]"),
    XMP(
        "GP Gp",
        "G(?:PS|ps)(?:Dest)?L(?:at|ongt?)itude(?:\\s*=\\s*[\"']|>)\\s*(?<value>[-+0,. ]*[1-9][-\\d,. NSEW/]*)"),
    /** It needs a label before it, as the pixels of a dark picture can spell digits and signs. */
    ISO_6709(
        "da lo LO Lo",
        "(?:data\\x00\\x00\\x00\\x01.{4}|(?i:location)[-\\w.]{0,12}.{1,16}?)(?![-+0.]+/)"
            + "(?<value>[-+]\\d{1,6}(?:\\.\\d+)?[-+]\\d{1,7}(?:\\.\\d+)?(?:[-+][\\d.]+)?(?:CRS\\w+)?)/?"),
    /** A sample in a phone's track of metadata, after the number of its key. */
    TIMED(
        "\1+ \1- \2+ \2- \3+ \3- \4+ \4-",
        ".(?<value>[-+]\\d\\d\\.\\d{4,}[-+]\\d{3}\\.\\d{4,}(?:[-+][\\d.]+)?)/"),
    QUICKTIME(
        "\251x", "\\xA9xyz\\x00.{3,19}?(?![-+0.]+/)(?<value>[-+]?\\d+\\.\\d+[-+, ]+\\d[-+\\d.]*)"),
    THREE_GPP("lo", "loci\\x00{4}..[^\\x00]{0,100}\\x00[\\x00-\\x02](?!\\x00{8})(?<value>.{8})"),
    /** The tracks that action cameras, dashboard cameras and drones record beside the picture. */
    TRACK(
        "GP $G [l",
        "GPS5l\\x14\\x00.(?!\\x00{8})|GPS9\\?\\x20\\x00.(?!\\x00{8})|\\$G[PN](?:RMC|GGA),[\\d.]+,(?:A,)?\\d{4}\\.\\d|GPS ?\\(-?\\d+\\.\\d+, ?-?\\d+\\.\\d|\\[latitude ?: ?-?\\d+\\.\\d"),
    /** Any file in a data URL, and a JPEG, PNG or TIFF wherever it stands. */
    BASE_64(";b /9 iV SU TU", ";base64,|(?=/9j\\\\?/[4-7]|iVBORw0KGgo|SUkqA|TU0AK)"),
    PNG_TEXT(
        "zT iT tE",
        "(?:zTXt|iTXt|tEXt)(?:Raw profile type (?:exif|APP1|xmp)|XML:com\\.adobe\\.xmp)\\x00");

    private final String starts;
    private final Pattern pattern;

    Mark(String starts, String pattern) {
      this.starts = starts;
      this.pattern = Pattern.compile(pattern, Pattern.DOTALL);
    }
  }

  /** The marks that count in one kind of file. */
  private enum Search {
    ALL(Mark.values()),
    /** Any other is there to be read. */
    IN_TEXT(Mark.EXIF, Mark.BASE_64),
    IN_MARKUP(Mark.EXIF, Mark.XMP, Mark.BASE_64),
    IN_PICTURE(Mark.EXIF, Mark.XMP, Mark.PNG_TEXT),
    IN_METADATA(Mark.EXIF, Mark.XMP);

    @SuppressWarnings("ImmutableEnumChecker") // Neither changes after the constructor.
    private final List<Mark> marks;

    @SuppressWarnings("ImmutableEnumChecker")
    private final boolean[] starts = new boolean[1 << 16];

    Search(Mark... marks) {
      this.marks = List.of(marks);
      for (Mark mark : marks) {
        for (String pair : mark.starts.split(" ", -1)) {
          starts[pair.charAt(0) << 8 | pair.charAt(1)] = true;
        }
      }
    }

    static Search of(FileKind kind) {
      return switch (kind) {
        case BINARY -> ALL;
        case TEXT -> IN_TEXT;
        case PDF, PACKAGE -> IN_METADATA;
        default -> IN_MARKUP;
      };
    }
  }

  private final SeekableByteChannel file;
  private final Search search;
  private final boolean erasing;
  private long decodedUpTo;

  private Positions(SeekableByteChannel file, Search search, boolean erasing) {
    this.file = file;
    this.search = search;
    this.erasing = erasing;
  }

  static boolean in(Path file, FileKind kind) throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      return new Positions(channel, Search.of(kind), false).scan();
    }
  }

  /** In a picture or in XMP. */
  static boolean in(byte[] bytes) throws IOException {
    return in(bytes, Search.IN_METADATA);
  }

  private static boolean in(byte[] bytes, Search search) throws IOException {
    return new Positions(new SeekableInMemoryByteChannel(bytes), search, false).scan();
  }

  /** Overwrites those that it can, and moves no byte. It is not for a format with checksums. */
  static void erase(Path file, FileKind kind) throws IOException {
    try (SeekableByteChannel channel =
        Files.newByteChannel(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      new Positions(channel, Search.of(kind), true).scan();
    }
  }

  static void erase(byte[] bytes) throws IOException {
    new Positions(new SeekableInMemoryByteChannel(bytes), Search.IN_METADATA, true).scan();
  }

  private boolean scan() throws IOException {
    boolean found = false;
    for (long start = 0; start < file.size(); start += CHUNK) {
      byte[] bytes = new Span(start, CHUNK + LONGEST_MARK).read(file).array();
      int end = Math.min(CHUNK, bytes.length - 3);
      for (int i = 0; i < end; i++) {
        // No mark begins with three equal bytes, as an even grey in a picture does.
        if (search.starts[(bytes[i] & 0xFF) << 8 | (bytes[i + 1] & 0xFF)]
            && (bytes[i] != bytes[i + 1] || bytes[i] != bytes[i + 2])) {
          found |=
              isPosition(
                  start + i,
                  new String(bytes, i, Math.min(LONGEST_MARK, bytes.length - i), ISO_8859_1));
          if (found && !erasing) {
            return true;
          }
        }
      }
    }
    return found;
  }

  private boolean isPosition(long at, String text) throws IOException {
    String start = text.substring(0, 2);
    for (Mark mark : search.marks) {
      if (mark.starts.contains(start)) {
        Matcher match = mark.pattern.matcher(text);
        if (match.lookingAt()) {
          return confirm(mark, at, match);
        }
      }
    }
    return false;
  }

  private boolean confirm(Mark mark, long at, Matcher match) throws IOException {
    return switch (mark) {
      case EXIF -> overwrite(new ExifBlock(file, at).positions(), 0);
      case XMP, ISO_6709, TIMED, QUICKTIME, THREE_GPP ->
          overwrite(
              List.of(new Span(at + match.start("value"), match.group("value").length())),
              mark == Mark.THREE_GPP ? 0 : ' ');
      case TRACK -> true;
      case BASE_64 -> isInBase64(at + match.end());
      case PNG_TEXT -> in(pngText(at, match.group()));
    };
  }

  private boolean overwrite(List<Span> spans, int value) throws IOException {
    for (Span span : erasing ? spans : List.<Span>of()) {
      span.fill(file, (byte) value);
    }
    return !spans.isEmpty();
  }

  private boolean isInBase64(long at) throws IOException {
    if (at < decodedUpTo) {
      return false;
    }
    Base64Run run = Base64Run.at(file, at);
    decodedUpTo = run.end();
    return in(run.decoded(), Search.IN_PICTURE);
  }

  /** A PNG can have its Exif or XMP compressed, written in hexadecimal, or both. */
  private byte[] pngText(long at, String start) throws IOException {
    ByteBuffer length = new Span(at - 4, 4).read(file);
    int size =
        length.remaining() < 4
            ? 0
            : Math.max(0, Math.min(METADATA_BYTES, length.getInt() + 4 - start.length()));
    byte[] text = new Span(at + start.length(), size).read(file).array();
    boolean international = start.startsWith("iTXt");
    if (text.length > 4 && (start.startsWith("zTXt") || (international && text[0] == 1))) {
      int skipped = international ? 4 : 1;
      Inflater inflater = new Inflater();
      try {
        inflater.setInput(text, skipped, text.length - skipped);
        byte[] inflated = new byte[METADATA_BYTES];
        text = Arrays.copyOf(inflated, inflater.inflate(inflated));
      } catch (DataFormatException damaged) {
        return new byte[0];
      } finally {
        inflater.end();
      }
    }
    if (!start.contains("Raw profile")) {
      return text;
    }
    String digits =
        new String(text, ISO_8859_1)
            .replaceFirst("^[\\s\\x00]*\\w+\\s+\\d+\\s", "")
            .replaceAll("\\P{XDigit}", "");
    return HexFormat.of().parseHex(digits, 0, digits.length() / 2 * 2);
  }
}
