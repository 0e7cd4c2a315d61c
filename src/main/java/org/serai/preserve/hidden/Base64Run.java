package org.serai.preserve.hidden;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file that stands in Base64 within a text, such as a picture in a web page.
 *
 * @param end where the text goes on
 */
record Base64Run(String letters, long end) {
  private static final int STEP = 1 << 13;
  private static final int MOST_LETTERS = 1 << 25;

  /** Letters, or a break between them as plain text, XML, JSON or a URL writes it. */
  private static final Pattern PIECE =
      Pattern.compile("([A-Za-z0-9+/]++)|\\s++|&#x?\\p{XDigit}{1,2};|\\\\[nr]|\\\\(?=/)|%0[AD]");

  static Base64Run at(SeekableByteChannel file, long start) throws IOException {
    StringBuilder letters = new StringBuilder();
    long end = start;
    int taken;
    do {
      String text = new String(new Span(end, STEP).read(file).array(), ISO_8859_1);
      Matcher piece = PIECE.matcher(text);
      for (taken = 0; piece.region(taken, text.length()).lookingAt(); taken = piece.end()) {
        if (piece.start(1) >= 0) {
          letters.append(text, taken, piece.end());
        }
      }
      end += taken;
      // A break may be cut in two by the end of a step.
    } while (taken > STEP - 8 && letters.length() < MOST_LETTERS);
    return new Base64Run(letters.toString(), end);
  }

  byte[] decoded() {
    // One letter alone is no byte.
    int usable = letters.length() - (letters.length() % 4 == 1 ? 1 : 0);
    return Base64.getDecoder().decode(letters.substring(0, usable));
  }
}
