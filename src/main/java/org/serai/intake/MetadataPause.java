package org.serai.intake;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.intake.control.ChecksumReader;
import org.serai.intake.control.ControlFiles;
import org.serai.intake.control.TypedPaths;
import org.serai.job.Batch;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferWork;
import org.serai.job.Waiting;
import org.serai.job.WorkArea;
import org.serai.journal.TransferJournal;
import org.serai.journal.Transfers;
import org.serai.support.disk.Names;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.Option;
import org.serai.transfer.Pass;
import org.serai.transfer.Question;
import org.serai.transfer.Use;

/** The pause in which an archivist may add metadata files, rights.csv among them. */
@RouteBean("metadataPause")
public final class MetadataPause {
  private static final String TAG = "added-metadata";
  private static final String STAGE = "add-metadata";
  private static final String SUPERSEDED = "superseded";
  private static final Set<String> OWN_FOLDERS =
      Set.of("transfers", "added", "corrected", "OCRfiles", SUPERSEDED);

  /** The fingerprint of the inbox when it was read. */
  private static final FactType<String> READ = new FactType<>("inbox-read", String.class);

  /** Waits if the configuration says so, and then takes in whatever is in the inbox. */
  @Step(
      value = "Waits for added metadata if the configuration asks, and reads it.",
      after = "intake.accept",
      before = "packager.arrange")
  public void collect(TransferWork job) throws IOException {
    Path inbox = job.area().inbox();
    if (job.config().get(Option.ADD_METADATA).equals(Option.ASK)) {
      Files.createDirectories(inbox);
      throw waiting("Put any further metadata files into " + inbox + ", then continue.", false);
    }
    takeBack(job);
    if (!Files.exists(inbox)) {
      return;
    }
    job.commit(TAG, new Changes().state(job.uuid(), READ, TreeState.of(inbox).fingerprint()));
    read(job, inbox, WorkArea.ADDED_METADATA);
    List<Finding> errors = job.findings().errors();
    if (!errors.isEmpty()) {
      // The transfer itself is sound, so a slip here is mended, not rejected.
      takeBack(job);
      job.decide(Option.ADD_METADATA.toString(), Option.ASK);
      throw waiting(
          errors.stream().limit(20).map(Finding::message).collect(joining("; "))
              + ". Mend the files in "
              + inbox
              + ", then continue.",
          true);
    }
  }

  /**
   * Goes back to the pause if the inbox has changed since it was read. Rights that came late would
   * otherwise be deleted with the work area.
   */
  public static void requireAllRead(TransferWork job, Transfers transfers) throws IOException {
    Path inbox = job.area().inbox();
    List<String> read = job.facts(job.uuid(), READ);
    if (!read.isEmpty() && !read.contains(TreeState.of(inbox).fingerprint())) {
      job.atomically(
          () -> {
            transfers.reopenStage(job.uuid(), STAGE);
            job.decide(Option.ADD_METADATA.toString(), Option.ASK);
          });
      throw waiting(
          "The files in "
              + inbox
              + " have changed since they were read. Continue to read them again.",
          false);
    }
  }

  /** Refuses a path that a row of a control file could not be attached to. */
  public static void requirePath(TransferWork job, String typed) {
    TypedPaths paths = new TypedPaths(job);
    if (typed.isBlank() || paths.find(typed, false).isEmpty()) {
      throw new InvalidInput(paths.missing(typed));
    }
  }

  private static Waiting waiting(String text, boolean mendFirst) {
    return new Waiting(
        new Question(
            Option.ADD_METADATA.toString(),
            text,
            Option.ADD_METADATA.choices(),
            null,
            false,
            mendFirst));
  }

  private static void takeBack(TransferWork job) throws IOException {
    job.forget(TAG);
    Trees.delete(job.area().file(WorkArea.ADDED_METADATA));
  }

  /** A reingest has no pause, and must not be sent back to that of the ingest. */
  public static void forgetPause(TransferJournal record) {
    record.dropFacts(READ);
  }

  /** Copies the files of a folder into the package, and reads the control files among them. */
  public static void read(TransferWork job, Path inbox, String storedIn) throws IOException {
    List<Entry> added = new ArrayList<>();
    try (Batch batch = job.batch(TAG)) {
      FolderListing.list(
          Trees.children(inbox),
          new FolderListing.Place(storedIn, "metadata", Use.METADATA),
          storedIn.equals(WorkArea.METADATA) ? OWN_FOLDERS : Set.of(),
          (path, place, attributes) -> {
            if (attributes.isRegularFile()) {
              makeWay(job, place.stored());
              Changes changes = batch.changes();
              Entry entry =
                  Copier.copyIn(
                      job,
                      TransferListing.entry(path, place, Entry.IN_SIP + place.stored()),
                      changes);
              changes.add(entry, Pass.COPY);
              added.add(entry);
            } else if (!attributes.isDirectory()) {
              batch.addFinding(
                  Finding.error(
                      "special-file",
                      place.name(),
                      Names.base(place.name()) + " is a link or device, which Serai never opens"));
            }
          });
      batch.flush();
      for (Entry entry : added) {
        if (Names.base(entry.name()).matches("(?i)checksum.*|processingMCP\\.xml")
            || ChecksumReader.isNamedSo(entry.name())) {
          batch.addFinding(
              Finding.warning(
                  "control-file-ignored",
                  entry.name(),
                  "it was kept but not read, because it came after intake"));
        } else {
          new ControlFiles(job, batch).read(entry);
        }
      }
    }
  }

  /** The file of an earlier reingest that lies in this place stays in the AIP. */
  private static void makeWay(TransferWork job, String path) throws IOException {
    for (Entry earlier : job.entries().storedAt(path).stream().toList()) {
      String aside =
          WorkArea.METADATA
              + "/"
              + SUPERSEDED
              + "/version-"
              + (job.reingest().orElseThrow().version() - 1)
              + path.substring(WorkArea.METADATA.length());
      if (Files.exists(job.area().file(earlier))) {
        Trees.move(job.area().file(earlier), job.area().file(aside));
      }
      job.commit(
          TAG, new Changes().update(earlier.withRole(earlier.use(), earlier.parent(), aside)));
    }
  }

  /** In place of whatever was read of the inbox before. */
  public static void readAfresh(TransferWork job, Path inbox) throws IOException {
    takeBack(job);
    read(job, inbox, WorkArea.ADDED_METADATA);
  }
}
