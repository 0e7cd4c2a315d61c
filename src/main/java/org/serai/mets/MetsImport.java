package org.serai.mets;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.journal.TransferJournal;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.StoredNames;
import org.serai.support.xml.SafeXml;
import org.serai.transfer.ArchivematicaDetail;
import org.serai.transfer.Changes;
import org.serai.transfer.Characterization;
import org.serai.transfer.Derivation;
import org.serai.transfer.Description;
import org.serai.transfer.EarlierVersions;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Identifier;
import org.serai.transfer.Pass;
import org.serai.transfer.Reingest;
import org.serai.transfer.SuppliedXml;
import org.serai.transfer.Use;
import org.w3c.dom.Element;

/** Enters in the journal what a stored METS says, and names what Serai has no place for. */
public final class MetsImport implements MetsReader.Listener {
  /** The tag of all that comes from a stored package. */
  public static final String TAG = "rebuild";

  private static final String SECTIONS = "rebuild-sections";
  private static final int BATCH = 500;
  private static final Pattern VERSION =
      Pattern.compile("program=\"Serai\".*; aip-version=\"(\\d{1,9})\".*");

  private final TransferJournal record;
  private final boolean whole;
  private final boolean takesReports;
  private final boolean takesHistory;
  private final boolean identifiesAgain;
  private boolean hasAccession;
  private final UnaryOperator<String> placeOf;
  private final Set<String> unread = new TreeSet<>();
  private final SortedMap<Integer, Event> reingestions = new TreeMap<>();
  private final Deque<OpenDivision> open = new ArrayDeque<>();
  private Changes changes = new Changes();
  private Phase phase = Phase.DESCRIPTIONS;

  private enum Extent {
    EVERYTHING,
    EVENTS_AND_REPORTS,
    EVENTS
  }

  /** Each looks up what the one before has stored. */
  private enum Phase {
    DESCRIPTIONS,
    FILES,
    PLACES,
    PHYSICAL,
    NORMATIVE
  }

  /**
   * A folder learns its path and its true name from what lies in it, since its label may be
   * another.
   */
  private static final class OpenDivision {
    final MetsReader.Division division;
    @Nullable Entry file;
    String path = "";
    String name = "";
    boolean isEmpty = true;
    boolean holdsFile;

    OpenDivision(MetsReader.Division division) {
      this.division = division;
    }
  }

  private MetsImport(TransferJournal record, Extent extent, UnaryOperator<String> placeOf) {
    this.placeOf = placeOf;
    this.record = record;
    this.whole = extent == Extent.EVERYTHING;
    this.takesReports = extent == Extent.EVENTS_AND_REPORTS;
    this.identifiesAgain =
        record.reingest().filter(request -> request.remake() != Reingest.Remake.NONE).isPresent();
    this.takesHistory = whole && !record.eventsSinceStoring().iterator().hasNext();
  }

  /**
   * Files, events, rights, descriptions and folders. Returns the reingestions by the version that
   * each made.
   *
   * @param placeOf gives the stored path that an href means
   */
  public static SortedMap<Integer, Event> everything(
      InputStream mets, TransferJournal record, UnaryOperator<String> placeOf) throws IOException {
    MetsImport reading = new MetsImport(record, Extent.EVERYTHING, placeOf).read(mets);
    record.forget(SECTIONS);
    for (Entry entry : record.entries().all()) {
      for (Derivation link :
          entry.removed() ? record.facts(entry.uuid(), Derivation.FACT) : List.<Derivation>of()) {
        if (!link.isSource()) {
          record.dropFact(
              link.other(), Derivation.FACT.of(new Derivation(true, entry.uuid(), link.event())));
        }
      }
    }
    return reading.reingestions;
  }

  /**
   * For files that the journal has: the tools' reports, which it drops, and the events with their
   * agents.
   */
  public static void history(InputStream mets, TransferJournal record) throws IOException {
    new MetsImport(record, Extent.EVENTS_AND_REPORTS, UnaryOperator.identity()).read(mets);
  }

  /** The same without the reports. It makes no finding. */
  public static void events(InputStream mets, TransferJournal record) throws IOException {
    MetsImport reading = new MetsImport(record, Extent.EVENTS, UnaryOperator.identity());
    MetsReader.read(mets, reading);
    reading.flush();
  }

  private MetsImport read(InputStream mets) throws IOException {
    MetsReader.read(mets, this);
    reach(Phase.NORMATIVE);
    unread.forEach(
        what ->
            changes.addFinding(
                Finding.warning(
                    "mets-not-read",
                    null,
                    "The stored METS has "
                        + what
                        + ", for which Serai has no place. A reingest keeps that METS whole, in logs/versions/.")));
    flush();
    return this;
  }

  private Changes changes() {
    if (changes.size() >= BATCH) {
      flush();
    }
    return changes;
  }

  private void flush() {
    record.commit(phase == Phase.DESCRIPTIONS ? SECTIONS : TAG, changes);
    changes = new Changes();
  }

  private void reach(Phase next) {
    if (phase != next) {
      flush();
      phase = next;
    }
  }

  @Override
  public void created(String time) {
    if (takesReports) {
      record.set(EarlierVersions.CREATED, List.of(time));
    }
  }

  @Override
  public void section(Element section) throws IOException {
    String kind = section.getLocalName();
    if (kind.equals("amdSec")) {
      reach(Phase.FILES);
      Optional<FileSection> file = FileSection.of(section, unread::add);
      if (file.isPresent()) {
        describe(file.get());
      } else if (whole) {
        describePackage(section);
      }
    } else if (whole && kind.equals("dmdSec")) {
      reach(Phase.DESCRIPTIONS);
      changes()
          .state(
              subjectOf(section.getAttribute("ID")),
              DescriptiveSection.FACT,
              DescriptiveSection.of(section, unread::add));
    } else if (whole && kind.equals("structMap")) {
      keepStructMap(section);
    } else if (whole) {
      unread.add("a " + kind);
    }
  }

  private UUID subjectOf(String sectionId) {
    return Digests.derive(record.transfer(), "section " + sectionId);
  }

  private void describe(FileSection file) {
    List<Event> events = file.events();
    Changes now = changes();
    if (whole) {
      Entry entry = file.entry(events);
      now.add(entry, Pass.ALL);
      file.statements().forEach(fact -> now.state(file.uuid(), fact));
      events.forEach(event -> note(entry, event, now));
    } else {
      record.dropFacts(file.uuid(), Event.FACT);
      if (takesReports) {
        file.characterizations()
            .forEach(report -> now.state(file.uuid(), Characterization.FACT, report));
        boolean isOriginal =
            identifiesAgain
                && record
                    .entries()
                    .find(file.uuid())
                    .filter(entry -> entry.use() == Use.ORIGINAL && entry.isPresent())
                    .isPresent();
        file.identifications(isOriginal)
            .forEach(earlier -> now.state(file.uuid(), EarlierVersions.IDENTIFIED, earlier));
      }
    }
    events.forEach(event -> now.state(file.uuid(), Event.FACT, event));
  }

  private void note(Entry entry, Event event, Changes now) {
    Matcher version = VERSION.matcher(event.detail());
    if (event.type().equals("reingestion") && version.matches()) {
      reingestions.putIfAbsent(Integer.parseInt(version.group(1)), event);
    } else if (!hasAccession
        && event.type().equals("registration")
        && event.note().matches("accession#.+")) {
      hasAccession = true;
      record.setAccession(event.note().substring("accession#".length()));
    } else if (event.isFailedValidation()) {
      now.addFinding(
          Finding.warning(
                  "validation-failed",
                  entry.name(),
                  "it breaks the rules of its format, as its METS records")
              .because(event.note()));
    }
  }

  private void describePackage(Element section) {
    if (takesHistory) {
      new FileSection(section, section, record.transfer(), List.of(), unread::add)
          .events()
          .forEach(record::addEventSinceStoring);
    }
    for (Element part : FileSection.children(section)) {
      List<Element> bagInfo =
          SafeXml.all(part, "mdWrap").stream()
              .filter(wrap -> wrap.getAttribute("OTHERMDTYPE").equals("BagIt"))
              .flatMap(wrap -> SafeXml.all(wrap, "transfer_metadata").stream())
              .toList();
      bagInfo.forEach(
          info ->
              changes()
                  .state(
                      record.transfer(),
                      Description.BAG_INFO,
                      new Description(
                          FileSection.children(info).stream()
                              .map(DescriptiveSection::field)
                              .toList())));
      if (bagInfo.isEmpty()
          && Stream.of("event", "agent").allMatch(name -> SafeXml.all(part, name).isEmpty())) {
        unread.add("a " + part.getLocalName() + " of the package");
      }
    }
  }

  private void keepStructMap(Element map) throws IOException {
    for (Element element : Stream.concat(Stream.of(map), SafeXml.all(map, "*").stream()).toList()) {
      if (element.hasAttribute("DMDID")) {
        unread.add("descriptions in a logical structMap");
      }
      List.of("ID", "DMDID", "ADMID").forEach(element::removeAttribute);
      if (element.hasAttribute("FILEID")) {
        element.setAttribute(
            "FILEID", "file-" + MetsReader.uuidAtEnd(element.getAttribute("FILEID")));
      }
    }
    try {
      String xml = SafeXml.serialize(map);
      MetsSchema.checkStructMap(xml);
      changes().state(record.transfer(), SuppliedXml.STRUCT_MAP, new SuppliedXml("logical", xml));
    } catch (InvalidInput e) {
      unread.add("a structMap that is not valid");
    }
  }

  @Override
  public void file(UUID file, String label, @Nullable UUID original, String href) {
    reach(Phase.PLACES);
    if (!whole || label.equals(MetsWriter.DELETED)) {
      return;
    }
    String path = placeOf.apply(href);
    Use use =
        Use.IN_METS.stream()
            .filter(each -> each.label().equals(label))
            .findFirst()
            .orElse(Use.METADATA);
    if (!use.label().equals(label)) {
      unread.add("the file group \"" + label + "\"");
    }
    Optional<Entry> described = record.entries().find(file);
    if (described.isEmpty()) {
      unread.add("a file with no PREMIS object");
    }
    described.ifPresent(
        entry -> {
          // A group also ties a Mac's ._ file to its owner, which does not make it a copy.
          UUID parent =
              use == Use.ORIGINAL
                  ? entry.parent()
                  : List.of(Use.METADATA, Use.SUBMISSION_DOCUMENTATION).contains(use)
                      ? null
                      : original;
          changes()
              .update(
                  new Entry(
                      file,
                      use,
                      path,
                      entry.name(),
                      entry.originalName(),
                      parent,
                      isSupplied(use, entry, original) ? Entry.Source.UNKNOWN : null,
                      entry.content(),
                      entry.format(),
                      false,
                      entry.nature()));
        });
  }

  private boolean isSupplied(Use use, Entry copy, @Nullable UUID original) {
    return use == Use.ACCESS
        || (use == Use.PRESERVATION
            && original != null
            && (copy.originalName().startsWith(Entry.IN_TRANSFER)
                || record.facts(original, Event.FACT).stream()
                    .anyMatch(
                        event -> event.detail().equals(ArchivematicaDetail.MANUAL_NORMALIZATION))));
  }

  @Override
  public void enter(MetsReader.Division division) {
    reach(division.physical() ? Phase.PHYSICAL : Phase.NORMATIVE);
    OpenDivision next = new OpenDivision(division);
    if (!open.isEmpty()) {
      OpenDivision around = open.element();
      around.isEmpty = false;
      next.path =
          (around.path.isEmpty() ? "" : around.path + "/") + StoredNames.clean(division.label());
    }
    open.push(next);
  }

  @Override
  public void pointer(UUID file) {
    if (whole && !open.isEmpty()) {
      open.element().file = record.entries().find(file).filter(Entry::isPresent).orElse(null);
    }
  }

  @Override
  public void leave() {
    OpenDivision done = open.pop();
    done.holdsFile |= !done.division.isFolder();
    if (!open.isEmpty()) {
      open.element().holdsFile |= done.holdsFile;
    }
    if (!whole || !(done.division.physical() || !done.holdsFile)) {
      return;
    }
    List<DescriptiveSection> sections =
        done.division.descriptions().stream()
            .flatMap(id -> record.last(subjectOf(id), DescriptiveSection.FACT).stream())
            .toList();
    Optional<Entry> entry =
        done.file != null || open.isEmpty() || !done.division.isFolder()
            ? Optional.ofNullable(done.file)
            : addFolder(done, sections);
    if (open.isEmpty() && sections.stream().anyMatch(each -> each.entity() == null)) {
      unread.add("a description above the folder objects");
    }
    if (open.isEmpty() || entry.isPresent()) {
      DescriptiveSection.factsOf(sections)
          .forEach(fact -> changes().state(entry.map(Entry::uuid).orElse(record.transfer()), fact));
    } else if (!sections.isEmpty() && !done.division.isFolder()) {
      unread.add("a description of no file in the package");
    }
    entry
        .filter(each -> done.division.physical())
        .ifPresent(
            each -> {
              if (!done.division.label().equals(Names.base(each.path()))
                  && !done.division.label().isEmpty()) {
                changes().state(each.uuid(), Description.LABEL, done.division.label());
              }
              if (!open.isEmpty() && open.element().name.isEmpty()) {
                open.element().path = Names.folder(each.path());
                open.element().name =
                    each.use() == Use.ORIGINAL || each.use() == Use.DIRECTORY
                        ? Names.folder(each.name())
                        : "";
              }
            });
  }

  /** The folders that Serai makes for metadata and documentation have no entry. */
  private Optional<Entry> addFolder(OpenDivision folder, List<DescriptiveSection> sections) {
    boolean isOwn =
        folder.path.matches("(?s)objects/(metadata|submissionDocumentation)(/.*)?")
            && sections.stream().allMatch(each -> each.entity() != null);
    if (isOwn
        || !(folder.path + "/").startsWith("objects/")
        || (!folder.division.physical() && record.entries().storedAt(folder.path).isPresent())) {
      return Optional.empty();
    }
    Optional<DescriptiveSection> entity =
        sections.stream().filter(each -> each.entity() != null).findFirst();
    Optional<String> originalName =
        entity.map(DescriptiveSection::originalName).filter(name -> name.startsWith("%"));
    String name =
        folder.path.equals("objects")
            ? folder.path
            : originalName
                .map(Entry::nameOf)
                .orElse(folder.name.isEmpty() ? folder.path : folder.name);
    Entry entry =
        new Entry(
            entity
                .map(DescriptiveSection::entity)
                .orElseGet(() -> Digests.derive(record.transfer(), "folder " + folder.path)),
            Use.DIRECTORY,
            folder.path,
            name,
            originalName.orElse(Entry.IN_TRANSFER + name + "/"),
            null,
            null,
            new Entry.Content(folder.isEmpty ? 0 : 1, "", Instant.EPOCH),
            null,
            false);
    changes().add(entry, Pass.ALL);
    // With an identifier, a folder keeps its entity whatever a later configuration says.
    entity.ifPresent(
        unused ->
            changes()
                .state(
                    entry.uuid(),
                    Identifier.FACT,
                    new Identifier(PremisEntities.UUID_TYPE, entry.uuid().toString())));
    return Optional.of(entry);
  }
}
