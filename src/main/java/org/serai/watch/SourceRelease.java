package org.serai.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.job.RouteBean;
import org.serai.job.StartOver;
import org.serai.job.Step;
import org.serai.job.TransferJob;
import org.serai.journal.Transfers;
import org.serai.storage.holdings.ReadBack;
import org.serai.support.disk.Durable;
import org.serai.support.disk.OpenFiles;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.transfer.Transfer;

/** What becomes of the source once its transfer is stored or rejected. */
@RouteBean("source")
public record SourceRelease(Home home, Transfers transfers, ReadBack readBack) {
  /**
   * Takes out of the watched folder exactly those files that are in the stored packages, and
   * reports whatever came or changed too late. A source that is not Serai's is only looked at.
   */
  @Step(
      value = "Takes a stored drop out of the watched folder.",
      after = "store.storeDip",
      before = "outcome.stored")
  public void release(TransferJob job) throws IOException {
    job.flush();
    Optional<String> objection =
        job.transfer().origin().handsOver() || job.aip().isEmpty()
            ? readBack.objection(job, false)
            : Optional.empty();
    if (objection.isPresent()) {
      throw notStored(job, objection.get());
    }
    job.claim().require(home.locks());
    Path source = job.transfer().sourcePath();
    boolean untouched =
        TreeState.of(source).fingerprint().equals(transfers.fingerprint(job.uuid()));
    try {
      if (!job.transfer().origin().handsOver()) {
        lookAt(job, untouched);
        return;
      }
      if (job.transfer().origin() == Transfer.Origin.UPLOAD) {
        // Serai wrote it, so no writer is left to wait for.
        Trees.delete(source);
      } else {
        retain(job, untouched);
      }
      transfers.release(job.uuid());
      pruneUpload(job);
    } catch (IOException e) {
      keep(job, e);
    }
  }

  /**
   * The failure for packages that are not in the store. A retry then runs the stages that should
   * have put them there.
   */
  public Fault notStored(TransferJob job, String cause) {
    List.of("store", "publish").forEach(stage -> transfers.reopenStage(job.uuid(), stage));
    String message =
        "the source was kept, because "
            + cause
            + "; check the store, and the routes in "
            + home.routes();
    return job.aip().isEmpty() || Files.exists(job.area().bag())
        ? new Fault(message)
        : new StartOver(message);
  }

  private static void lookAt(TransferJob job, boolean untouched) throws IOException {
    Path source = job.transfer().sourcePath();
    OpenFiles.writtenIn(source)
        .ifPresent(
            file ->
                job.addFinding(
                    SourceFiles.TAG,
                    Finding.warning(
                        "late-file",
                        null,
                        file
                            + " is still open for writing, so the AIP may hold only a part of it.")));
    if (!untouched) {
      Set<Path> stored = new HashSet<>();
      new SourceFiles(job)
          .each(
              file -> {
                if (file.isUnchangedAt(source.resolve(file.relative()))) {
                  stored.add(source.resolve(file.relative()));
                }
              });
      new SourceFiles(job)
          .reportLate(source, file -> !stored.contains(file), "ingest it separately");
    }
  }

  /** Only ever renames, so that a writer who still has a file open goes on writing to it. */
  private void retain(TransferJob job, boolean untouched) throws IOException {
    Path source = job.transfer().sourcePath();
    if (untouched) {
      RetainedDrop.moveIn(home, job, Path.of(""));
      return;
    }
    new SourceFiles(job)
        .each(
            file -> {
              if (file.isUnchangedAt(source.resolve(file.relative()))) {
                RetainedDrop.moveIn(home, job, file.relative());
              }
            });
    Trees.prune(source);
    new SourceFiles(job)
        .reportLate(
            source,
            file -> true,
            "it stays in the watched folder, and will be taken as a new transfer");
  }

  /** Moves a drop, untouched, beside the reason for its rejection. */
  public Path reject(TransferJob job) throws IOException {
    Path source = job.transfer().sourcePath();
    RejectedFolder kept = new RejectedFolder(home, job.transfer());
    Path folder = Files.createDirectories(kept.root());
    boolean moves = job.transfer().origin().handsOver();
    Path target = kept.source();
    if (moves && Files.exists(source, NOFOLLOW_LINKS)) {
      try {
        moveSource(job, target);
        transfers.release(job.uuid());
        pruneUpload(job);
      } catch (IOException e) {
        keep(job, e);
      }
    } else if (!Files.exists(source, NOFOLLOW_LINKS)
        && !Files.exists(target, NOFOLLOW_LINKS)
        && Files.exists(job.area().sip())) {
      // The source was removed meanwhile, so the working copy may be the only one.
      move(job.area().sip(), folder.resolve("working-copy"));
    }
    if (Files.isDirectory(job.area().inbox()) && !Trees.children(job.area().inbox()).isEmpty()) {
      move(job.area().inbox(), kept.addedMetadata());
    }
    if (Files.isDirectory(job.area().corrections())) {
      move(job.area().corrections(), kept.corrections());
    }
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(kept.reason()), UTF_8))) {
      out.write(
          Finding.printable(job.transfer().name())
              + " was rejected. "
              + (Files.exists(target, NOFOLLOW_LINKS)
                  ? "It is in this folder"
                  : "It was read from " + Finding.printable(source.toString()))
              + ", and was not changed.\n\n");
      for (Finding finding : job.findings().errors()) {
        out.write(finding.line() + "\n");
      }
    }
    return folder;
  }

  /** Between two disks a drop is copied, and is then retained as a stored one is. */
  private void moveSource(TransferJob job, Path target) throws IOException {
    Path source = job.transfer().sourcePath();
    if (job.transfer().origin() != Transfer.Origin.WATCH) {
      move(source, target);
    } else if (Files.exists(target, NOFOLLOW_LINKS) || !Trees.rename(source, target)) {
      copy(source, target);
      transfers.setSource(job.uuid(), TreeState.of(RetainedDrop.moveIn(home, job, Path.of(""))));
    }
  }

  private static void move(Path from, Path to) throws IOException {
    if (!Files.exists(to, NOFOLLOW_LINKS) && Trees.rename(from, to)) {
      return;
    }
    copy(from, to);
    Trees.delete(from);
  }

  private static void copy(Path from, Path to) throws IOException {
    String before = TreeState.of(from).fingerprint();
    Trees.copy(from, to);
    Durable.syncTree(to);
    if (!TreeState.of(from).fingerprint().equals(before)) {
      throw new IOException("it changed while it was being moved");
    }
  }

  private static void pruneUpload(TransferJob job) throws IOException {
    if (job.transfer().origin() == Transfer.Origin.UPLOAD) {
      Trees.prune(Trees.parent(job.transfer().sourcePath()));
    }
  }

  /** The watcher passes over what is left for as long as it stays as it is. */
  private void keep(TransferJob job, IOException cause) throws IOException {
    transfers.setSource(job.uuid(), TreeState.of(job.transfer().sourcePath()));
    job.addFinding(
        SourceFiles.TAG,
        Finding.warning(
            "source-kept", null, "The source is still where it was: " + Fault.describe(cause)));
  }
}
