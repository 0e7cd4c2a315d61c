package org.serai.service;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.finding.NotFound;
import org.serai.home.Scratch;
import org.serai.intake.MetadataPause;
import org.serai.intake.control.TypedPaths;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.rights.RightsCsv;
import org.serai.rights.RightsStatement;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.support.text.SavedText;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.Reingest;

/** Turns a form or a request into control files, and asks for a reingest with them. */
public record AipEdits(
    TransferJobs jobs, ReingestRequests requests, PolicyImpact impact, Scratch scratch) {
  public static final List<String> TERMS =
      List.of(
          "title",
          "creator",
          "subject",
          "description",
          "publisher",
          "contributor",
          "date",
          "type",
          "format",
          "identifier",
          "source",
          "language",
          "relation",
          "coverage",
          "rights");

  /**
   * What is said of a file or folder now.
   *
   * @param fields its description, and an empty field for each other term of Dublin Core
   */
  public record Subject(String path, List<RightsStatement> rights, List<Description.Field> fields) {
    /** The same for the same description, whatever it is of. */
    public String version() {
      return Digests.sha256(fields.toString());
    }
  }

  public record Described(String path, List<Description.Field> fields) {}

  /**
   * New metadata.
   *
   * @param rights rows of rights.csv, by column
   */
  public record Edit(
      List<Map<String, String>> rights,
      List<Described> descriptions,
      List<Submissions.Upload> files) {
    boolean isEmpty() {
      return rights.isEmpty() && descriptions.isEmpty() && files.isEmpty();
    }
  }

  public Subject subject(UUID aip, String typed) throws IOException {
    TransferWork job = jobs.load(aip);
    TypedPaths paths = new TypedPaths(job);
    Optional<Entry> entry = paths.find(typed, false);
    if (entry.isEmpty() && !typed.equals("objects/")) {
      throw new NotFound(paths.missing(typed));
    }
    List<Description.Field> fields =
        entry.stream()
            .flatMap(each -> job.facts(each.uuid(), Description.FACT).stream())
            .distinct()
            .flatMap(description -> description.fields().stream())
            .toList();
    Stream<Description.Field> others =
        TERMS.stream()
            .map(term -> new Description.Field("dc." + term, ""))
            .filter(
                empty ->
                    fields.stream()
                        .noneMatch(field -> field.header().equalsIgnoreCase(empty.header())));
    return new Subject(
        typed,
        entry.stream()
            .flatMap(each -> job.facts(each.uuid(), RightsStatement.FACT).stream())
            .distinct()
            .toList(),
        Stream.concat(fields.stream(), others).toList());
  }

  public void requirePath(UUID aip, String path) throws IOException {
    TransferWork job = jobs.load(aip);
    BadRequest.at("filename", () -> MetadataPause.requirePath(job, path));
  }

  /**
   * Refuses a form that did not start from what is said of this path now, which it would replace.
   */
  public void requireShown(UUID aip, String path, String version) throws IOException {
    requirePath(aip, path);
    if (!subject(aip, path).version().equals(version)) {
      throw new Conflict(
          "filename",
          "the form does not show the description that "
              + path
              + " has now; press \"Show its description\" first");
    }
  }

  /** What a person can see at once is refused here, and the rest by the reingest. */
  public void submit(
      UUID aip, Edit edit, ReingestRequests.Wish wish, ReingestRequests.Confirmation confirmation)
      throws IOException {
    Path folder = scratch.newFolder();
    try {
      requests.submitIfIdle(aip, write(aip, edit, wish, folder), confirmation);
    } finally {
      Trees.delete(folder);
    }
  }

  /** What it would do. It changes nothing. */
  public MetadataTrial preview(UUID aip, Edit edit, ReingestRequests.Wish wish) throws IOException {
    if (edit.isEmpty()) {
      throw new BadRequest("a preview needs rights or descriptions");
    }
    Path folder = scratch.newFolder();
    try {
      return requests.tryMetadata(aip, write(aip, edit, wish, folder));
    } finally {
      Trees.delete(folder);
    }
  }

  /** Writes an edit as control files, and returns the wish for them. */
  ReingestRequests.Wish write(UUID aip, Edit edit, ReingestRequests.Wish wish, Path folder)
      throws IOException {
    TransferWork job = jobs.load(aip);
    for (Submissions.Upload upload : edit.files()) {
      Submissions.save(upload, folder, SavedText.MAX_BYTES);
    }
    if (!edit.rights().isEmpty()) {
      Files.writeString(folder.resolve("rights.csv"), rightsCsv(job, edit.rights()));
    }
    if (!edit.descriptions().isEmpty()) {
      Files.writeString(folder.resolve("metadata.json"), metadataJson(job, edit.descriptions()));
    }
    return new ReingestRequests.Wish(
        wish.by(),
        wish.reason(),
        edit.isEmpty() ? Reingest.Metadata.NONE : wish.scope(),
        edit.isEmpty() ? null : folder,
        wish.remake(),
        wish.rule(),
        wish.set());
  }

  private static String rightsCsv(TransferWork job, List<Map<String, String>> rows)
      throws IOException {
    List<String> header =
        Stream.concat(
                RightsCsv.COLUMNS.stream(), rows.stream().flatMap(row -> row.keySet().stream()))
            .distinct()
            .toList();
    StringBuilder text = new StringBuilder();
    try (CSVPrinter out = new CSVPrinter(text, CSVFormat.RFC4180)) {
      out.printRecord(header);
      for (Map<String, String> row : rows) {
        TypedRows.checkStatement(job, row);
        out.printRecord(header.stream().map(column -> row.getOrDefault(column, "")));
      }
    }
    RightsCsv.read(
            text.toString(), job.settings().rights().dateOrder(), new TypedPaths(job)::exists)
        .errors()
        .stream()
        .findFirst()
        .ifPresent(
            error -> {
              throw new BadRequest(error.message());
            });
    return text.toString();
  }

  private static String metadataJson(TransferWork job, List<Described> descriptions) {
    ArrayNode items = Json.MAPPER.createArrayNode();
    for (Described described : descriptions) {
      TypedRows.checkDescription(job, described.path(), described.fields());
      ObjectNode item = items.addObject();
      described.fields().stream()
          .filter(field -> !field.value().isBlank() && !field.header().equals("filename"))
          .forEach(field -> item.withArrayProperty(field.header()).add(field.value()));
      item.put("filename", described.path());
    }
    return items.toPrettyString();
  }

  /**
   * Queues a reingest of each AIP in which a rule, or any if it is empty, would change a copy. One
   * that is under way is left alone.
   */
  public List<UUID> redo(String rule, String by) throws IOException {
    ReingestRequests.Wish wish =
        ReingestRequests.Wish.forCopies(
            by,
            rule.isEmpty()
                ? "the policy would now make its copies differently"
                : "the rule " + rule + " would now make its copies differently",
            Reingest.Remake.OUTDATED,
            rule,
            Map.of());
    List<UUID> aips =
        impact.of(wish, Long.MAX_VALUE).aips().stream()
            .map(PolicyImpact.TouchedAip::uuid)
            .filter(uuid -> jobs.journal().reingests().find(uuid).isEmpty())
            .toList();
    for (UUID uuid : aips) {
      requests.submitIfIdle(uuid, wish);
    }
    return aips;
  }
}
