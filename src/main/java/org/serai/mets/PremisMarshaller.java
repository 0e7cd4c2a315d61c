package org.serai.mets;

import static java.util.Objects.requireNonNull;

import gov.loc.premis.v3.ObjectFactory;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import java.util.List;
import javax.xml.XMLConstants;
import org.glassfish.jaxb.runtime.marshaller.NamespacePrefixMapper;
import org.serai.support.xml.SaxCopy;
import org.serai.support.xml.XmlWriter;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;

/** Writes one PREMIS entity at a time into a stream of XML. For one thread. */
public final class PremisMarshaller {
  static final String NAMESPACE = "http://www.loc.gov/premis/v3";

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
      marshaller.setProperty(
          Marshaller.JAXB_SCHEMA_LOCATION,
          NAMESPACE + " http://www.loc.gov/standards/premis/v3/premis.xsd");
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

  /**
   * @param extensions well-formed XML for the object's objectCharacteristicsExtension
   */
  void write(JAXBElement<?> entity, List<String> extensions, XmlWriter out) {
    try {
      marshaller.marshal(
          entity,
          new SaxCopy(out) {
            @Override
            public void startElement(
                String uri, String localName, String name, Attributes attributes)
                throws SAXException {
              super.startElement(uri, localName, name, attributes);
              if (localName.equals("objectCharacteristicsExtension")) {
                extensions.forEach(out::raw);
              }
            }
          });
    } catch (JAXBException e) {
      throw new IllegalStateException(e);
    }
  }
}
