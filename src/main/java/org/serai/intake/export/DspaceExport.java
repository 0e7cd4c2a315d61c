package org.serai.intake.export;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Names;
import org.serai.support.xml.SafeXml;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.MetadataPointer;
import org.serai.transfer.Use;
import org.w3c.dom.Element;

/** One item, collection or community as DSpace exports it: a mets.xml, with the files beside it. */
final class DspaceExport {
  static final String METS = "mets.xml";
  private static final String XLINK = "http://www.w3.org/1999/xlink";

  /** An export that lies deeper is something that a donor once kept, and may have changed. */
  private static final int BINDING_DEPTH = 4;

  private final ExportedFiles files;
  private final Entry list;
  private final Element mets;

  private DspaceExport(ExportedFiles files, Entry list, Element mets) {
    this.files = files;
    this.list = list;
    this.mets = mets;
  }

  /** After a crash it may count as documentation already. */
  static boolean mayBe(Entry entry) {
    return entry.isPresent()
        && entry.name().startsWith("objects/")
        && entry.name().endsWith("/" + METS);
  }

  static boolean isPacked(Entry entry) {
    return entry.isPresent()
        && entry.name().endsWith(".zip")
        && Names.base(entry.name()).matches("(ITEM|COLLECTION|COMMUNITY|SITE)@.+");
  }

  static void read(ExportedFiles files, Entry list) throws IOException {
    Element mets;
    try {
      mets = SafeXml.parse(SafeXml.load(files.job().area().file(list)));
    } catch (InvalidInput e) {
      if (list.name().matches("objects/([^/]+/)?(ITEM|COLLECTION|COMMUNITY|SITE)@[^/]+/mets\\.xml")
          || (files.isDeclared() && Names.segments(list.name()).size() <= 2)) {
        files.refuse(list, Fault.describe(e));
      }
      return;
    }
    if (mets.getLocalName().equals("mets")
        && (mets.getAttribute("TYPE").startsWith("DSpace ")
            || mets.getAttribute("PROFILE").toLowerCase(Locale.ROOT).contains("dspace"))) {
      files.found(RepositoryExports.Source.DSPACE);
      new DspaceExport(files, list, mets).read();
    }
  }

  private void read() throws IOException {
    boolean mayBeStale = Names.segments(list.name()).size() > BINDING_DEPTH;
    boolean isClosed =
        SafeXml.all(mets, "div").stream().findFirst().filter(this::isRestricted).isPresent()
            || values("sourceMD", "rights", "accessRights").anyMatch("WITHDRAWN"::equals);
    // DSpace does not always give a text or a thumbnail the policies of the file that it is made
    // of.
    boolean hasClosedOriginal =
        SafeXml.all(mets, "file").stream()
            .anyMatch(file -> bundleOf(file).equals("ORIGINAL") && isRestricted(file));
    for (Element file : SafeXml.all(mets, "file")) {
      String href =
          SafeXml.all(file, "FLocat").stream()
              .map(place -> place.getAttributeNS(XLINK, "href"))
              .findFirst()
              .orElse("");
      Optional<Entry> found = files.named(Names.folder(list.name()) + "/" + href).findFirst();
      if (found.isEmpty()) {
        String cause = "it lists \"" + href + "\", which is not in the export";
        files
            .batch()
            .addFinding(
                mayBeStale || href.contains("://")
                    ? Finding.warning("checksum-file-missing", list.name(), cause)
                    : Finding.error("checksum-file-missing", list.name(), cause));
        continue;
      }
      files.verify(
          found.get(),
          list,
          file.getAttribute("CHECKSUMTYPE"),
          file.getAttribute("CHECKSUM"),
          mayBeStale);
      if (bundleOf(file).matches("(CC-)?LICENSE")) {
        keepAsDocumentation(found.get());
      } else if (isClosed
          || isRestricted(file)
          || (hasClosedOriginal && !bundleOf(file).equals("ORIGINAL"))) {
        files.hold(found.get(), "DSpace");
      }
    }
    keepAsDocumentation(list);
    for (Entry member : files.job().entries().startingWith(Names.folder(list.name()) + "/")) {
      // With what came out of its own packages, but not another export that lies below.
      if (member.use() == Use.ORIGINAL && member.isPresent() && isOfThisExport(member)) {
        describe(member);
      }
    }
    Optional.ofNullable(list.parent())
        .flatMap(files.job().entries()::find)
        .filter(pack -> pack.isPresent() && pack.name().equals(Names.folder(list.name())))
        .ifPresent(this::describe);
  }

  private static String bundleOf(Element file) {
    return ((Element) file.getParentNode()).getAttribute("USE");
  }

  private boolean isOfThisExport(Entry member) {
    for (String folder = member.name();
        folder.length() > list.name().length() - METS.length();
        folder = Names.folder(folder)) {
      if (!files.job().entries().named(folder + "/" + METS).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Unless the transfer would have no original left. */
  private void keepAsDocumentation(Entry file) {
    if (file.use() == Use.ORIGINAL && files.job().entries().count(Use.ORIGINAL) > 1) {
      files
          .batch()
          .changes()
          .update(file.withRole(Use.SUBMISSION_DOCUMENTATION, null, file.path()));
      files.batch().flush();
    }
  }

  private void describe(Entry file) {
    pointer("dmdSec")
        .ifPresent(
            pointer ->
                files.batch().changes().state(file.uuid(), MetadataPointer.DESCRIPTION, pointer));
    pointer("rightsMD")
        .ifPresent(
            pointer -> files.batch().changes().state(file.uuid(), MetadataPointer.RIGHTS, pointer));
    List<Description.Field> fields = new ArrayList<>();
    fields.add(
        new Description.Field(
            "dc.identifier",
            values("sourceMD", "identifier", "uri")
                .findFirst()
                .orElse(mets.getAttribute("OBJID"))));
    values("sourceMD", "relation", "isPartOf")
        .limit(1)
        .forEach(parent -> fields.add(new Description.Field("dcterms.isPartOf", parent)));
    values("dmdSec", "title", "")
        .forEach(title -> fields.add(new Description.Field("dc.title", title)));
    values("dmdSec", "contributor", "author")
        .forEach(author -> fields.add(new Description.Field("dc.creator", author)));
    values("dmdSec", "date", "issued")
        .forEach(date -> fields.add(new Description.Field("dc.date", date)));
    files.describe(file, fields);
  }

  private Optional<MetadataPointer> pointer(String kind) {
    String ids =
        SafeXml.all(mets, kind).stream().map(each -> each.getAttribute("ID")).collect(joining(" "));
    return Optional.of(ids)
        .filter(any -> !any.isBlank())
        .map(any -> new MetadataPointer(list.uuid(), "xpointer(id('" + any + "'))"));
  }

  /** Of the fields in DSpace's own notation, in the first section that has any. */
  private Stream<String> values(String kind, String element, String qualifier) {
    return SafeXml.all(mets, kind).stream()
        .map(
            section ->
                SafeXml.all(section, "field").stream()
                    .filter(
                        field ->
                            field.getAttribute("element").equals(element)
                                && field.getAttribute("qualifier").equals(qualifier))
                    .toList())
        .filter(found -> !found.isEmpty())
        .limit(1)
        .flatMap(List::stream)
        .map(field -> field.getTextContent().strip());
  }

  /** Whether it has a list of policies, none of which lets the public see it from today on. */
  private boolean isRestricted(Element part) {
    List<String> ids = List.of(part.getAttribute("ADMID").split("\\s+", -1));
    List<Element> declarations =
        Stream.of("amdSec", "rightsMD")
            .flatMap(kind -> SafeXml.all(mets, kind).stream())
            .filter(section -> ids.contains(section.getAttribute("ID")))
            .flatMap(section -> SafeXml.all(section, "RightsDeclarationMD").stream())
            .toList();
    return !declarations.isEmpty()
        && declarations.stream()
            .flatMap(each -> SafeXml.all(each, "Context").stream())
            .noneMatch(this::opensToAll);
  }

  private boolean opensToAll(Element context) {
    return context.getAttribute("CONTEXTCLASS").equals("GENERAL PUBLIC")
        && !context.hasAttribute("end-date")
        && context.getAttribute("start-date").compareTo(files.job().today().toString()) <= 0
        && SafeXml.all(context, "Permissions").stream()
            .anyMatch(allowed -> allowed.getAttribute("DISPLAY").equals("true"));
  }
}
