package org.serai.search;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;
import org.serai.access.Case;
import org.serai.archivesspace.ParentChoice;
import org.serai.archivesspace.RecordJson;
import org.serai.job.Rulings;
import org.serai.job.TransferJobs;
import org.serai.job.TransferView;
import org.serai.journal.SentRecords;
import org.serai.journal.TransferJournal;
import org.serai.support.disk.Names;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;
import org.serai.transfer.Identifier;
import org.serai.transfer.SuppliedXml;
import org.serai.transfer.Use;

/** Gathers what the journal says of each original of one AIP. */
final class KnownFiles {
  /** Of a folder's description, its first file gets all and each other this much. */
  private static final int INHERITED_CHARACTERS = 2000;

  private static final int MOST_REMEMBERED = 10_000;
  private static final List<FactType<?>> FACTS =
      List.of(Description.FACT, Description.LABEL, SuppliedXml.DESCRIPTION, Identifier.FACT);

  private final TransferView job;
  private final TransferJournal record;
  private final Rulings rulings;
  private final SentRecords sent;
  private final boolean hasSentRecords;
  private final ZoneId zone;
  private final String bagInfo;
  private final Map<Case, UUID> examples = new HashMap<>();
  private final Map<String, String> folders = new HashMap<>();

  KnownFiles(TransferJobs jobs, TransferView job) {
    this.job = job;
    this.record = jobs.journal().of(job.uuid());
    this.rulings = jobs.rulings(job.uuid());
    this.sent = jobs.journal().sentRecords();
    this.hasSentRecords = sent.all(job.uuid()).iterator().hasNext();
    this.zone = jobs.clock().getZone();
    this.bagInfo =
        Names.fit(
            values(job.facts(job.uuid(), Description.BAG_INFO)).collect(joining("\n")),
            INHERITED_CHARACTERS);
  }

  FileDocument.Known of(Entry original, List<Entry> copies) {
    Facts facts = record.facts(original.uuid(), FACTS);
    Map<Searched, String> words = new EnumMap<>(Searched.class);
    words.put(Searched.NAME, job.name() + "/" + original.name().replaceFirst("^objects/", ""));
    words.put(
        Searched.DESCRIPTION,
        (description(facts) + inherited(Names.folder(original.name()))).replaceFirst(" · $", ""));
    words.put(Searched.ACCESSION, job.transfer().accession());
    words.put(Searched.FORMAT, original.format() == null ? "" : original.format().name());
    words.put(Searched.BAG_INFO, bagInfo);
    words.values().removeIf(String::isEmpty);
    Instant modified = original.content().modified();
    return new FileDocument.Known(
        job.uuid(),
        original,
        ruledLike(original),
        modified.equals(Instant.EPOCH) ? 0 : modified.atZone(zone).getYear(),
        words,
        ids(original, copies, facts));
  }

  /**
   * The cases of an earlier release's AIP depend on the day, so there each file stands for itself.
   */
  private @Nullable UUID ruledLike(Entry original) {
    if (examples.size() > MOST_REMEMBERED) {
      examples.clear();
    }
    return rulings
        .recordOf(original)
        .map(
            ruled ->
                rulings.migrates()
                    ? ruled.uuid()
                    : examples.computeIfAbsent(rulings.caseOf(ruled), unused -> ruled.uuid()))
        .orElse(null);
  }

  private List<String> ids(Entry original, List<Entry> copies, Facts facts) {
    List<String> ids =
        new ArrayList<>(
            List.of(
                job.uuid().toString(),
                original.formatId(),
                job.transfer().accession(),
                ParentChoice.of(job).parentOf(original)));
    Stream.concat(Stream.of(original), copies.stream().filter(copy -> copy.use() != Use.THUMBNAIL))
        .forEach(file -> ids.addAll(List.of(file.uuid().toString(), file.content().sha256())));
    facts.all(Identifier.FACT).forEach(identifier -> ids.add(identifier.value()));
    if (hasSentRecords) {
      Stream.of(RecordJson.OBJECT, RecordJson.COMPONENT)
          .flatMap(kind -> sent.find(job.uuid(), RecordJson.name(kind, original.uuid())).stream())
          .forEach(known -> ids.addAll(List.of(known.uri(), known.parent())));
    }
    return ids.stream().filter(id -> !id.isBlank()).distinct().toList();
  }

  /** Of a folder and those above it. The empty name stands for the transfer. */
  private String inherited(String folder) {
    String above = folder.isEmpty() ? "" : inherited(Names.folder(folder));
    String known = folders.get(folder);
    if (known != null) {
      return known + above;
    } else if (folders.size() > MOST_REMEMBERED) {
      folders.clear();
    }
    Stream<UUID> subjects =
        folder.isEmpty()
            ? Stream.of(job.uuid())
            : job.entries().named(folder).stream()
                .filter(entry -> entry.use() == Use.DIRECTORY)
                .map(Entry::uuid);
    String whole =
        subjects.map(subject -> description(record.facts(subject, FACTS))).collect(joining());
    folders.put(
        folder,
        whole.length() <= INHERITED_CHARACTERS
            ? whole
            : Names.fit(whole, INHERITED_CHARACTERS) + " · ");
    return whole + above;
  }

  private static String description(Facts facts) {
    return Stream.of(
            values(facts.all(Description.FACT)),
            facts.all(Description.LABEL).stream(),
            facts.all(SuppliedXml.DESCRIPTION).stream().map(supplied -> wordsIn(supplied.xml())))
        .flatMap(Function.identity())
        .filter(value -> !value.isBlank())
        .map(value -> value + " · ")
        .collect(joining());
  }

  private static Stream<String> values(List<Description> descriptions) {
    return descriptions.stream()
        .flatMap(description -> description.fields().stream())
        .map(Description.Field::value);
  }

  private static String wordsIn(String xml) {
    return Jsoup.parse(xml, Parser.xmlParser())
        .nodeStream(TextNode.class)
        .map(TextNode::text)
        .filter(text -> !text.isBlank())
        .map(String::strip)
        .collect(joining(" "));
  }
}
