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
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.intake.Intake;
import org.serai.job.TransferJob;
import org.serai.journal.Transfers;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Stamp;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Transfer;

/** What becomes of the source once its transfer is stored or rejected. */
public record SourceRelease(Home home, Transfers transfers) {
  private static final String TAG = "release";
  private static final int MAX_NAMED = 50;

  /**
   * Deletes from a drop exactly those files that are in the stored packages, and reports whatever
   * came or changed too late. A source that is not Serai's is only looked at.
   */
  public void release(TransferJob job) throws IOException {
    Path source = job.transfer().sourcePath();
    boolean delete = job.transfer().origin().handsOver();
    job.flush();
    if (!delete && TreeState.of(source).fingerprint().equals(transfers.fingerprint(job.uuid()))) {
      return;
    }
    try {
      Set<Path> stored = new HashSet<>();
      eachStoredFile(
          job,
          file -> {
            if (delete) {
              Files.delete(file);
            } else {
              stored.add(file);
            }
          });
      if (delete) {
        Trees.prune(source);
      }
      reportRemainder(
          job,
          stored,
          delete
              ? "it stays in the watched folder, and will be taken as a new transfer"
              : "ingest it separately");
      if (delete) {
        transfers.release(job.uuid());
        pruneUpload(job);
      }
    } catch (IOException e) {
      keep(job, e);
    }
  }

  private interface Action {
    void apply(Path file) throws IOException;
  }

  private static void eachStoredFile(TransferJob job, Action action) throws IOException {
    Path source = job.transfer().sourcePath();
    for (Intake.Archive archive : job.facts(job.uuid(), Intake.Archive.FACT)) {
      if (isUnchanged(source, archive.stamp(), archive.sha256())) {
        action.apply(source);
      }
    }
    for (Entry entry : job.entries().all()) {
      Entry.Source from = entry.source();
      if (from != null
          && from.path().startsWith(source)
          && isUnchanged(from.path(), from.stamp(), entry.content().sha256())) {
        action.apply(from.path());
      }
    }
  }

  /** Tools can restore a file's size and date but not its change time, so that is the test. */
  private static boolean isUnchanged(Path file, Stamp then, String sha256) throws IOException {
    if (!Files.exists(file, NOFOLLOW_LINKS)) {
      return false;
    }
    Stamp now = Stamp.of(file);
    return now.equals(then)
        || (now.size() == then.size()
            && (Files.isRegularFile(file, NOFOLLOW_LINKS)
                ? Digests.sha256(file).equals(sha256)
                : sha256.isEmpty()));
  }

  private static void reportRemainder(TransferJob job, Set<Path> stored, String fate)
      throws IOException {
    Path source = job.transfer().sourcePath();
    AtomicInteger late = new AtomicInteger();
    Changes changes = new Changes();
    Trees.eachFile(
        source,
        (file, attributes) -> {
          if (!stored.contains(file) && late.incrementAndGet() <= MAX_NAMED) {
            changes.find(
                Finding.warning(
                    "late-file",
                    file.equals(source) ? TrueNames.of(file) : TrueNames.relative(source, file),
                    "it arrived or changed after the transfer was read, and is not in this AIP as it is now; "
                        + fate));
          }
        });
    if (late.get() > MAX_NAMED) {
      changes.find(
          Finding.warning(
              "late-file",
              null,
              (late.get() - MAX_NAMED)
                  + " more files arrived or changed after the transfer was read."));
    }
    job.commit(TAG, changes);
  }

  /** Moves a drop, untouched, beside the reason for its rejection. */
  public Path reject(TransferJob job) throws IOException {
    Path source = job.transfer().sourcePath();
    Path folder = Files.createDirectories(home.rejected().resolve(job.transfer().packageName()));
    boolean moves = job.transfer().origin().handsOver();
    Path target =
        (source.endsWith("REASON.txt") ? folder.resolve("transfer") : folder)
            .resolve(source.getFileName());
    if (moves && Files.exists(source, NOFOLLOW_LINKS)) {
      try {
        move(source, target);
        transfers.release(job.uuid());
        pruneUpload(job);
      } catch (IOException e) {
        keep(job, e);
      }
    } else if (!Files.exists(source, NOFOLLOW_LINKS)
        && !Files.exists(target, NOFOLLOW_LINKS)
        && Files.exists(job.area().sip())) {
      // The source was taken away meanwhile, so the working copy may be the only one.
      move(job.area().sip(), folder.resolve("working-copy"));
    }
    if (Files.isDirectory(job.area().inbox()) && !Trees.children(job.area().inbox()).isEmpty()) {
      move(job.area().inbox(), folder.resolve("added-metadata-" + job.uuid()));
    }
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(Files.newOutputStream(folder.resolve("REASON.txt")), UTF_8))) {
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

  private static void move(Path from, Path to) throws IOException {
    if (!Files.exists(to, NOFOLLOW_LINKS) && Trees.rename(from, to)) {
      return;
    }
    String before = TreeState.of(from).fingerprint();
    Trees.copy(from, to);
    Durable.syncTree(to);
    if (!TreeState.of(from).fingerprint().equals(before)) {
      throw new IOException("it changed while it was being moved");
    }
    Trees.delete(from);
  }

  private static void pruneUpload(TransferJob job) throws IOException {
    if (job.transfer().origin() == Transfer.Origin.UPLOAD) {
      Trees.prune(Trees.parent(job.transfer().sourcePath()));
    }
  }

  /** The watcher passes over what is left for as long as it stays as it is. */
  private void keep(TransferJob job, IOException cause) throws IOException {
    transfers.setSource(job.uuid(), TreeState.of(job.transfer().sourcePath()));
    job.find(
        TAG,
        Finding.warning(
            "source-kept", null, "The source is still where it was: " + Fault.describe(cause)));
  }
}
