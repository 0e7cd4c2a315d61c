package org.serai.container.bag;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One line of a BagIt manifest. Intake, the packager and the audit all go through this.
 *
 * @param digest in lower case
 * @param written the path with its escapes, and without a leading {@code ./}
 */
public record ManifestLine(String digest, String written) {
  private static final Pattern LINE =
      Pattern.compile("(\\p{XDigit}+)(?: \\*|[ \\t]+)(?:\\./)*+(.+)", Pattern.DOTALL);
  private static final Pattern ESCAPE = Pattern.compile("(?i)%(0A|0D|25)");

  public static ManifestLine of(String digest, String path) {
    return new ManifestLine(
        digest, path.replace("%", "%25").replace("\n", "%0A").replace("\r", "%0D"));
  }

  /** Nothing if the text is not a digest and a path. */
  public static Optional<ManifestLine> parse(String text) {
    return Optional.of(LINE.matcher(text))
        .filter(Matcher::matches)
        .map(line -> new ManifestLine(line.group(1).toLowerCase(Locale.ROOT), line.group(2)));
  }

  /** The path as BagIt 1.0 means it. */
  public String path() {
    return written.indexOf('%') < 0
        ? written
        : ESCAPE
            .matcher(written)
            .replaceAll(escape -> Character.toString(Integer.parseInt(escape.group(1), 16)));
  }

  /**
   * What the path may mean, the likeliest first: older tools escape nothing, or write backslashes.
   */
  public List<String> readings() {
    return Stream.of(path(), written, written.replace('\\', '/')).distinct().toList();
  }

  /** With its line end. */
  public String text() {
    return digest + "  " + written + "\n";
  }
}
