package org.serai.mets;

import static java.util.Objects.requireNonNullElse;

import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.UnsupportedEncodingException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.InvalidInput;
import org.serai.support.xml.SafeXml;
import org.w3c.dom.DOMException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Streams a stored METS. Only one dmdSec or amdSec at a time is held, as a small tree. */
public final class MetsReader extends DefaultHandler {
  static final String NORMATIVE = "Normative Directory Structure";

  /** It says nothing that the files' original names do not, so it is not read. */
  static final String ORIGINAL_ORDER = "Original order";

  private static final Set<String> SECTIONS =
      Set.of("dmdSec", "amdSec", "behaviorSec", "structLink");

  private final Listener listener;
  private final Document document = SafeXml.parse("<parts/>").getOwnerDocument();
  private @Nullable Node open;
  private String use = "";
  private String fileId = "";
  private String group = "";
  private boolean physical;
  private boolean inOriginalOrder;

  /** Takes the parts of a METS in their order. */
  public interface Listener {
    /** The CREATEDATE of the metsHdr, if it is a time. */
    default void created(String time) {}

    /** A dmdSec, an amdSec, a behaviorSec, or a structMap that someone supplied. */
    default void section(Element section) throws IOException {}

    /** A file of the fileSec, with the original that it belongs to if that is another. */
    default void file(UUID file, String use, @Nullable UUID original, String href) {}

    /** A div of the physical structMap or of the normative one, which alone lists empty folders. */
    default void enter(Division division) {}

    default void pointer(UUID file) {}

    default void leave() {}
  }

  public record Division(
      boolean physical, boolean isFolder, String label, List<String> descriptions) {}

  private MetsReader(Listener listener) {
    this.listener = listener;
  }

  public static void read(InputStream mets, Listener listener) throws IOException {
    parse(mets, new MetsReader(listener));
  }

  static void parse(InputStream mets, DefaultHandler handler) throws IOException {
    XMLReader reader = SafeXml.reader();
    try {
      reader.setProperty("jdk.xml.maxElementDepth", "2000");
      reader.setProperty("jdk.xml.totalEntitySizeLimit", "0");
      reader.setContentHandler(handler);
      reader.parse(new InputSource(CloseShieldInputStream.wrap(mets)));
    } catch (SAXException
        | IllegalArgumentException
        | DOMException
        | UnsupportedEncodingException
        | CharConversionException e) {
      throw new InvalidInput("its METS cannot be read: " + e.getMessage());
    }
  }

  /** A METS's time without its fraction and zone, so that times compare as text. */
  static Optional<String> time(String stated) {
    return Optional.of(stated)
        .filter(time -> time.matches("\\d{4}(-\\d\\d){2}T\\d\\d(:\\d\\d){2}.*"))
        .map(time -> time.substring(0, 19));
  }

  /** Archivematica has put a file's name before its UUID, and later the word "file". */
  static UUID uuidAtEnd(String id) {
    return UUID.fromString(id.substring(Math.max(0, id.length() - 36)));
  }

  @Override
  public void startElement(String uri, String element, String name, Attributes attributes) {
    String kind = uri.equals(MetsWriter.METS) ? element : "";
    Function<String, String> value =
        attribute -> requireNonNullElse(attributes.getValue(attribute), "");
    inOriginalOrder |=
        open == null
            && kind.equals("structMap")
            && value.apply("LABEL").equals(ORIGINAL_ORDER)
            && value.apply("ID").equals("structMap_original");
    if (inOriginalOrder) {
      return;
    }
    boolean isOwnMap =
        value.apply("TYPE").equalsIgnoreCase("physical") || value.apply("LABEL").equals(NORMATIVE);
    if (open != null || SECTIONS.contains(kind) || (kind.equals("structMap") && !isOwnMap)) {
      Element child = document.createElementNS(uri.isEmpty() ? null : uri, name);
      for (int i = 0; i < attributes.getLength(); i++) {
        child.setAttributeNS(
            attributes.getURI(i).isEmpty() ? null : attributes.getURI(i),
            attributes.getQName(i),
            attributes.getValue(i));
      }
      open = open == null ? child : open.appendChild(child);
      return;
    }
    switch (kind) {
      case "metsHdr" -> time(value.apply("CREATEDATE")).ifPresent(listener::created);
      case "fileGrp" -> use = value.apply("USE");
      case "file" -> {
        fileId = value.apply("ID");
        group = value.apply("GROUPID");
      }
      case "FLocat" -> locate(attributes.getValue(MetsWriter.XLINK, "href"));
      case "structMap" -> physical = !value.apply("LABEL").equals(NORMATIVE);
      case "div" ->
          listener.enter(
              new Division(
                  physical,
                  value.apply("TYPE").equalsIgnoreCase("directory"),
                  value.apply("LABEL"),
                  Stream.of(value.apply("DMDID").split("\\s+", -1))
                      .filter(id -> !id.isEmpty())
                      .toList()));
      case "fptr" -> listener.pointer(uuidAtEnd(value.apply("FILEID")));
      default -> {}
    }
  }

  private void locate(@Nullable String href) {
    if (href == null) {
      throw new IllegalArgumentException("the file " + fileId + " has no xlink:href");
    }
    UUID file = uuidAtEnd(fileId);
    listener.file(
        file,
        use,
        group.length() < 36 || uuidAtEnd(group).equals(file) ? null : uuidAtEnd(group),
        href);
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    if (open != null) {
      open.appendChild(document.createTextNode(new String(characters, start, length)));
    }
  }

  @Override
  public void endElement(String uri, String element, String name) {
    if (inOriginalOrder) {
      inOriginalOrder = !element.equals("structMap");
    } else if (open instanceof Element done) {
      open = done.getParentNode();
      try {
        if (open == null) {
          listener.section(done);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    } else if (uri.equals(MetsWriter.METS) && element.equals("div")) {
      listener.leave();
    }
  }
}
