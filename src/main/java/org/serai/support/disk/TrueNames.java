package org.serai.support.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;

/** File names as they really are, including those whose bytes are not UTF-8. */
public final class TrueNames {
  private static final char UNDECODABLE = 0xFFFD;

  private TrueNames() {}

  /** The last segment of the path, with bytes that are not UTF-8 percent-encoded. */
  public static String of(Path path) {
    String name = String.valueOf(path.getFileName());
    if (name.indexOf(UNDECODABLE) < 0) {
      return name;
    }
    String raw = path.toUri().getRawPath().replaceAll("/$", "");
    return decode(
        URLDecoder.decode(raw.substring(raw.lastIndexOf('/') + 1).replace("+", "%2B"), ISO_8859_1)
            .getBytes(ISO_8859_1));
  }

  /** The path below {@code root}, segment by segment as in {@link #of}. */
  public static String relative(Path root, Path path) {
    Deque<String> names = new ArrayDeque<>();
    for (Path p = path; p != null && !p.equals(root); p = p.getParent()) {
      names.addFirst(of(p));
    }
    return String.join("/", names);
  }

  public static String decode(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length * 3);
    while (decoder.decode(in, out, true).isError()) {
      out.put(String.format("%%%02X", in.get()));
    }
    return out.flip().toString();
  }

  /** An absolute path as text from which {@link #restore} gets the same bytes back. */
  public static String save(Path path) {
    String text = path.toString();
    return text.indexOf(UNDECODABLE) < 0 ? text : path.toUri().toString();
  }

  public static Path restore(String saved) {
    return saved.startsWith("file:") ? Path.of(URI.create(saved)) : Path.of(saved);
  }

  public static String nfc(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
