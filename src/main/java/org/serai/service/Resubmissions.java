package org.serai.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.home.Act;
import org.serai.intake.Submission;
import org.serai.intake.TransferQueue;
import org.serai.intake.control.ControlFiles;
import org.serai.job.TransferJobs;
import org.serai.job.WorkArea;
import org.serai.journal.TransferState;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Locks;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.SavedText;
import org.serai.transfer.FactType;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import org.serai.watch.RejectedFolder;

/** Hands a rejected transfer in again, with corrected control files. Its source is never edited. */
public record Resubmissions(TransferJobs jobs, TransferQueue queue) {
  private static final FactType<UUID> SUCCESSOR = new FactType<>("handed-in-again", UUID.class);

  /** The transfer that it has become. */
  public Optional<UUID> successor(UUID rejected) {
    return jobs.journal().of(rejected).last(rejected, SUCCESSOR);
  }

  /** Where its files lie now, if they are still there. */
  public Optional<Path> source(Transfer rejected) {
    return Stream.of(new RejectedFolder(jobs.home(), rejected).source())
        .filter(unused -> rejected.origin().handsOver())
        .filter(Files::exists)
        .findFirst()
        .or(
            () ->
                Optional.of(rejected.sourcePath())
                    .filter(path -> !rejected.origin().handsOver() && Files.exists(path)));
  }

  /** Corrections from earlier tries, and what was added in a pause, go along. */
  public Transfer submit(UUID rejected, List<Submissions.Upload> corrections, String by)
      throws IOException {
    try (Locks.Held unused = jobs.home().locks().lock("again " + rejected)) {
      TransferState state = jobs.journal().transfers().get(rejected);
      Transfer old = state.transfer();
      if (state.status() != Status.REJECTED || successor(rejected).isPresent()) {
        throw new Conflict(
            successor(rejected)
                .map(next -> "it has been handed in again already, as " + next)
                .orElse(
                    "only a rejected transfer can be handed in again; this one is "
                        + state.status()));
      }
      Path source =
          source(old)
              .orElseThrow(
                  () ->
                      new Conflict(
                          "its files are no longer on the server, so start a new transfer"));
      Submission submission =
          new Submission(
              source,
              old.name(),
              old.origin(),
              old.configName(),
              old.config(),
              old.overrides(),
              old.accession(),
              by);
      UUID uuid = UUID.randomUUID();
      WorkArea area = WorkArea.of(jobs.home(), submission.toTransfer(uuid, jobs.clock().instant()));
      RejectedFolder kept = new RejectedFolder(jobs.home(), old);
      Transfer next;
      try {
        prepare(area, kept, corrections);
        next = queue.submit(uuid, submission, TreeState.of(source));
      } catch (IOException | RuntimeException e) {
        if (jobs.journal().transfers().find(uuid).isEmpty()) {
          Trees.delete(area.root());
        }
        throw e;
      }
      jobs.journal().of(rejected).set(SUCCESSOR, List.of(uuid));
      jobs.journal().transfers().hide(rejected);
      jobs.activity()
          .add(
              by,
              Act.Action.TRANSFER,
              uuid,
              "in place of the rejected "
                  + rejected
                  + corrections.stream()
                      .map(upload -> ", with a corrected " + upload.name())
                      .collect(Collectors.joining()));
      if (Files.exists(kept.reason())) {
        Files.writeString(
            kept.reason(),
            "\nIt has since been handed in again, as " + uuid + ".\n",
            StandardOpenOption.APPEND);
      }
      return next;
    }
  }

  private static void prepare(
      WorkArea area, RejectedFolder kept, List<Submissions.Upload> corrections) throws IOException {
    Files.createDirectories(area.root());
    for (Submissions.Upload upload : corrections) {
      if (!ControlFiles.isKnown(upload.name())) {
        throw new BadRequest(
            "files",
            "\""
                + upload.name()
                + "\" is not the name of a control file, such as rights.csv, metadata.csv or checksum.md5");
      }
      Submissions.save(upload, area.corrections(), SavedText.MAX_BYTES);
    }
    for (Path earlier : Trees.children(kept.corrections())) {
      if (corrections.stream()
          .noneMatch(upload -> upload.name().equalsIgnoreCase(TrueNames.of(earlier)))) {
        Trees.copy(earlier, Trees.prepare(area.corrections().resolve(earlier.getFileName())));
      }
    }
    if (Files.exists(kept.addedMetadata())) {
      Trees.copy(kept.addedMetadata(), area.inbox());
      // Which of those rows were typed is no longer known, so none gives way to an upload.
      Trees.copy(kept.addedMetadata(), area.typedRows());
    }
    Durable.syncTree(area.root());
  }
}
