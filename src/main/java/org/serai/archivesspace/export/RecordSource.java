package org.serai.archivesspace.export;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.archivesspace.DigitalObject;
import org.serai.archivesspace.ParentChoice;
import org.serai.archivesspace.RecordJson;
import org.serai.archivesspace.mapping.RecordMapping;
import org.serai.archivesspace.mapping.StatementMapping;
import org.serai.archivesspace.server.TransferRecords;
import org.serai.finding.Finding;
import org.serai.home.Settings;
import org.serai.job.Rulings;
import org.serai.job.TransferView;
import org.serai.journal.SentRecords;
import org.serai.support.text.Json;
import org.serai.transfer.Bundles;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.Nature;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/** Makes the record of each original, and sends it through the site's route. */
final class RecordSource {
  private final TransferView job;
  private final Rulings rulings;
  private final ParentChoice parents;
  private final RecordMapping mapping;
  private final RecordExport.Marshaller marshaller;
  private final TransferRecords transferRecords;
  private final boolean hasDip;

  /** A record as it is written. */
  record Written(String json, ObjectNode tree) {}

  /** One original's record, and what a person should know about it. */
  record FileRecord(
      Rulings.Decided decided, String parent, Written written, List<Finding> findings) {}

  private record Prepared(
      Rulings.Decided decided, String parent, DigitalObject object, List<Finding> findings) {}

  RecordSource(
      TransferRecords transferRecords,
      Rulings rulings,
      ParentChoice parents,
      RecordMapping mapping,
      RecordExport.Marshaller marshaller) {
    this.job = transferRecords.job();
    this.rulings = rulings;
    this.parents = parents;
    this.mapping = mapping;
    this.marshaller = marshaller;
    this.transferRecords = transferRecords;
    this.hasDip = job.products().address(Product.DIP).isPresent();
  }

  RecordMapping mapping() {
    return mapping;
  }

  /** In the same order, without those that get no record. */
  Iterable<FileRecord> of(Iterable<Entry> originals) {
    return () ->
        StreamSupport.stream(job.entries().readAhead(originals, this::prepare).spliterator(), false)
            .filter(each -> each.decided().original().isRecord())
            .map(
                each ->
                    new FileRecord(
                        each.decided(), each.parent(), write(each.object()), each.findings()))
            .iterator();
  }

  private Prepared prepare(Entry original) {
    Settings.Extras extras = mapping.settings().extras();
    Rulings.Decided decided = rulings.on(original);
    List<Finding> findings = new ArrayList<>(decided.ruling().findings(original.name()));
    List<DigitalObject.Statement> statements =
        !extras.rightsStatements()
            ? List.of()
            : new StatementMapping(
                    job.received(),
                    why ->
                        findings.add(
                            Finding.warning(
                                "archivesspace-rights",
                                original.name(),
                                "one of its rights statements is not in its record: " + why)))
                .of(decided.grounds().own().statements());
    RecordMapping.Source source =
        new RecordMapping.Source(
            original,
            decided.ruling(),
            copy(original, Use.ACCESS),
            extras.thumbnails() ? copy(original, Use.THUMBNAIL) : Optional.empty(),
            descriptions(original),
            statements);
    return new Prepared(decided, parents.parentOf(original), mapping.map(source), findings);
  }

  List<Description> descriptions(Entry subject) {
    if (!mapping.settings().extras().titleFromMetadata()) {
      return List.of();
    }
    // An item may have been described by its folder, or by any of its files.
    Stream<Entry> described =
        subject.nature() != Nature.ITEM
            ? Stream.of(subject)
            : Stream.of(
                    job.entries().named(Bundles.recordName(subject)),
                    List.of(subject),
                    job.entries().members(subject.uuid()))
                .flatMap(entries -> StreamSupport.stream(entries.spliterator(), false));
    return described
        .map(each -> job.facts(each.uuid(), Description.FACT))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private Optional<RecordMapping.Copy> copy(Entry original, Use use) {
    return !hasDip
        ? Optional.empty()
        : job.entries()
            .copyOf(original.uuid(), use)
            .map(
                copy ->
                    new RecordMapping.Copy(
                        copy,
                        job.policy().formats().get(copy.formatId()).recognition().mimeType()));
  }

  /** A record keeps the identifier that it was first given, whatever the settings become. */
  Written write(DigitalObject object) {
    String json = marshaller.toJson(object);
    ObjectNode tree = Json.read(json, ObjectNode.class);
    Optional<SentRecords.Sent> earlier =
        rulings.occasion() == Rulings.Occasion.FIRST
            ? Optional.empty()
            : transferRecords.find(RecordJson.uuidIn(object.uri()));
    if (earlier.isEmpty()) {
      return new Written(json, tree);
    }
    ObjectNode base = TransferRecords.baseOf(earlier.get());
    tree.put("digital_object_id", RecordJson.identifier(base));
    tree.path("file_versions").forEach(version -> keepFormat((ObjectNode) version, base));
    return written(tree);
  }

  /** A journal that was rebuilt does not know the formats of the copies in a DIP. */
  private static void keepFormat(ObjectNode version, JsonNode base) {
    for (JsonNode earlier : base.path("file_versions")) {
      if (!version.has("file_format_name")
          && earlier.path("checksum").equals(version.path("checksum"))) {
        Stream.of("file_format_name", "file_format_version")
            .filter(earlier::has)
            .forEach(field -> version.set(field, earlier.get(field)));
      }
    }
  }

  static Written written(ObjectNode tree) {
    try {
      return new Written(RecordJson.ASCII.writeValueAsString(tree), tree);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
