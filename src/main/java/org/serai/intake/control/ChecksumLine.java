package org.serai.intake.control;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Names;

/** One line of a checksum file, as GNU, BSD and Windows tools write it. */
public record ChecksumLine(String digest, String path) {
  private static final Pattern GNU =
      Pattern.compile(
          "\\h*(\\\\?)(\\p{XDigit}{32,128})(?: [ *]|\\h+\\*?|[,;])(.+)", Pattern.DOTALL);
  private static final Pattern BSD =
      Pattern.compile(
          "\\h*(\\\\?)[A-Za-z][\\w-]*\\h*\\((.+)\\)\\h*=\\h*(\\p{XDigit}{32,128})\\h*",
          Pattern.DOTALL);

  /**
   * Reads a line that is neither blank nor a comment.
   *
   * @throws InvalidInput if it is in none of those forms
   */
  public static ChecksumLine parse(String line) {
    Matcher gnu = GNU.matcher(line);
    boolean isGnu = gnu.matches();
    Matcher parts = isGnu ? gnu : BSD.matcher(line);
    if (!parts.matches()) {
      throw new InvalidInput(
          "expected a digest, two spaces and a path, but found \"" + Names.fit(line, 100) + "\"");
    }
    String written = parts.group(isGnu ? 3 : 2);
    return new ChecksumLine(
        parts.group(isGnu ? 2 : 3), parts.group(1).isEmpty() ? written : unescape(written));
  }

  /** GNU tools mark a line with a backslash when they have escaped its path. */
  private static String unescape(String path) {
    return Pattern.compile("\\\\([\\\\nr])")
        .matcher(path)
        .replaceAll(
            escape ->
                switch (escape.group(1)) {
                  case "n" -> "\n";
                  case "r" -> "\r";
                  default -> "\\\\";
                });
  }
}
