package org.serai.support.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.serai.finding.InvalidInput;

/**
 * The text of a file as people and their programs save it.
 *
 * @param guessed how it was read, if it is not Unicode
 */
public record SavedText(String text, Optional<WesternCodePage> guessed) {
  public static final int MAX_BYTES = 128_000_000;

  /** A run of high bytes shows another code page, and UTF-8's own pairs show a damaged line. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          "(?=[\\x80-\\xbf]{0,3}[\\xc0-\\xff])[\\x80-\\xff]{4}|\\xc3[\\xa1-\\xba\\xbc-\\xbf]|\\xe2\\x80");

  private static final String MARK = String.valueOf((char) 0xFEFF);

  /**
   * Reads a whole file.
   *
   * @throws InvalidInput if the file is too large, or is not text
   */
  public static SavedText read(Path file) throws IOException {
    if (Files.size(file) > MAX_BYTES) {
      throw new InvalidInput("it is larger than the limit of " + MAX_BYTES / 1_000_000 + " MB");
    }
    return decode(Files.readAllBytes(file));
  }

  public static SavedText decode(byte[] bytes) {
    String head = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (head.equals("504b0304") || head.equals("d0cf11e0")) {
      throw new InvalidInput("it is a workbook or document, not text; save it as CSV UTF-8");
    }
    Optional<String> unicode = strictly(bytes, unicodeCharset(bytes, head));
    SavedText read =
        unicode
            .map(text -> new SavedText(text, Optional.empty()))
            .orElseGet(() -> legacy(bytes, head));
    // Files joined with cat carry a mark at each seam, and DOS ends a file with Ctrl-Z.
    String text = withoutMarks(read.text).replaceFirst("[\\x00\\x1a]+\\z", "");
    if (text.indexOf(0) >= 0) {
      throw new InvalidInput("it is not text; save it as UTF-8");
    }
    return new SavedText(text, read.guessed);
  }

  /** Drops byte-order marks. */
  public static String withoutMarks(String text) {
    return text.replace(MARK, "");
  }

  private static Charset unicodeCharset(byte[] bytes, String head) {
    if (head.equals("fffe0000") || head.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("fffe") || head.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    int[] zeros = new int[2];
    int sample = Math.min(bytes.length, 200);
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) * 5 > sample) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return UTF_8;
  }

  /** Line by line, because a UTF-8 file may have had rows added by an older program. */
  private static SavedText legacy(byte[] bytes, String head) {
    StringBuilder text = new StringBuilder();
    List<String> lines = List.of(new String(bytes, ISO_8859_1).split("(?<=[\r\n])", -1));
    WesternCodePage page = WesternCodePage.of(lines);
    for (String line : lines) {
      byte[] raw = line.getBytes(ISO_8859_1);
      text.append(
          strictly(raw, UTF_8)
              .or(() -> page.read(line).filter(unused -> !NOT_WESTERN.matcher(line).find()))
              .filter(unused -> !head.startsWith("fffe") && !head.startsWith("feff"))
              .orElseThrow(
                  () ->
                      new InvalidInput(
                          "line "
                              + (text.toString().lines().count() + 1)
                              + " is not UTF-8, UTF-16, Windows-1252 or Mac OS Roman; save the file as UTF-8")));
    }
    return new SavedText(text.toString(), Optional.of(page));
  }

  public static Optional<String> strictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  /** Strips no-break and zero-width spaces too, which come along when text is pasted. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B;
  }
}
