package org.serai.support.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.serai.finding.InvalidInput;
import org.serai.support.text.SavedText;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** XML parsers that never read a local file or the network, whatever a document asks for. */
public final class SafeXml {
  /** Well under what common XML tools accept, even when the XML is embedded in a METS. */
  private static final String MAX_DEPTH = "200";

  /** Libraries bring Xerces and Saxon, which as defaults are slower and ignore the JDK's limits. */
  public static final Map<String, String> JDK_FACTORIES =
      Map.of(
          "javax.xml.transform.TransformerFactory",
              "com.sun.org.apache.xalan.internal.xsltc.trax.TransformerFactoryImpl",
          "javax.xml.validation.SchemaFactory:http://www.w3.org/2001/XMLSchema",
              "com.sun.org.apache.xerces.internal.jaxp.validation.XMLSchemaFactory",
          "javax.xml.parsers.DocumentBuilderFactory",
              "com.sun.org.apache.xerces.internal.jaxp.DocumentBuilderFactoryImpl",
          "javax.xml.parsers.SAXParserFactory",
              "com.sun.org.apache.xerces.internal.jaxp.SAXParserFactoryImpl");

  private static final List<String> EXTERNAL =
      List.of(
          "http://xml.org/sax/features/external-general-entities",
          "http://xml.org/sax/features/external-parameter-entities",
          "http://apache.org/xml/features/nonvalidating/load-external-dtd");

  private SafeXml() {}

  public static XMLReader reader() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
      XMLReader reader = factory.newSAXParser().getXMLReader();
      for (String feature : EXTERNAL) {
        reader.setFeature(feature, false);
      }
      reader.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
      reader.setProperty("jdk.xml.totalEntitySizeLimit", "10000000");
      reader.setErrorHandler(new DefaultHandler());
      return reader;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Returns the root element.
   *
   * @throws InvalidInput if the text is not well-formed
   */
  public static Element parse(String xml) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      for (String feature : EXTERNAL) {
        factory.setFeature(feature, false);
      }
      factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder
          .parse(new InputSource(new StringReader(xml.stripLeading())))
          .getDocumentElement();
    } catch (SAXException e) {
      throw new InvalidInput(explain(e));
    } catch (ParserConfigurationException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The text of an XML file, in the encoding that it declares or else as a person saved it. */
  public static String load(Path file) throws IOException {
    if (Files.size(file) > SavedText.MAX_BYTES / 4) {
      throw new InvalidInput(
          "it is larger than the limit of " + SavedText.MAX_BYTES / 4_000_000 + " MB");
    }
    byte[] bytes = Files.readAllBytes(file);
    return declaredCharset(bytes)
        .flatMap(charset -> SavedText.strictly(bytes, charset))
        .orElseGet(() -> SavedText.decode(bytes).text());
  }

  /** The single-byte or East Asian encoding that a document declares. */
  static Optional<Charset> declaredCharset(byte[] xml) {
    Matcher declared =
        Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)")
            .matcher(new String(xml, 0, Math.min(200, xml.length), ISO_8859_1));
    return declared.lookingAt() && Charset.isSupported(declared.group(1))
        ? Optional.of(Charset.forName(declared.group(1)))
            .filter(charset -> !charset.name().startsWith("UTF"))
        : Optional.empty();
  }

  public static String explain(SAXException e) {
    return (e instanceof SAXParseException at ? "line " + at.getLineNumber() + ": " : "")
        + e.getMessage();
  }

  /** The elements with this local name anywhere below, in any namespace. */
  public static List<Element> all(Element root, String name) {
    NodeList found = root.getElementsByTagNameNS("*", name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  /** The trimmed text of the first such element, or an empty string. */
  public static String text(Element root, String name) {
    return all(root, name).stream()
        .findFirst()
        .map(element -> element.getTextContent().strip())
        .orElse("");
  }

  public static String serialize(Element element) {
    try {
      Transformer copy = TransformerFactory.newDefaultInstance().newTransformer();
      copy.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      StringWriter out = new StringWriter();
      copy.transform(new DOMSource(element), new StreamResult(out));
      return out.toString();
    } catch (TransformerException e) {
      throw new IllegalStateException(e);
    }
  }
}
