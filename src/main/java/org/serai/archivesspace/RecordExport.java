package org.serai.archivesspace;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.job.Batch;
import org.serai.job.TransferJob;
import org.serai.rights.Publication;
import org.serai.rights.PublicationRules;
import org.serai.support.ReadAhead;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.transfer.Entry;
import org.serai.transfer.Identifier;
import org.serai.transfer.MacFiles;
import org.serai.transfer.Option;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/** Writes the digital objects of a transfer as a batch-import file and as a spreadsheet. */
public record RecordExport(Home home, Marshaller marshaller) {
  private static final String TAG = Publication.WRITTEN;

  /** Turns one record into JSON. A route does it, so that a site can change each record. */
  @FunctionalInterface
  public interface Marshaller {
    String toJson(Record record);
  }

  public void write(TransferJob job) throws IOException {
    Settings.ArchivesSpace settings = job.settings().archivesSpace();
    Path json = home.archivesSpace().resolve(job.area().packageName() + ".json");
    Path sheet = json.resolveSibling(job.area().packageName() + ".xlsx");
    List<AgentRecord> agents =
        settings.createAgents() ? job.agents().stream().map(AgentRecord::of).toList() : List.of();
    RecordMapping mapping = new RecordMapping(settings, job.uuid(), agents);
    boolean hasDip = job.products().address(Product.DIP).isPresent();
    job.forget(TAG);
    try (Writer out = Files.newBufferedWriter(Trees.prepare(draft(json)));
        Batch batch = job.batch(TAG);
        Spreadsheet rows =
            new Spreadsheet(
                job.area().root().resolve("spreadsheet"),
                job.choice(Option.ARCHIVESSPACE_RESOURCE),
                remark -> batch.find(Finding.warning("spreadsheet-limit", null, remark)))) {
      String separator = "[";
      for (Described each :
          ReadAhead.of(
              job.entries().of(Use.ORIGINAL), original -> describe(job, original, hasDip))) {
        Entry original = each.original();
        if (MacFiles.isSidecar(original)) {
          continue;
        }
        PublicationRules.Ruling ruling = each.ruling();
        DigitalObject object = mapping.map(original, ruling, each.access());
        ruling.findings().forEach(batch::find);
        String record = marshaller.toJson(object);
        out.write(separator + record);
        JsonNode written = Json.MAPPER.readTree(record);
        rows.add(written, each.parent());
        batch
            .changes()
            .state(
                original.uuid(),
                Publication.FACT,
                ruling
                    .publication()
                    .as(
                        written.path("publish").asBoolean(),
                        written.path("restrictions").asBoolean()));
        separator = ",\n";
      }
      for (AgentRecord agent : agents) {
        out.write(separator + marshaller.toJson(agent));
      }
      out.write(separator.equals("[") ? "[]\n" : "]\n");
      try (OutputStream workbook = new BufferedOutputStream(Files.newOutputStream(draft(sheet)))) {
        rows.write(workbook);
      }
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(draft(json));
      Files.deleteIfExists(draft(sheet));
      throw e;
    }
    Durable.publish(draft(sheet), sheet);
    Durable.publish(draft(json), json);
    job.products().record(Product.ARCHIVESSPACE, json.toString());
  }

  private record Described(
      Entry original,
      PublicationRules.Ruling ruling,
      Optional<RecordMapping.AccessCopy> access,
      String parent) {}

  private static Described describe(TransferJob job, Entry original, boolean hasDip) {
    Optional<Entry> access =
        hasDip ? job.entries().copyOf(original.uuid(), Use.ACCESS) : Optional.empty();
    return new Described(
        original,
        job.rulingOn(original),
        access.map(
            copy ->
                new RecordMapping.AccessCopy(
                    copy, job.policy().formats().get(copy.formatId()).mimeType())),
        parentOf(job, original));
  }

  private static Path draft(Path file) {
    return file.resolveSibling("." + file.getFileName());
  }

  /** The ref_id or URI of a file's archival object, or an empty string. */
  static String parentOf(TransferJob job, UUID file) {
    return parentOf(job, job.entries().find(file).orElseThrow());
  }

  private static String parentOf(TransferJob job, Entry file) {
    UUID container = file.parent();
    return job.facts(file.uuid(), Identifier.ARCHIVAL_OBJECT).stream()
        .reduce((first, last) -> last)
        .orElseGet(
            () ->
                container == null
                    ? job.choice(Option.ARCHIVESSPACE_PARENT)
                    : parentOf(job, container));
  }
}
