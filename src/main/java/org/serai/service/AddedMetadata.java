package org.serai.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.finding.InvalidInput;
import org.serai.home.Act;
import org.serai.home.Home;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.job.WorkArea;
import org.serai.rights.RightsCsv;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.SavedText;
import org.serai.transfer.Description;
import org.serai.transfer.Option;

/** Adds metadata to a transfer during its pause. It is read when the transfer goes on. */
public record AddedMetadata(TransferJobs jobs, Decisions decisions, Home home) {

  /** The names of the files added so far. */
  public List<String> files(UUID transfer) throws IOException {
    return Trees.children(jobs.load(transfer).area().inbox()).stream().map(TrueNames::of).toList();
  }

  /** Replaces a file of the same name, but the rows that were typed stay. */
  public void addFile(UUID transfer, Submissions.Upload upload, String by) throws IOException {
    Path draft = open(transfer).area().staging().resolve(UUID.randomUUID().toString());
    try {
      Submissions.save(upload, draft, SavedText.MAX_BYTES);
      try (Locks.Held unused = lock(transfer)) {
        TransferWork job = open(transfer);
        Path file = draft.resolve(upload.name());
        for (AddedTable.Kind kind : AddedTable.Kind.values()) {
          if (kind.fileName.equals(upload.name()) && Files.exists(typed(job, kind))) {
            AddedTable both = new AddedTable(job, kind, file);
            new AddedTable(job, kind, typed(job, kind))
                .rows()
                .forEach(row -> both.put("", row.cells()));
            both.saveAs(file);
          }
        }
        Trees.move(file, job.area().inbox().resolve(upload.name()));
      }
      note(transfer, by, "added ", upload.name());
    } finally {
      Trees.delete(draft);
    }
  }

  /** What an upload of this name would replace: the rows that were not typed, or else the file. */
  public List<String> uploaded(UUID transfer, String name) throws IOException {
    TransferWork job = jobs.load(transfer);
    for (AddedTable.Kind kind : AddedTable.Kind.values()) {
      if (kind.fileName.equals(name)) {
        List<AddedTable.Row> typed = new AddedTable(job, kind, typed(job, kind)).rows();
        return rows(transfer, kind).stream()
            .filter(row -> !typed.contains(row))
            .map(row -> name + " loses " + row.line())
            .toList();
      }
    }
    return List.of(name + " is replaced.");
  }

  public void removeFile(UUID transfer, String name, String by) throws IOException {
    try (Locks.Held unused = lock(transfer)) {
      WorkArea area = open(transfer).area();
      for (Path file : Trees.children(area.inbox())) {
        if (TrueNames.of(file).equals(name)) {
          Trees.delete(area.typedRows().resolve(name));
          Trees.delete(file);
          note(transfer, by, "removed ", name);
        }
      }
    }
  }

  /** None for a file that cannot be read, which the transfer names when it goes on. */
  public List<AddedTable.Row> rows(UUID transfer, AddedTable.Kind kind) throws IOException {
    TransferWork job = jobs.load(transfer);
    try {
      return new AddedTable(job, kind, job.area().inbox().resolve(kind.fileName)).rows();
    } catch (InvalidInput unreadable) {
      return List.of();
    }
  }

  /**
   * Adds a row by column, or corrects one.
   *
   * @param key of the row to correct, or empty
   */
  public void put(
      UUID transfer, AddedTable.Kind kind, String key, Map<String, String> cells, String by)
      throws IOException {
    try (Locks.Held unused = lock(transfer)) {
      TransferWork job = open(transfer);
      if (kind == AddedTable.Kind.RIGHTS) {
        TypedRows.checkStatement(job, cells);
      } else if (cells.values().stream().filter(value -> !value.isBlank()).count() < 2) {
        throw new BadRequest("dc.title", "give the file and at least one value");
      } else {
        TypedRows.checkDescription(
            job,
            cells.getOrDefault(kind.pathColumn, ""),
            cells.entrySet().stream()
                .map(cell -> new Description.Field(cell.getKey(), cell.getValue()))
                .toList());
      }
      Path file = job.area().inbox().resolve(kind.fileName);
      AddedTable table = new AddedTable(job, kind, file);
      AddedTable.Row row = table.put(key, cells);
      if (kind == AddedTable.Kind.RIGHTS) {
        RightsCsv.read(table.text(), job.settings().rights().dateOrder()).errors().stream()
            .findFirst()
            .ifPresent(
                error -> {
                  throw new BadRequest(error.message());
                });
      }
      AddedTable typed = typedWithout(job, kind, key);
      typed.put("", row.cells());
      typed.saveAs(typed(job, kind));
      table.saveAs(file);
    }
    note(transfer, by, key.isEmpty() ? "added a row to " : "corrected a row of ", kind.fileName);
  }

  public void remove(UUID transfer, AddedTable.Kind kind, String key, String by)
      throws IOException {
    try (Locks.Held unused = lock(transfer)) {
      TransferWork job = open(transfer);
      Path file = job.area().inbox().resolve(kind.fileName);
      AddedTable table = new AddedTable(job, kind, file);
      table.take(key);
      typedWithout(job, kind, key).saveAs(typed(job, kind));
      table.saveAs(file);
    }
    note(transfer, by, "removed a row of ", kind.fileName);
  }

  private static Path typed(TransferWork job, AddedTable.Kind kind) {
    return job.area().typedRows().resolve(kind.fileName);
  }

  private static AddedTable typedWithout(TransferWork job, AddedTable.Kind kind, String key)
      throws IOException {
    AddedTable typed = new AddedTable(job, kind, typed(job, kind));
    if (typed.rows().stream().anyMatch(row -> row.key().equals(key))) {
      typed.take(key);
    }
    return typed;
  }

  private void note(UUID transfer, String by, String verb, String file) {
    jobs.activity()
        .add(
            by,
            file.equalsIgnoreCase("rights.csv") ? Act.Action.RIGHTS : Act.Action.TRANSFER,
            transfer,
            verb + file);
  }

  private Locks.Held lock(UUID transfer) throws IOException {
    return home.locks().lock("inbox " + transfer);
  }

  private TransferWork open(UUID transfer) throws IOException {
    if (!decisions.question(transfer).key().equals(Option.ADD_METADATA.toString())) {
      throw new Conflict("this transfer is not in its pause to add metadata");
    }
    return jobs.load(transfer);
  }
}
