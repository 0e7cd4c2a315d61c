package org.serai.mets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import org.serai.job.TransferView;
import org.serai.journal.SortedFiles;
import org.serai.support.disk.Trees;
import org.serai.support.xml.XmlFile;
import org.serai.support.xml.XmlWriter;
import org.serai.transfer.Appraisal;
import org.serai.transfer.Derivation;
import org.serai.transfer.Description;
import org.serai.transfer.EarlierVersions;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Facts;
import org.serai.transfer.Identifier;
import org.serai.transfer.Option;
import org.serai.transfer.Reingest;
import org.serai.transfer.SuppliedXml;
import org.serai.transfer.Use;

/**
 * Streams the METS of a transfer. One walk over the journal fills a spool file for each part of the
 * document, and the parts are then joined, so nothing grows in memory.
 */
public final class MetsWriter {
  static final String METS = "http://www.loc.gov/METS/";
  static final String XLINK = "http://www.w3.org/1999/xlink";

  static final String DELETED = "deleted";
  private static final long SMALL_FILE = 20_000;

  private record Listed(Entry entry, Optional<Prepared> prepared) {}

  private record Prepared(Facts facts, RelatedFiles relatives, Sections.Administrative section) {}

  /** When the AIP's first METS was written, and when this one is. */
  record Dates(String created, String written, boolean isRevised) {
    static Dates first(Instant now) {
      return new Dates(timestamp(now), timestamp(now), false);
    }
  }

  private final TransferView job;
  private final Path spool;
  private final Dates dates;
  private final Sections sections;
  private final Map<String, XmlFile> parts = new HashMap<>();

  private MetsWriter(TransferView job, Path spool) {
    this.job = job;
    this.spool = spool;
    Dates first = Dates.first(job.now());
    this.dates =
        job.reingest().isEmpty()
            ? first
            : new Dates(
                job.facts(job.uuid(), EarlierVersions.CREATED).stream()
                    .findFirst()
                    .orElse(first.created()),
                first.written(),
                true);
    this.sections = new Sections(job, dates);
  }

  public static void write(TransferView job, Path target) throws IOException {
    Path spool = job.area().root().resolve("mets");
    Trees.delete(spool);
    MetsWriter writer = new MetsWriter(job, Files.createDirectories(spool));
    try {
      writer.writeParts();
    } finally {
      for (XmlFile part : writer.parts.values()) {
        part.close();
      }
    }
    writer.join(target);
    Trees.delete(spool);
  }

  /** In UTC with no zone mark, because metsrw compares it as text with the present time. */
  public static String timestamp(Instant time) {
    return time.truncatedTo(ChronoUnit.SECONDS).toString().replace("Z", "");
  }

  /** Form-encoded, as metsrw decodes it. */
  public static String href(String path) {
    return URLEncoder.encode(path, UTF_8).replace("%2F", "/");
  }

  static XmlWriter startDocument(XmlWriter out, Dates dates) {
    return out.declaration()
        .start(
            "mets:mets",
            "xmlns:mets",
            METS,
            "xmlns:xlink",
            XLINK,
            "xmlns:premis",
            PremisMarshaller.NAMESPACE,
            "xmlns:xsi",
            XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI,
            "xsi:schemaLocation",
            METS + " http://www.loc.gov/standards/mets/version1121/mets.xsd")
        .start(
            "mets:metsHdr",
            "CREATEDATE",
            dates.created(),
            "LASTMODDATE",
            dates.isRevised() ? dates.written() : "")
        .end();
  }

  static XmlWriter location(XmlWriter out, String href) {
    return out.start(
            "mets:FLocat", "xlink:href", href, "LOCTYPE", "OTHER", "OTHERLOCTYPE", "SYSTEM")
        .end();
  }

  private XmlWriter part(String name, int depth) throws IOException {
    XmlFile part = parts.get(name);
    if (part == null) {
      part = new XmlFile(spool.resolve(name), depth);
      parts.put(name, part);
    }
    return part.xml();
  }

  private void writeParts() throws IOException {
    Facts ofPackage = job.facts(job.uuid());
    XmlWriter dmd = part("dmd", 1);
    XmlWriter amd = part("amd", 1);
    String name = job.area().packageName();
    String packageDmd = sections.entity(dmd, job.uuid(), name, ofPackage);
    String packageAmd =
        sections.ofPackage(
            amd,
            ofPackage.last(Description.BAG_INFO),
            job.eventsSinceStoring(),
            job.settings().keepers());
    boolean recordEmpty = job.wants(Option.EMPTY_DIRECTORIES);
    StructMap physical =
        new StructMap(
            part("physical", 1),
            "physical",
            "structMap_1",
            "Archivematica default",
            name,
            packageDmd);
    StructMap normative =
        new StructMap(
            recordEmpty ? part("normative", 1) : new XmlWriter(Writer.nullWriter(), -1),
            "logical",
            "structMap_2",
            "Normative Directory Structure",
            name,
            packageDmd);

    boolean rearranged = false;
    for (Listed listed : job.entries().readAhead(job.entries().tree(), this::listed)) {
      Entry entry = listed.entry();
      rearranged |=
          entry.wasMoved()
              || (entry.removed()
                  && entry.use() == Use.ORIGINAL
                  && job.facts(entry.uuid(), Event.FACT).stream()
                      .anyMatch(Appraisal.DISCARD::isRecordedBy));
      boolean isFolder = entry.use() == Use.DIRECTORY && !entry.removed();
      if (!isFolder && !isInMets(entry)) {
        continue;
      }
      Prepared file = isFolder ? null : listed.prepared().orElseGet(() -> prepare(entry));
      Facts facts = file == null ? job.facts(entry.uuid()) : file.facts();
      String label = facts.last(Description.LABEL).orElse("");
      if (file == null) {
        boolean isRoot = entry.path().equals("objects");
        StructMap.Details details =
            new StructMap.Details(
                isRoot ? "" : label,
                describeFolder(entry, facts, isRoot, recordEmpty),
                isRoot ? packageAmd : "");
        physical.folder(entry.path(), details, isRoot);
        normative.folder(entry.path(), details, true);
        continue;
      }
      // A removed file keeps its amdSec, which is the record of it, but has no file to point to.

      String admId = sections.administrative(amd, file.section());
      StructMap.Details details =
          new StructMap.Details(
              label, String.join(" ", sections.descriptive(dmd, entry.uuid(), facts)), "");
      if (!entry.removed()) {
        UUID group = file.relatives().owner().map(MetsWriter::groupOf).orElse(groupOf(entry));
        location(
                part(entry.use().name(), 3)
                    .start(
                        "mets:file",
                        "ID",
                        "file-" + entry.uuid(),
                        "GROUPID",
                        "Group-" + group,
                        "ADMID",
                        admId,
                        "DMDID",
                        details.dmdIds()),
                href(entry.path()))
            .end();
        physical.file(entry.path(), details, "file-" + entry.uuid());
        normative.file(entry.path(), details, "");
      } else if (entry.use() == Use.PRESERVATION
          && job.reingest().filter(Reingest::asArchivematica).isPresent()) {
        listReplaced(entry, facts, admId);
      }
    }
    physical.finish();
    normative.finish();
    if (rearranged) {
      writeOriginalOrder();
    }
  }

  /** As Archivematica lists it, with no FLocat. Other readers expect one for every file. */
  private void listReplaced(Entry copy, Facts facts, String admId) throws IOException {
    for (Derivation link :
        facts.all(Derivation.FACT).stream().filter(each -> !each.isSource()).limit(1).toList()) {
      if (job.entries().find(link.other()).filter(Entry::isPresent).isPresent()) {
        part(DELETED, 3)
            .start(
                "mets:file",
                "ID",
                "file-" + copy.uuid(),
                "GROUPID",
                "Group-" + link.other(),
                "ADMID",
                admId)
            .end();
      }
    }
  }

  /** The files where they lay when they came, the discarded ones too. */
  private void writeOriginalOrder() throws IOException {
    StructMap order =
        new StructMap(
            part("original-order", 1),
            "logical",
            "structMap_original",
            MetsReader.ORIGINAL_ORDER,
            job.area().packageName(),
            "");
    try (SortedFiles files = job.entries().newSorting()) {
      for (Entry entry : job.entries().all()) {
        if (entry.use() == Use.ORIGINAL && entry.originalName().startsWith(Entry.IN_TRANSFER)) {
          files.add(entry, entry.formerName().replace('/', '\2'));
        }
      }
      files.forEach(
          file ->
              order.file(
                  file.formerName(),
                  StructMap.Details.NONE,
                  file.removed() ? "" : "file-" + file.uuid()));
    }
    order.finish();
  }

  private static boolean isInMets(Entry entry) {
    return Use.IN_METS.contains(entry.use()) && !entry.path().startsWith(Entry.DIP);
  }

  /** The facts of a large file can be large too, so they are not held before their turn. */
  private Listed listed(Entry entry) {
    return new Listed(
        entry,
        isInMets(entry) && entry.size() < SMALL_FILE
            ? Optional.of(prepare(entry))
            : Optional.empty());
  }

  private Prepared prepare(Entry entry) {
    Facts facts = job.facts(entry.uuid());
    RelatedFiles relatives = RelatedFiles.of(job.entries(), entry, facts);
    return new Prepared(facts, relatives, sections.prepare(entry, facts, relatives, 0));
  }

  private static UUID groupOf(Entry entry) {
    return entry.use() == Use.ORIGINAL
        ? entry.uuid()
        : requireNonNullElse(entry.parent(), entry.uuid());
  }

  private String describeFolder(Entry folder, Facts facts, boolean isRoot, boolean recordEmpty)
      throws IOException {
    List<String> ids = new ArrayList<>();
    if (!isRoot
        && (job.wants(Option.DIRECTORY_UUIDS)
            || (recordEmpty && folder.size() == 0)
            || !facts.all(Identifier.FACT).isEmpty())) {
      ids.add(sections.entity(part("dmd", 1), folder.uuid(), folder.originalName(), facts));
    }
    ids.addAll(sections.descriptive(part("dmd", 1), folder.uuid(), facts));
    return String.join(" ", ids);
  }

  private void join(Path target) throws IOException {
    try (XmlFile file = new XmlFile(target, 0)) {
      XmlWriter out = startDocument(file.xml(), dates);
      file.include(spool.resolve("dmd"));
      file.include(spool.resolve("amd"));
      out.start("mets:fileSec");
      for (Use use : Use.IN_METS) {
        if (parts.containsKey(use.name())) {
          out.start("mets:fileGrp", "USE", use.label());
          file.include(spool.resolve(use.name()));
          out.end();
        }
      }
      if (parts.containsKey(DELETED)) {
        out.start("mets:fileGrp", "USE", DELETED);
        file.include(spool.resolve(DELETED));
        out.end();
      }
      out.end();
      file.include(spool.resolve("physical"));
      for (String map : List.of("normative", "original-order")) {
        if (parts.containsKey(map)) {
          file.include(spool.resolve(map));
        }
      }
      job.facts(job.uuid(), SuppliedXml.STRUCT_MAP)
          .forEach(map -> out.raw(withoutRemovedFiles(map.xml())));
      out.end().text("\n");
    }
  }

  /** A supplied map may point to a package that was deleted after extraction. */
  private String withoutRemovedFiles(String structMap) {
    return Pattern.compile(" FILEID=\"file-([0-9a-f-]{36})\"")
        .matcher(structMap)
        .replaceAll(
            pointer ->
                job.entries()
                        .find(UUID.fromString(pointer.group(1)))
                        .filter(Entry::isPresent)
                        .isPresent()
                    ? pointer.group()
                    : "");
  }
}
