package org.serai.support.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Parts of slash-separated paths. */
public final class Names {
  private Names() {}

  public static String base(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  public static String folder(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }

  /** The base name without its last extension. A leading dot starts no extension. */
  public static String stem(String path) {
    String name = base(path);
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  /** The last extension with its dot, or an empty string. */
  public static String suffix(String path) {
    return base(path).substring(stem(path).length());
  }

  /** The last extension in lower case without its dot, or an empty string. */
  public static String extension(String path) {
    return suffix(path).replace(".", "").toLowerCase(Locale.ROOT);
  }

  public static String withoutSuffix(String path) {
    return path.substring(0, path.length() - suffix(path).length());
  }

  public static List<String> segments(String path) {
    return List.of(path.split("/", -1));
  }

  /** The longest start of the text that fits in so many UTF-8 bytes. */
  public static String fit(String text, int bytes) {
    if (text.length() <= bytes && text.chars().allMatch(c -> c < 0x80)) {
      return text;
    }
    CharBuffer in = CharBuffer.wrap(text);
    UTF_8.newEncoder().encode(in, ByteBuffer.allocate(bytes), true);
    return text.substring(0, in.position());
  }

  /**
   * The path that a relative one leads to from a folder; none if it leads above the top, or is
   * absolute.
   */
  public static Optional<String> resolve(String folder, String relative) {
    Deque<String> steps = new ArrayDeque<>(segments(folder));
    for (String step : segments(relative)) {
      if (step.equals("..") && steps.pollLast() == null) {
        return Optional.empty();
      } else if (!step.matches("\\.{0,2}")) {
        steps.addLast(step);
      }
    }
    return Optional.of(String.join("/", steps)).filter(unused -> !relative.startsWith("/"));
  }
}
