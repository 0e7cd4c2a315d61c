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
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tika.exception.TikaException;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.microsoft.rtf.RTFParser;
import org.apache.tika.sax.BodyContentHandler;
import org.serai.support.disk.Names;
import org.xml.sax.SAXException;

/** Outlook often keeps a message's text only as RTF, which other mail programs do not show. */
final class OutlookRtf {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\\\([a-z]++)(-?\\d{1,9})? ?|\\\\'(\\p{XDigit}{2})|\\\\(.)|([{}])|([^\\\\{}\\r\\n]++)",
          Pattern.DOTALL);
  private static final Pattern HIDDEN =
      Pattern.compile("\\\\(\\*\\\\(?!htmltag)|fonttbl|colortbl|stylesheet|info|pntext)");

  /** By the number that RTF gives to a font's character set. */
  private static final Map<Integer, Integer> CODE_PAGES =
      Map.ofEntries(
          Map.entry(0, 1252),
          Map.entry(128, 932),
          Map.entry(129, 949),
          Map.entry(134, 936),
          Map.entry(136, 950),
          Map.entry(161, 1253),
          Map.entry(162, 1254),
          Map.entry(177, 1255),
          Map.entry(178, 1256),
          Map.entry(186, 1257),
          Map.entry(204, 1251),
          Map.entry(222, 874),
          Map.entry(238, 1250));

  private final StringBuilder html = new StringBuilder();
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Deque<State> outer = new ArrayDeque<>();
  private State state = new State(false, false, 0);
  private final Map<Integer, Charset> fonts = new HashMap<>();
  private Charset usual = Charset.forName("windows-1252");
  private Charset charset = usual;
  private int substitutes = 1;
  private int toSkip;

  /** What holds until the end of a group. */
  private record State(boolean hidden, boolean onlyForRtf, int font) {}

  private OutlookRtf() {}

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
    OutlookRtf body = new OutlookRtf();
    Matcher hidden = HIDDEN.matcher(rtf);
    for (Matcher token = TOKEN.matcher(rtf); token.find(); ) {
      if ("{".equals(token.group(5))) {
        body.outer.push(body.state);
        body.state =
            new State(
                body.state.hidden() || hidden.region(token.end(), rtf.length()).lookingAt(),
                body.state.onlyForRtf(),
                body.state.font());
      } else {
        body.take(token);
      }
    }
    body.flush();
    return body.html.toString();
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
      case "htmlrtf" -> state = new State(state.hidden(), number != 0, state.font());
      case "ansicpg" -> usual = codePage(number);
      case "f" -> state = new State(state.hidden(), state.onlyForRtf(), number);
      case "fcharset" -> fonts.put(state.font(), codePage(CODE_PAGES.getOrDefault(number, 0)));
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
          flush();
          html.append((char) number);
          toSkip = substitutes;
        }
      }
      default -> {}
    }
  }

  private Charset codePage(int number) {
    return number == 65_001
        ? UTF_8
        : Charset.isSupported("windows-" + number) ? Charset.forName("windows-" + number) : usual;
  }

  private void flush() {
    html.append(bytes.toString(charset));
    bytes.reset();
  }

  private boolean isShown() {
    return !state.hidden() && !state.onlyForRtf();
  }

  private void write(String text) {
    int skipped = Math.max(0, Math.min(toSkip, text.length()));
    toSkip -= skipped;
    if (isShown()) {
      Charset current = fonts.getOrDefault(state.font(), usual);
      if (!current.equals(charset)) {
        flush();
        charset = current;
      }
      bytes.writeBytes(text.substring(skipped).getBytes(ISO_8859_1));
    }
  }
}
