package org.serai.support.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import org.serai.finding.InvalidInput;
import org.serai.support.text.SavedText;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/**
 * XML from a tool or a transfer, made safe to stand inside a METS.
 *
 * @param repaired bytes or characters that XML does not allow were replaced
 */
public record EmbeddedXml(String xml, boolean repaired) {
  private static final String REPLACEMENT = String.valueOf((char) 0xFFFD);
  private static final Pattern REFERENCE =
      Pattern.compile("&#(?:x([0-9a-fA-F]{1,6})|([0-9]{1,7}));");
  private static final ThreadLocal<XMLReader> READER = ThreadLocal.withInitial(SafeXml::reader);

  /**
   * Cleans what a tool printed.
   *
   * @throws InvalidInput if it cannot be made well-formed
   */
  public static EmbeddedXml of(byte[] bytes) {
    Optional<String> exact =
        SavedText.strictly(bytes, UTF_8)
            .or(
                () ->
                    SafeXml.declaredCharset(bytes)
                        .flatMap(charset -> SavedText.strictly(bytes, charset)));
    EmbeddedXml clean = of(exact.orElseGet(() -> new String(bytes, UTF_8)));
    return new EmbeddedXml(clean.xml, clean.repaired || exact.isEmpty());
  }

  public static EmbeddedXml of(String text) {
    String legal = legal(text);
    StringWriter out = new StringWriter();
    XMLReader reader = READER.get();
    reader.setContentHandler(new Filter(new XmlWriter(out, -1)));
    try {
      boolean marked = !legal.isEmpty() && legal.charAt(0) == 0xFEFF;
      reader.parse(
          new InputSource(new StringReader(legal.substring(marked ? 1 : 0).stripLeading())));
    } catch (SAXException e) {
      throw new InvalidInput(SafeXml.explain(e));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new EmbeddedXml(out.toString(), !legal.equals(text));
  }

  private static String legal(String text) {
    String legal = text;
    if (!text.codePoints().allMatch(XmlWriter::isLegal)) {
      legal =
          text.codePoints()
              .mapToObj(c -> XmlWriter.isLegal(c) ? Character.toString(c) : REPLACEMENT)
              .collect(joining());
    }
    return !legal.contains("&#")
        ? legal
        : REFERENCE
            .matcher(legal)
            .replaceAll(
                reference -> {
                  int c =
                      reference.group(1) != null
                          ? Integer.parseInt(reference.group(1), 16)
                          : Integer.parseInt(reference.group(2));
                  return XmlWriter.isLegal(c) && c <= Character.MAX_CODE_POINT
                      ? reference.group()
                      : REPLACEMENT;
                });
  }

  /** Leaves out what a validator of the surrounding METS would act on and could fail. */
  private static final class Filter extends SaxCopy {
    Filter(XmlWriter out) {
      super(out);
    }

    @Override
    protected boolean keeps(String namespace, String attribute) {
      return switch (namespace) {
        case XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI -> attribute.endsWith("Location");
        case XMLConstants.XML_NS_URI -> !attribute.equals("id");
        default -> true;
      };
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes)
        throws SAXException {
      if (uri.equals("http://www.loc.gov/METS/") || uri.equals("http://www.loc.gov/premis/v3")) {
        throw new SAXException(
            "it holds METS or PREMIS elements, which cannot be nested in a METS");
      }
      super.startElement(uri, localName, name, attributes);
    }
  }
}
