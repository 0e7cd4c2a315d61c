package org.serai.preserve.normalize;

import java.io.IOException;
import java.util.regex.Pattern;
import org.serai.preserve.proof.SvgXml;
import org.serai.support.disk.Names;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/** Refuses an SVG that would make its renderer read another file or the network. */
public final class SvgCheck implements Builtin {
  private static final Pattern OUTSIDE_STYLE =
      Pattern.compile("(?i)@import|url\\s*+\\(\\s*+['\"]?+\\s*+(?!#|data:(?!image/svg))|\\\\");

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    SvgXml.read(call.input(), new References());
    return ToolResult.success("");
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
