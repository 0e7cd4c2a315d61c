package org.serai.support.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.serai.support.disk.TrueNames;

/**
 * Streams XML. Unlike the JDK's writer it keeps line ends in values, and percent-encodes the
 * characters that XML cannot hold, so any text gives a well-formed document.
 */
public final class XmlWriter {
  private static final List<String> LINE_STARTS =
      IntStream.range(0, 16).mapToObj(XmlWriter::lineStart).toList();

  private final Writer out;
  private final int margin;
  private final Deque<String> open = new ArrayDeque<>();
  private boolean inTag;
  private boolean afterText;

  /**
   * @param margin the depth at which this output will stand, or -1 for no indentation
   */
  public XmlWriter(Writer out, int margin) {
    this.out = out;
    this.margin = margin;
  }

  public XmlWriter declaration() {
    write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    return this;
  }

  /** Opens an element. Attributes come as name, value, name, value; empty ones are left out. */
  public XmlWriter start(String name, String... attributes) {
    newLine();
    write("<");
    write(name);
    open.push(name);
    inTag = true;
    afterText = false;
    for (int i = 0; i < attributes.length; i += 2) {
      if (!attributes[i + 1].isEmpty()) {
        attribute(attributes[i], attributes[i + 1]);
      }
    }
    return this;
  }

  public void attribute(String name, String value) {
    write(" ");
    write(name);
    write("=\"");
    escape(value, true);
    write("\"");
  }

  public XmlWriter text(String text) {
    closeTag();
    escape(text, false);
    afterText = true;
    return this;
  }

  public XmlWriter leaf(String name, String text) {
    return start(name).text(text).end();
  }

  /** Inserts XML that is known to be well-formed. */
  public XmlWriter raw(String xml) {
    newLine();
    write(xml);
    return this;
  }

  public XmlWriter end() {
    String name = open.pop();
    if (inTag) {
      write("/>");
      inTag = false;
    } else {
      if (!afterText) {
        newLine();
      }
      write("</");
      write(name);
      write(">");
    }
    afterText = false;
    return this;
  }

  public static boolean isLegal(int c) {
    return c >= 0x20
        ? (c < 0xD800 || (c > 0xDFFF && c != 0xFFFE && c != 0xFFFF))
        : (c == '\t' || c == '\n' || c == '\r');
  }

  /** The closest XML element name to any text. */
  public static String name(String text) {
    String name =
        TrueNames.nfc(text)
            .replaceAll("[^A-Za-z0-9_.À-ÖØ-öø-ıΑ-ΡΣ-ώА-яぁ-ゔァ-ヺ一-龥가-힣-]+", "_")
            .replaceAll("^_+|_+$", "");
    return name.isEmpty()
            || !Character.isLetter(name.charAt(0))
            || name.regionMatches(true, 0, "xml", 0, 3)
        ? "_" + name
        : name;
  }

  private void newLine() {
    closeTag();
    if (margin >= 0) {
      int depth = margin + open.size();
      write(depth < LINE_STARTS.size() ? LINE_STARTS.get(depth) : lineStart(depth));
    }
  }

  private static String lineStart(int depth) {
    return "\n" + " ".repeat(depth);
  }

  void closeTag() {
    if (inTag) {
      write(">");
      inTag = false;
    }
  }

  private void escape(String text, boolean attribute) {
    int plain = 0;
    for (int i = 0; i < text.length(); ) {
      char unit = text.charAt(i);
      if (unit > '>'
          ? unit < Character.MIN_SURROGATE
          : unit >= ' ' && unit < '<' && unit != '"' && unit != '&') {
        i++;
        continue;
      }
      int c = text.codePointAt(i);
      int next = i + Character.charCount(c);
      String escaped =
          switch (c) {
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '&' -> "&amp;";
            case '\r' -> "&#13;";
            case '"', '\n', '\t' -> attribute ? "&#" + c + ";" : null;
            default -> isLegal(c) ? null : URLEncoder.encode(Character.toString(c), UTF_8);
          };
      if (escaped != null) {
        write(text.substring(plain, i));
        write(escaped);
        plain = next;
      }
      i = next;
    }
    write(text.substring(plain));
  }

  private void write(String text) {
    try {
      out.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
