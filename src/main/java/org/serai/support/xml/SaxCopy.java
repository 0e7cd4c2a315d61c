package org.serai.support.xml;

import java.util.LinkedHashMap;
import java.util.Map;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Passes SAX events to an {@link XmlWriter}. Comments and processing instructions are dropped. */
public class SaxCopy extends DefaultHandler {
  private final XmlWriter out;
  private final Map<String, String> declarations = new LinkedHashMap<>();

  public SaxCopy(XmlWriter out) {
    this.out = out;
  }

  protected boolean keeps(String namespace, String attribute) {
    return true;
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    declarations.put(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, uri);
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes)
      throws SAXException {
    out.start(name);
    declarations.forEach(out::attribute);
    declarations.clear();
    for (int i = 0; i < attributes.getLength(); i++) {
      if (keeps(attributes.getURI(i), attributes.getLocalName(i))) {
        out.attribute(attributes.getQName(i), attributes.getValue(i));
      }
    }
  }

  @Override
  public void characters(char[] text, int start, int length) {
    out.text(new String(text, start, length));
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    out.end();
  }
}
