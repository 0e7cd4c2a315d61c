package org.serai.mets;

import static java.util.Objects.requireNonNull;

import gov.loc.premis.v3.ObjectFactory;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import java.util.List;
import javax.xml.XMLConstants;
import org.apache.commons.io.output.StringBuilderWriter;
import org.glassfish.jaxb.runtime.marshaller.NamespacePrefixMapper;
import org.serai.support.xml.SaxCopy;
import org.serai.support.xml.XmlWriter;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;

/** Writes one PREMIS entity at a time into a stream of XML. For one thread. */
public final class PremisMarshaller {
  static final String NAMESPACE = "http://www.loc.gov/premis/v3";

  private static final String LOCATION =
      NAMESPACE + " http://www.loc.gov/standards/premis/v3/premis.xsd";

  private static final int DEPTH_IN_METS = 5;

  private final Marshaller marshaller;

  private static final class Loaded {
    static final JAXBContext CONTEXT = load();

    private static JAXBContext load() {
      try {
        return JAXBContext.newInstance(ObjectFactory.class);
      } catch (JAXBException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  public static void warmUp() {
    requireNonNull(Loaded.CONTEXT);
  }

  PremisMarshaller() {
    try {
      marshaller = Loaded.CONTEXT.createMarshaller();
      marshaller.setProperty(Marshaller.JAXB_FRAGMENT, true);
      marshaller.setProperty(Marshaller.JAXB_SCHEMA_LOCATION, LOCATION);
      // AtoM finds PREMIS by this prefix.
      marshaller.setProperty(
          "org.glassfish.jaxb.namespacePrefixMapper",
          new NamespacePrefixMapper() {
            @Override
            public String getPreferredPrefix(
                String namespace, String suggestion, boolean required) {
              return namespace.equals(NAMESPACE)
                  ? "premis"
                  : namespace.equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)
                      ? "xsi"
                      : suggestion;
            }
          });
    } catch (JAXBException e) {
      throw new IllegalStateException(e);
    }
  }

  /** An entity that declares all that it needs. */
  void write(JAXBElement<?> entity, XmlWriter out) {
    marshal(entity, new SaxCopy(out));
  }

  /**
   * An entity for a METS whose root declares the prefixes. Only an object names the schema.
   *
   * @param extensions well-formed XML for the object's objectCharacteristicsExtension
   */
  String inMets(JAXBElement<?> entity, List<String> extensions) {
    StringBuilderWriter xml = new StringBuilderWriter(2048);
    XmlWriter out = new XmlWriter(xml, DEPTH_IN_METS);
    boolean isObject = entity.getName().getLocalPart().equals("object");
    marshal(
        entity,
        new SaxCopy(out) {
          @Override
          public void startPrefixMapping(String prefix, String uri) {}

          @Override
          protected boolean keeps(String namespace, String attribute) {
            return isObject || !attribute.equals("schemaLocation");
          }

          @Override
          public void startElement(String uri, String localName, String name, Attributes attributes)
              throws SAXException {
            super.startElement(uri, localName, name, attributes);
            if (localName.equals("objectCharacteristicsExtension")) {
              extensions.forEach(out::raw);
            }
          }
        });
    return xml.getBuilder().substring("\n".length() + DEPTH_IN_METS);
  }

  private void marshal(JAXBElement<?> entity, SaxCopy to) {
    try {
      marshaller.marshal(entity, to);
    } catch (JAXBException e) {
      throw new IllegalStateException(e);
    }
  }
}
