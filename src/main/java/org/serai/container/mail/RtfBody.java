package org.serai.container.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.tika.exception.TikaException;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.microsoft.rtf.RTFParser;
import org.apache.tika.sax.BodyContentHandler;
import org.serai.support.disk.Names;
import org.xml.sax.SAXException;

/** Outlook often keeps a message's text only as RTF, which other mail programs do not show. */
final class RtfBody {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\\\([a-z]++)(-?\\d{1,9})? ?|\\\\'(\\p{XDigit}{2})|\\\\(.)|([{}])|([^\\\\{}\\r\\n]++)",
          Pattern.DOTALL);
  private static final Pattern HIDDEN =
      Pattern.compile("\\\\(\\*\\\\(?!htmltag)|fonttbl|colortbl|stylesheet|info|pntext)");

  private final StringBuilder html = new StringBuilder();
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Deque<State> outer = new ArrayDeque<>();
  private State state = new State(false, false);
  private Charset charset = Charset.forName("windows-1252");
  private int substitutes = 1;
  private int toSkip;

  /** What holds until the end of a group. */
  private record State(boolean hidden, boolean onlyForRtf) {}

  private RtfBody() {}

  /** Its plain text; empty if it cannot be read, since the RTF itself is kept too. */
  static String text(String rtf) throws IOException {
    BodyContentHandler text = new BodyContentHandler(-1);
    try {
      new RTFParser()
          .parse(
              new ByteArrayInputStream(rtf.getBytes(ISO_8859_1)),
              text,
              new Metadata(),
              new ParseContext());
    } catch (SAXException | TikaException unreadable) {
      return "";
    }
    return text.toString();
  }

  /** The HTML that Outlook wrapped in this RTF; empty if it did not. */
  static String html(String rtf) {
    if (!Names.fit(rtf, 200).contains("\\fromhtml1")) {
      return "";
    }
    RtfBody body = new RtfBody();
    Matcher hidden = HIDDEN.matcher(rtf);
    for (Matcher token = TOKEN.matcher(rtf); token.find(); ) {
      if ("{".equals(token.group(5))) {
        body.outer.push(body.state);
        body.state =
            new State(
                body.state.hidden() || hidden.region(token.end(), rtf.length()).lookingAt(),
                body.state.onlyForRtf());
      } else {
        body.take(token);
      }
    }
    return body.html.append(body.bytes.toString(body.charset)).toString();
  }

  private void take(Matcher token) {
    if (token.group(1) != null) {
      obey(token.group(1), token.group(2) == null ? 1 : Integer.parseInt(token.group(2)));
    } else if (token.group(3) != null) {
      write(Character.toString(Integer.parseInt(token.group(3), 16)));
    } else if (token.group(4) != null) {
      write("\\{}".contains(token.group(4)) ? token.group(4) : "");
    } else if (token.group(6) != null) {
      write(token.group(6));
    } else {
      state = requireNonNullElse(outer.poll(), state);
    }
  }

  private void obey(String word, int number) {
    switch (word) {
      case "htmlrtf" -> state = new State(state.hidden(), number != 0);
      case "ansicpg" ->
          charset =
              Stream.of("ms" + number, "cp" + number)
                  .filter(Charset::isSupported)
                  .map(Charset::forName)
                  .findFirst()
                  .orElse(number == 65001 ? UTF_8 : charset);
      case "uc" -> substitutes = number;
      case "par", "line" -> write("\r\n");
      case "tab" -> write("\t");
      case "lquote", "rquote", "ldblquote", "rdblquote", "bullet", "endash", "emdash" ->
          write(
              "&"
                  + word.replaceFirst("^(.)quote", "$1squo")
                      .replace("dblquote", "dquo")
                      .replace("bullet", "bull")
                      .replaceFirst("^e(.dash)", "$1")
                  + ";");
      case "u" -> {
        if (isShown()) {
          html.append(bytes.toString(charset)).append((char) number);
          bytes.reset();
          toSkip = substitutes;
        }
      }
      default -> {}
    }
  }

  private boolean isShown() {
    return !state.hidden() && !state.onlyForRtf();
  }

  private void write(String text) {
    int skipped = Math.max(0, Math.min(toSkip, text.length()));
    toSkip -= skipped;
    if (isShown()) {
      bytes.writeBytes(text.substring(skipped).getBytes(ISO_8859_1));
    }
  }
}
