package org.serai.mets;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.serai.finding.InvalidInput;
import org.serai.home.Home;
import org.serai.job.TransferContents;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Names;
import org.serai.support.text.SavedText;
import org.serai.support.xml.SafeXml;
import org.serai.support.xml.XmlWriter;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Facts;
import org.w3c.dom.Element;

/** The small METS that describes an AIP stored as one file, and says how to open it. */
public final class PointerFile {
  private PointerFile() {}

  public static Path of(Home home, UUID aip) {
    return home.pointers().resolve("pointer." + aip + ".xml");
  }

  /**
   * Describes a compressed AIP in the home's pointers/.
   *
   * @param archive its path is where it is stored
   * @param algorithms what to undo, in order
   */
  public static void write(
      Home home, TransferContents job, Entry archive, List<Event> events, List<String> algorithms)
      throws IOException {
    StringWriter text = new StringWriter();
    MetsWriter.Dates dates = MetsWriter.Dates.first(job.now());
    XmlWriter out = MetsWriter.startDocument(new XmlWriter(text, 0), dates);
    Sections sections = new Sections(job, dates);
    String admId =
        sections.administrative(
            out,
            sections.prepare(
                archive,
                new Facts(events.stream().map(Event.FACT::of).toList()),
                RelatedFiles.NONE,
                1));
    String kind = "Archival Information Package";
    String fileId = "file-" + XmlWriter.name("x" + Names.stem(archive.path())).substring(1);
    MetsWriter.location(
        out.start("mets:fileSec")
            .start("mets:fileGrp", "USE", kind)
            .start("mets:file", "ID", fileId, "ADMID", admId),
        MetsWriter.href(archive.path()));
    for (int i = 0; i < algorithms.size(); i++) {
      out.start(
              "mets:transformFile",
              "TRANSFORMTYPE",
              "decompression",
              "TRANSFORMORDER",
              Integer.toString(i + 1),
              "TRANSFORMALGORITHM",
              algorithms.get(i))
          .end();
    }
    out.end()
        .end()
        .end()
        .start(
            "mets:structMap",
            "TYPE",
            "physical",
            "ID",
            "structMap_1",
            "LABEL",
            "Archivematica default")
        .start("mets:div", "TYPE", kind, "LABEL", Names.base(archive.path()))
        .start("mets:fptr", "FILEID", fileId)
        .end()
        .end()
        .end()
        .end();
    Path file = of(home, job.uuid());
    Durable.write(file, text + "\n", false);
    MetsSchema.check(file);
  }

  /** The SHA-256 of the archive, if the pointer file exists. */
  public static Optional<String> digest(Home home, UUID aip) throws IOException {
    Path file = of(home, aip);
    return Files.exists(file)
        ? Optional.of(SafeXml.text(SafeXml.parse(SafeXml.load(file)), "messageDigest"))
        : Optional.empty();
  }

  /** What the pointer file of another system says of its archive. */
  public record Stated(String algorithm, String digest, boolean isEncrypted, List<Event> events) {}

  /** Refuses what is no pointer file. */
  public static Stated read(InputStream file, UUID aip) throws IOException {
    Element mets = SafeXml.parse(SavedText.decode(file.readNBytes(SavedText.MAX_BYTES)).text());
    String algorithm =
        Digests.named(SafeXml.text(mets, "messageDigestAlgorithm"))
            .orElseThrow(() -> new InvalidInput("it gives no digest of a known kind"));
    return new Stated(
        algorithm,
        SafeXml.text(mets, "messageDigest").toLowerCase(Locale.ROOT),
        SafeXml.all(mets, "transformFile").stream()
            .anyMatch(each -> each.getAttribute("TRANSFORMTYPE").equals("decryption")),
        new FileSection(mets, mets, aip, List.of(), unread -> {}).events());
  }
}
