package org.serai.preserve.normalize;

import java.io.BufferedInputStream;
import java.io.CharConversionException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.serai.container.Unpacker;
import org.serai.finding.Fault;
import org.serai.support.disk.Names;
import org.serai.support.xml.SafeXml;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** Refuses an SVG that would make its renderer read another file or the network. */
public final class SvgCheck implements Builtin {
  private static final Pattern OUTSIDE_STYLE =
      Pattern.compile("(?i)@import|url\\s*+\\(\\s*+['\"]?+\\s*+(?!#|data:(?!image/svg))|\\\\");

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    XMLReader reader = SafeXml.reader();
    References references = new References();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(call.input()))) {
      reader.setContentHandler(references);
      reader.setProperty("http://xml.org/sax/properties/declaration-handler", references);
      reader.parse(new InputSource(Unpacker.decompress(in)));
      return ToolResult.success("");
    } catch (SAXException e) {
      return ToolResult.failure(SafeXml.explain(e));
    } catch (CharConversionException
        | ZipException
        | EOFException
        | UnsupportedEncodingException e) {
      return ToolResult.failure("it is not readable XML: " + Fault.describe(e));
    }
  }

  private static final class References extends DefaultHandler2 {
    private final StringBuilder style = new StringBuilder();
    private boolean inStyle;

    private static SAXException outside(String target) {
      return new SAXException(
          "it refers to something outside itself ("
              + Names.fit(target.strip(), 100)
              + "), which Serai never follows");
    }

    @Override
    public void startElement(String uri, String element, String name, Attributes attributes)
        throws SAXException {
      inStyle |= element.equals("style");
      for (int i = 0; i < attributes.getLength(); i++) {
        String value = attributes.getValue(i).strip();
        String attribute = attributes.getLocalName(i);
        boolean loads =
            attribute.matches("href|absref")
                && !element.equals("a")
                && !value.matches("(?is)(#.*|data:(?!image/svg).*)?");
        if (loads
            || (attributes.getURI(i).isEmpty()
                && !attribute.matches("href|id|d")
                && OUTSIDE_STYLE.matcher(value).find())) {
          throw outside(value);
        }
      }
    }

    @Override
    public void characters(char[] text, int start, int length) {
      if (inStyle) {
        style.append(text, start, length);
      }
    }

    @Override
    public void endElement(String uri, String element, String name) throws SAXException {
      if (element.equals("style") && OUTSIDE_STYLE.matcher(style).find()) {
        throw outside("in a style sheet");
      }
      inStyle &= !element.equals("style");
    }

    @Override
    public void processingInstruction(String target, String data) throws SAXException {
      if (target.equals("xml-stylesheet")) {
        throw outside(data);
      }
    }

    @Override
    public void externalEntityDecl(String name, String publicId, String systemId)
        throws SAXException {
      throw outside(systemId);
    }
  }
}
