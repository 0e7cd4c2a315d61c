package org.serai.preserve.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tika takes an RTF file's text for part of its header until it meets a paragraph's formatting. A
 * file may begin without any, so this marks where its text begins.
 */
final class RtfBody {
  private static final int HEADER_BYTES = 1 << 20;
  private static final Pattern TOKEN =
      Pattern.compile(
          "(\\{\\\\field\\b|\\\\u-?\\d|\\\\'|[^\\\\{}\\s])|\\\\[a-zA-Z]+-?\\d*|\\\\.|[{}]");

  private RtfBody() {}

  static InputStream open(Path file) throws IOException {
    InputStream rest = Files.newInputStream(file);
    String start = new String(rest.readNBytes(HEADER_BYTES), ISO_8859_1);
    int depth = 0;
    for (Matcher token = TOKEN.matcher(start); token.find(); ) {
      if (token.group().matches("\\\\(pard|plain)")) {
        break;
      }
      if (depth == 1 && token.group(1) != null) {
        start = start.substring(0, token.start()) + "\\plain " + start.substring(token.start());
        break;
      }
      depth += token.group().startsWith("{") ? 1 : token.group().equals("}") ? -1 : 0;
    }
    return new SequenceInputStream(new ByteArrayInputStream(start.getBytes(ISO_8859_1)), rest);
  }
}
