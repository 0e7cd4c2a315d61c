package org.serai.preserve.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.adobe.internal.xmp.XMPConst;
import com.adobe.internal.xmp.XMPException;
import com.adobe.internal.xmp.XMPIterator;
import com.adobe.internal.xmp.XMPMeta;
import com.adobe.internal.xmp.XMPMetaFactory;
import com.adobe.internal.xmp.XMPPathFactory;
import com.adobe.internal.xmp.options.IteratorOptions;
import com.adobe.internal.xmp.options.PropertyOptions;
import com.adobe.internal.xmp.options.SerializeOptions;
import com.adobe.internal.xmp.properties.XMPPropertyInfo;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;
import org.jspecify.annotations.Nullable;
import org.serai.support.disk.Digests;
import org.verapdf.model.tools.xmp.SchemasDefinition;
import org.verapdf.model.tools.xmp.SchemasDefinitionCreator;
import org.verapdf.xmp.impl.VeraPDFMeta;
import org.verapdf.xmp.impl.VeraPDFXMPNode;

/**
 * Merges the claim to PDF/A into a file's own XMP. PDF/A allows only properties that it knows or
 * that the file describes. Simple ones are described; for any other, the whole packet is kept as
 * the text of one property.
 */
public final class PdfXmp {
  private static final String OWN = "urn:serai:xmp:";
  private static final String SOURCE = "sourcePacket";
  private static final Set<String> OF_THE_CLAIM =
      Set.of(
          XMPConst.NS_PDFA_ID,
          XMPConst.NS_PDFA_EXTENSION,
          XMPConst.NS_PDFA_SCHEMA,
          XMPConst.NS_PDFA_PROPERTY,
          XMPConst.NS_PDFA_TYPE,
          XMPConst.NS_PDFA_FIELD);

  private record Described(String name, String type) {}

  private PdfXmp() {}

  /** Each simple value in a packet with its path, less the claim to PDF/A. */
  public static void values(byte[] packet, BiConsumer<String, String> found) {
    try {
      for (XMPIterator all =
              XMPMetaFactory.parseFromBuffer(packet)
                  .iterator(new IteratorOptions().setJustLeafnodes(true).setOmitQualifiers(true));
          all.hasNext(); ) {
        XMPPropertyInfo property = (XMPPropertyInfo) all.next();
        String path = String.valueOf(property.getPath());
        if (path.endsWith(":" + SOURCE)) {
          values(property.getValue().getBytes(UTF_8), found);
        } else if (property.getValue() != null && !path.startsWith("pdfa")) {
          found.accept(path.replaceFirst("[\\[/].*", ""), property.getValue());
        }
      }
    } catch (XMPException unreadable) {
      found.accept("XMP", Digests.sha256(printable(packet).replaceAll("\\s+", "")));
    }
  }

  static void repair(PDDocument document, PdfObjects objects, int part) throws IOException {
    COSDictionary catalogue = document.getDocumentCatalog().getCOSObject();
    try {
      XMPMetaFactory.getSchemaRegistry().registerNamespace(OWN, "serai");
      for (COSDictionary each : objects.dictionaries()) {
        if (!each.equals(catalogue)
            && each.getDictionaryObject(COSName.METADATA) instanceof COSStream packet) {
          store(document, each, conform(PdfObjects.content(packet)));
        }
      }
      XMPMeta xmp =
          conform(
              catalogue.getDictionaryObject(COSName.METADATA) instanceof COSStream packet
                  ? PdfObjects.content(packet)
                  : ownProperties(document.getDocumentInformation()));
      complete(xmp, document.getDocumentInformation());
      xmp.setPropertyInteger(XMPConst.NS_PDFA_ID, "part", part);
      xmp.setProperty(XMPConst.NS_PDFA_ID, "conformance", "B");
      store(document, catalogue, xmp);
    } catch (XMPException | org.verapdf.xmp.XMPException e) {
      throw new IOException("its XMP cannot be written: " + e.getMessage(), e);
    }
  }

  /** A packet with the properties that PDF does not define, in the schema that Acrobat uses. */
  private static byte[] ownProperties(PDDocumentInformation information) throws XMPException {
    XMPMeta xmp = XMPMetaFactory.create();
    for (String key : information.getMetadataKeys()) {
      String value = information.getCustomMetadataValue(key);
      if (value != null
          && !key.matches(
              "Title|Author|Subject|Keywords|Creator|Producer|CreationDate|ModDate|Trapped|GTS_.*")) {
        xmp.setProperty(
            XMPConst.NS_PDFX,
            key.replaceAll("\\W", "_").replaceFirst("^(?=\\d|$)", "_"),
            printable(value.getBytes(UTF_8)));
      }
    }
    return XMPMetaFactory.serializeToBuffer(xmp, options());
  }

  private static XMPMeta conform(byte[] packet) throws XMPException, org.verapdf.xmp.XMPException {
    XMPMeta xmp;
    boolean whole = true;
    try {
      xmp = XMPMetaFactory.parseFromBuffer(packet);
    } catch (XMPException unreadable) {
      xmp = XMPMetaFactory.create();
      whole = packet.length == 0;
    }
    String source = XMPMetaFactory.serializeToString(xmp, options().setOmitPacketWrapper(true));
    SchemasDefinition known =
        SchemasDefinitionCreator.getPredefinedSchemaDefinitionForPDFA_2_3(false);
    VeraPDFMeta strict = VeraPDFMeta.parse(new ByteArrayInputStream(source.getBytes(UTF_8)));
    String kept = whole ? source : printable(packet);
    Map<String, List<Described>> extensions = new TreeMap<>();
    xmp.deleteProperty(XMPConst.NS_PDFA_EXTENSION, "schemas");
    for (VeraPDFXMPNode property : strict.getProperties()) {
      String namespace = property.getNamespaceURI();
      boolean defined = known.isDefinedProperty(property);
      Optional<String> type = simpleType(property).filter(unused -> !defined);
      if (OF_THE_CLAIM.contains(namespace)) {
        xmp.deleteProperty(namespace, property.getName());
      } else if (type.isPresent()) {
        extensions
            .computeIfAbsent(namespace, unused -> new ArrayList<>())
            .add(new Described(property.getName(), type.get()));
      } else if (!defined || !Boolean.TRUE.equals(known.isCorrespondsDefinedType(property))) {
        xmp.deleteProperty(namespace, property.getName());
        whole = false;
      }
    }
    if (!whole) {
      xmp.setProperty(OWN, SOURCE, kept);
      extensions.put(OWN, List.of(new Described(SOURCE, "Text")));
    }
    for (Map.Entry<String, List<Described>> schema : extensions.entrySet()) {
      describe(xmp, schema.getKey(), schema.getValue());
    }
    return xmp;
  }

  private static String printable(byte[] packet) {
    return new String(packet, UTF_8).replaceAll("[\\p{Cc}\\uFEFF\\uFFFE\\uFFFF]", " ");
  }

  private static Optional<String> simpleType(VeraPDFXMPNode property) {
    if (property.getOptions().isSimple()) {
      return Optional.of("Text");
    }
    if (!property.getOptions().isArray()
        || !property.getChildren().stream().allMatch(item -> item.getOptions().isSimple())) {
      return Optional.empty();
    }
    return Optional.of(
        property.getOptions().isArrayAltText()
            ? "Lang Alt"
            : property.getOptions().isArrayAlternate()
                ? "alt Text"
                : property.getOptions().isArrayOrdered() ? "seq Text" : "bag Text");
  }

  private static void describe(XMPMeta xmp, String namespace, List<Described> properties)
      throws XMPException {
    String root = XMPConst.NS_PDFA_EXTENSION;
    xmp.appendArrayItem(
        root,
        "schemas",
        new PropertyOptions().setArray(true),
        null,
        new PropertyOptions().setStruct(true));
    String schema = "schemas[last()]";
    xmp.setStructField(root, schema, XMPConst.NS_PDFA_SCHEMA, "schema", "Properties of the source");
    xmp.setStructField(root, schema, XMPConst.NS_PDFA_SCHEMA, "namespaceURI", namespace);
    xmp.setStructField(
        root,
        schema,
        XMPConst.NS_PDFA_SCHEMA,
        "prefix",
        XMPMetaFactory.getSchemaRegistry().getNamespacePrefix(namespace).replace(":", ""));
    String list =
        schema + XMPPathFactory.composeStructFieldPath(XMPConst.NS_PDFA_SCHEMA, "property");
    for (Described property : properties) {
      xmp.appendArrayItem(
          root,
          list,
          new PropertyOptions().setArrayOrdered(true),
          null,
          new PropertyOptions().setStruct(true));
      String item = list + "[last()]";
      xmp.setStructField(root, item, XMPConst.NS_PDFA_PROPERTY, "name", property.name());
      xmp.setStructField(root, item, XMPConst.NS_PDFA_PROPERTY, "valueType", property.type());
      xmp.setStructField(root, item, XMPConst.NS_PDFA_PROPERTY, "category", "external");
      xmp.setStructField(root, item, XMPConst.NS_PDFA_PROPERTY, "description", "As in the source");
    }
  }

  /** Readers of PDF/A look in the XMP, so it gets the document properties that it lacks. */
  private static void complete(XMPMeta xmp, PDDocumentInformation information) throws XMPException {
    if (isNew(xmp, XMPConst.NS_DC, "title", information.getTitle())) {
      xmp.setLocalizedText(
          XMPConst.NS_DC, "title", null, XMPConst.X_DEFAULT, information.getTitle());
    }
    if (isNew(xmp, XMPConst.NS_DC, "description", information.getSubject())) {
      xmp.setLocalizedText(
          XMPConst.NS_DC, "description", null, XMPConst.X_DEFAULT, information.getSubject());
    }
    if (isNew(xmp, XMPConst.NS_DC, "creator", information.getAuthor())) {
      xmp.appendArrayItem(
          XMPConst.NS_DC,
          "creator",
          new PropertyOptions().setArrayOrdered(true),
          information.getAuthor(),
          null);
    }
    fill(xmp, XMPConst.NS_PDF, "Keywords", information.getKeywords());
    fill(xmp, XMPConst.NS_PDF, "Producer", information.getProducer());
    fill(xmp, XMPConst.NS_XMP, "CreatorTool", information.getCreator());
    fill(xmp, XMPConst.NS_XMP, "CreateDate", information.getCreationDate());
    fill(xmp, XMPConst.NS_XMP, "ModifyDate", information.getModificationDate());
  }

  private static void fill(XMPMeta xmp, String namespace, String name, @Nullable Object value)
      throws XMPException {
    if (isNew(xmp, namespace, name, value)) {
      xmp.setProperty(namespace, name, value);
    }
  }

  private static boolean isNew(XMPMeta xmp, String namespace, String name, @Nullable Object value) {
    return value != null && !value.toString().isBlank() && !xmp.doesPropertyExist(namespace, name);
  }

  private static SerializeOptions options() {
    return new SerializeOptions().setUseCanonicalFormat(true).setPadding(1);
  }

  private static void store(PDDocument document, COSDictionary owner, XMPMeta xmp)
      throws IOException, XMPException {
    COSStream packet =
        PdfObjects.stream(document, XMPMetaFactory.serializeToBuffer(xmp, options()), null);
    packet.setName("Type", "Metadata");
    packet.setName("Subtype", "XML");
    owner.setItem(COSName.METADATA, packet);
  }
}
