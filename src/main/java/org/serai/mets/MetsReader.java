package org.serai.mets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.InvalidInput;
import org.serai.support.xml.SafeXml;
import org.serai.transfer.Entry;
import org.serai.transfer.Identification;
import org.serai.transfer.Use;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Streams the files out of a stored METS, to rebuild the list of holdings. */
public final class MetsReader extends DefaultHandler {
  private static final Set<String> WANTED =
      Set.of(
          "objectIdentifierValue",
          "messageDigest",
          "size",
          "formatName",
          "formatVersion",
          "formatRegistryKey",
          "originalName",
          "relatedObjectIdentifierValue");

  private final Consumer<Entry> described;
  private final Placement placed;
  private final Map<String, String> values = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private boolean inObject;
  private Use use = Use.ORIGINAL;
  private String fileId = "";
  private String group = "";

  /** The fileSec comes after all descriptions, and says where each file is and what it is for. */
  @FunctionalInterface
  public interface Placement {
    void place(UUID file, Use use, @Nullable UUID original, String path);
  }

  private MetsReader(Consumer<Entry> described, Placement placed) {
    this.described = described;
    this.placed = placed;
  }

  /** Each file is first described as if removed, and then placed if the package holds it. */
  public static void read(InputStream mets, Consumer<Entry> described, Placement placed)
      throws IOException {
    XMLReader reader = SafeXml.reader();
    try {
      reader.setProperty("jdk.xml.maxElementDepth", "2000");
      reader.setProperty("jdk.xml.totalEntitySizeLimit", "0");
      reader.setContentHandler(new MetsReader(described, placed));
      reader.parse(new InputSource(CloseShieldInputStream.wrap(mets)));
    } catch (SAXException
        | IllegalArgumentException
        | UnsupportedEncodingException
        | CharConversionException e) {
      throw new InvalidInput("its METS cannot be read: " + e.getMessage());
    }
  }

  @Override
  public void startElement(String uri, String element, String name, Attributes attributes) {
    text.setLength(0);
    switch (uri.equals(MetsWriter.METS) ? element : "") {
      case "techMD" -> inObject = true;
      case "fileGrp" ->
          use =
              Use.IN_METS.stream()
                  .filter(each -> each.label().equals(attributes.getValue("USE")))
                  .findFirst()
                  .orElse(Use.METADATA);
      case "file" -> {
        fileId = String.valueOf(attributes.getValue("ID")).replace("file-", "");
        group = requireNonNullElse(attributes.getValue("GROUPID"), fileId).replace("Group-", "");
      }
      case "FLocat" ->
          placed.place(
              UUID.fromString(fileId),
              use,
              group.equals(fileId) ? null : UUID.fromString(group),
              URLDecoder.decode(
                  Optional.ofNullable(attributes.getValue(MetsWriter.XLINK, "href"))
                      .orElseThrow(
                          () ->
                              new IllegalArgumentException(
                                  "the file " + fileId + " has no xlink:href")),
                  UTF_8));
      default -> {}
    }
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    text.append(characters, start, length);
  }

  @Override
  public void endElement(String uri, String element, String name) {
    if (inObject && uri.equals(PremisMarshaller.NAMESPACE) && WANTED.contains(element)) {
      values.putIfAbsent(element, text.toString());
    } else if (uri.equals(MetsWriter.METS) && element.equals("techMD")) {
      String originalName = value("originalName");
      String path = originalName.replaceFirst("^%\\w+%(data/)?", "");
      Identification format =
          value("formatRegistryKey").isEmpty()
              ? null
              : new Identification(
                  value("formatRegistryKey"),
                  value("formatName"),
                  value("formatVersion"),
                  "the stored METS");
      described.accept(
          new Entry(
              UUID.fromString(value("objectIdentifierValue")),
              Use.ORIGINAL,
              path,
              path,
              originalName,
              null,
              null,
              new Entry.Content(
                  Long.parseLong(value("size")), value("messageDigest"), Instant.EPOCH),
              format,
              true));
      values.clear();
      inObject = false;
    }
  }

  private String value(String name) {
    return values.getOrDefault(name, "");
  }
}
