package org.serai.mets;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.support.Shipped;
import org.serai.support.xml.SafeXml;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.SAXException;

/** Validates against METS 1.12 and Serai's profile of PREMIS 3, without the network. */
public final class MetsSchema {
  private static final String WRAPPER = "<m:mets xmlns:m=\"" + MetsWriter.METS + "\">%s</m:mets>";

  private MetsSchema() {}

  private static final class Loaded {
    static final Schema SCHEMA = load();

    private static Schema load() {
      try {
        SchemaFactory factory = SchemaFactory.newDefaultInstance();
        DOMImplementationLS inputs =
            (DOMImplementationLS)
                DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .getDOMImplementation();
        // METS imports one other schema, by its address on the web.
        factory.setResourceResolver(
            (type, namespace, publicId, systemId, base) -> {
              LSInput xlink = inputs.createLSInput();
              xlink.setByteStream(new ByteArrayInputStream(Shipped.bytes("schemas2/xlink.xsd")));
              return xlink;
            });
        return factory.newSchema(
            Stream.of("schemas2/mets1_12.original.xsd", "xsd/premis-profile.xsd")
                .map(name -> new StreamSource(new ByteArrayInputStream(Shipped.bytes(name)), name))
                .toArray(StreamSource[]::new));
      } catch (SAXException | ParserConfigurationException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  public static void warmUp() {
    requireNonNull(Loaded.SCHEMA);
  }

  public static void check(Path mets) throws IOException {
    Optional<MetsHalves> halves = MetsHalves.of(mets);
    if (halves.isPresent() && areValid(halves.get())) {
      return;
    }
    // Only the whole file gives a fault its true line.

    try (InputStream in = Files.newInputStream(mets)) {
      validate(new StreamSource(in));
    } catch (SAXException e) {
      throw new Fault("the METS is not valid, so nothing was stored: " + SafeXml.explain(e), e);
    }
  }

  private static boolean areValid(MetsHalves halves) throws IOException {
    try (InputStream first = halves.first();
        InputStream second = halves.second()) {
      CompletableFuture<Boolean> other = CompletableFuture.supplyAsync(() -> isValid(second));
      boolean own = isValid(first);
      return other.join() && own;
    }
  }

  private static boolean isValid(InputStream document) {
    try {
      validate(new StreamSource(document));
      return true;
    } catch (SAXException | IOException e) {
      return false;
    }
  }

  /**
   * A validator also checks the XLink attributes inside embedded XML.
   *
   * @throws InvalidInput if they would make the METS invalid
   */
  public static void checkEmbedded(String xml) throws IOException {
    if (xml.contains(MetsWriter.XLINK)) {
      checkPart(
          "<m:dmdSec ID=\"d\"><m:mdWrap MDTYPE=\"OTHER\"><m:xmlData>"
              + xml
              + "</m:xmlData></m:mdWrap></m:dmdSec><m:structMap><m:div/></m:structMap>");
    }
  }

  public static void checkStructMap(String xml) throws IOException {
    checkPart(xml);
  }

  private static void checkPart(String xml) throws IOException {
    try {
      validate(new StreamSource(new StringReader(WRAPPER.replace("%s", xml))));
    } catch (SAXException e) {
      throw new InvalidInput("it would make the METS invalid: " + e.getMessage());
    }
  }

  private static void validate(StreamSource source) throws IOException, SAXException {
    Validator validator = Loaded.SCHEMA.newValidator();
    // A table of all ids would grow with the transfer. They come from counters, and cannot clash.
    validator.setFeature("http://apache.org/xml/features/validation/id-idref-checking", false);
    validator.setFeature(
        "http://apache.org/xml/features/validation/identity-constraint-checking", false);
    validator.setFeature("http://apache.org/xml/features/validation/schema/augment-psvi", false);
    validator.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    validator.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
    validator.validate(source);
  }
}
