package org.serai.service;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.home.Act;
import org.serai.home.Home;
import org.serai.intake.MetadataPause;
import org.serai.intake.control.PathRows;
import org.serai.intake.control.TypedPaths;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.rights.RightsCsv;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.SavedText;
import org.serai.support.text.Table;
import org.serai.transfer.Option;

/** Adds metadata to a transfer during its pause. It is read when the transfer goes on. */
public record AddedMetadata(TransferJobs jobs, Decisions decisions, Home home) {

  /** The names of the files added so far. */
  public List<String> files(UUID transfer) throws IOException {
    return Trees.children(jobs.load(transfer).area().inbox()).stream().map(TrueNames::of).toList();
  }

  /** Replaces a file of the same name. */
  public void addFile(UUID transfer, Submissions.Upload upload, String by) throws IOException {
    Path draft = open(transfer).area().staging().resolve(UUID.randomUUID().toString());
    try {
      Submissions.save(upload, draft, SavedText.MAX_BYTES);
      Trees.move(
          draft.resolve(upload.name()), open(transfer).area().inbox().resolve(upload.name()));
      note(transfer, by, "added ", upload.name());
    } finally {
      Trees.delete(draft);
    }
  }

  public void removeFile(UUID transfer, String name, String by) throws IOException {
    for (Path file : Trees.children(open(transfer).area().inbox())) {
      if (TrueNames.of(file).equals(name)) {
        Trees.delete(file);
        note(transfer, by, "removed ", name);
      }
    }
  }

  /** Adds a row to rights.csv, by column. */
  public void addRights(UUID transfer, Map<String, String> row, String by) throws IOException {
    TransferWork job = open(transfer);
    append(
        job,
        "rights.csv",
        "file",
        RightsCsv.shape(new TypedPaths(job)::exists),
        row,
        text ->
            RightsCsv.read(text, job.settings().rights().dateOrder()).errors().stream()
                .findFirst()
                .ifPresent(
                    error -> {
                      throw new BadRequest(error.message());
                    }));
    note(transfer, by, "added a statement to ", "rights.csv");
  }

  private void note(UUID transfer, String by, String verb, String file) {
    jobs.activity()
        .add(
            by,
            file.equalsIgnoreCase("rights.csv") ? Act.Action.RIGHTS : Act.Action.TRANSFER,
            transfer,
            verb + file);
  }

  /** Adds a row to metadata.csv, by column. */
  public void addDescription(UUID transfer, Map<String, String> row) throws IOException {
    if (row.values().stream().filter(value -> !value.isBlank()).count() < 2) {
      throw new BadRequest("give the file and at least one value");
    }
    TransferWork job = open(transfer);
    append(
        job,
        "metadata.csv",
        "filename",
        PathRows.ofDescriptions(new TypedPaths(job)::exists),
        row,
        text -> {});
  }

  private void append(
      TransferWork job,
      String name,
      String pathColumn,
      Table.Shape shape,
      Map<String, String> row,
      Consumer<String> check)
      throws IOException {
    MetadataPause.requirePath(job, row.getOrDefault(pathColumn, ""));
    Path file = job.area().inbox().resolve(name);
    try (Locks.Held unused = home.locks().lock("inbox " + job.uuid())) {
      Table table =
          !Files.exists(file)
              ? new Table(new Table.Row(1, List.of(pathColumn)), List.of(), List.of())
              : Table.withHeader(SavedText.read(file).text(), shape)
                  .filter(read -> read.column(pathColumn) >= 0)
                  .orElseThrow(
                      () ->
                          new BadRequest(
                              "the " + name + " that was added has no column " + pathColumn));
      List<String> header = new ArrayList<>(table.header().cells());
      row.keySet().stream()
          .filter(
              column ->
                  table.column(Table.key(column)) < 0 && !row.getOrDefault(column, "").isBlank())
          .forEach(header::add);
      Map<String, String> unplaced = new HashMap<>();
      row.forEach((column, value) -> unplaced.put(Table.key(column), value));
      StringBuilder text = new StringBuilder();
      try (CSVPrinter out = new CSVPrinter(text, CSVFormat.RFC4180)) {
        out.printRecords(table.titles().stream().map(Table.Row::cells));
        out.printRecord(header);
        for (Table.Row earlier : table.rows()) {
          out.printRecord(
              IntStream.range(0, Math.max(header.size(), earlier.width())).mapToObj(earlier::raw));
        }
        out.printRecord(
            header.stream()
                .map(column -> requireNonNullElse(unplaced.remove(Table.key(column)), "")));
      }
      check.accept(text.toString());
      Durable.write(file, text.toString(), false);
    }
  }

  private TransferWork open(UUID transfer) throws IOException {
    if (!decisions.question(transfer).key().equals(Option.ADD_METADATA.toString())) {
      throw new Conflict("this transfer is not in its pause to add metadata");
    }
    return jobs.load(transfer);
  }
}
