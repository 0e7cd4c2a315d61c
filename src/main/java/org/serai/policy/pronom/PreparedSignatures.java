package org.serai.policy.pronom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.support.Shipped;
import org.serai.support.xml.SafeXml;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import uk.gov.nationalarchives.droid.core.SignatureFileParser;
import uk.gov.nationalarchives.droid.core.signature.droid6.InternalSignature;
import uk.gov.nationalarchives.droid.core.signature.xml.SAXModelBuilder;

/**
 * The shipped byte signatures in a form that the build makes, and that loads in a twentieth of the
 * time. DROID reads the XML of a signature only when a file may match it.
 */
public record PreparedSignatures(List<PronomFormat> formats, ByteSignatures signatures) {
  private static final String RESOURCE = "droid/prepared-signatures";
  private static final ThreadLocal<XMLReader> READER = ThreadLocal.withInitial(SafeXml::reader);

  /** The build calls this with its folder of classes. */
  public static void main(String[] args) throws IOException {
    Path classes = Path.of(args[0]);
    write(classes.resolve(Signatures.Type.BINARY.shipped), classes.resolve(RESOURCE));
  }

  /** Empty unless this is the very file that the build has prepared. */
  static Optional<PreparedSignatures> of(Path signatureFile) throws IOException {
    return read(signatureFile, Shipped.bytes(RESOURCE));
  }

  static void write(Path signatureFile, Path target) throws IOException {
    Map<Integer, String> xmlById = new HashMap<>();
    for (Element each :
        SafeXml.all(SafeXml.parse(Files.readString(signatureFile)), "InternalSignature")) {
      // Only releases of DROID before 6 read the tables of shifts.
      SafeXml.all(each, "Shift").forEach(shift -> shift.getParentNode().removeChild(shift));
      xmlById.put(
          Integer.valueOf(each.getAttribute("ID")),
          SafeXml.serialize(each).replaceAll(">\\s+<", "><"));
    }
    ByteSignatures signatures = ByteSignatures.of(ByteSignatures.load(signatureFile));
    List<PronomFormat> formats = PronomFormat.readAll(signatureFile);
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(target)))) {
      out.writeLong(checksum(signatureFile));
      out.writeInt(formats.size());
      for (PronomFormat format : formats) {
        writeTexts(List.of(format.puid(), format.name(), format.version(), format.mimeType()), out);
        writeTexts(format.extensions(), out);
        out.writeBoolean(format.hasSignature());
        writeTexts(signatures.outrankedBy(format.puid()), out);
      }
      out.writeInt(signatures.all().size());
      for (ByteSignature signature : signatures.all()) {
        writeTexts(signature.puids(), out);
        out.writeInt(signature.shortest());
        out.writeInt(signature.offset());
        writeTexts(signature.starts(), out);
        byte[] xml = requireNonNull(xmlById.get(signature.droids().get().getID())).getBytes(UTF_8);
        out.writeInt(xml.length);
        out.write(xml);
      }
    }
  }

  static Optional<PreparedSignatures> read(Path signatureFile, byte[] prepared) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(prepared));
    if (in.readLong() != checksum(signatureFile)) {
      return Optional.empty();
    }
    List<PronomFormat> formats = new ArrayList<>();
    Map<String, List<String>> outranked = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      List<String> names = readTexts(in);
      formats.add(
          new PronomFormat(
              names.get(0),
              names.get(1),
              names.get(2),
              names.get(3),
              readTexts(in),
              in.readBoolean()));
      outranked.put(names.get(0), readTexts(in));
    }
    List<ByteSignature> signatures = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      signatures.add(
          new ByteSignature(
              readTexts(in),
              in.readInt(),
              in.readInt(),
              readTexts(in),
              new Unread(in.readNBytes(in.readInt()))));
    }
    return Optional.of(new PreparedSignatures(formats, new ByteSignatures(signatures, outranked)));
  }

  private static long checksum(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    CRC32 sum = new CRC32();
    sum.update(bytes);
    return (long) bytes.length << Integer.SIZE | sum.getValue();
  }

  private static void writeTexts(List<String> texts, DataOutputStream out) throws IOException {
    out.writeShort(texts.size());
    for (String text : texts) {
      out.writeUTF(text);
    }
  }

  private static List<String> readTexts(DataInputStream in) throws IOException {
    String[] texts = new String[in.readShort()];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = in.readUTF();
    }
    return List.of(texts);
  }

  /** A signature that DROID reads when it is first needed. Two threads may both do so. */
  private static final class Unread implements Supplier<InternalSignature> {
    private final byte[] xml;
    private volatile @Nullable InternalSignature read;

    Unread(byte[] xml) {
      this.xml = xml;
    }

    @Override
    public InternalSignature get() {
      InternalSignature signature = read;
      if (signature == null) {
        signature = parse();
        read = signature;
      }
      return signature;
    }

    private InternalSignature parse() {
      SAXModelBuilder model = new SAXModelBuilder();
      model.setupNamespace(SignatureFileParser.SIGNATURE_FILE_NS, true);
      XMLReader reader = READER.get();
      reader.setContentHandler(model);
      try {
        reader.parse(new InputSource(new ByteArrayInputStream(xml)));
      } catch (IOException | SAXException e) {
        throw new Fault("a shipped signature cannot be read: " + Fault.describe(e), e);
      }
      InternalSignature signature = (InternalSignature) model.getModel();
      signature.prepareForUse();
      return signature;
    }
  }
}
