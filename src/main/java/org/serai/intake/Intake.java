package org.serai.intake;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.serai.aip.ReceivedList;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.finding.Rejection;
import org.serai.intake.control.ControlFiles;
import org.serai.job.Batch;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferContents;
import org.serai.job.TransferJob;
import org.serai.job.TransferWork;
import org.serai.journal.Transfers;
import org.serai.support.disk.Digests;
import org.serai.support.disk.FileStamp;
import org.serai.support.disk.Space;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Spool;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.Option;
import org.serai.transfer.Use;

/** Takes a transfer in: lists it, reads its control files, and refuses it if they are at fault. */
@RouteBean("intake")
public record Intake(Transfers transfers, DiskSpace space, ArchiveOpener archives) {
  static final String TAG = "intake";
  private static final int MAX_NAMED = 50;

  /** A zip or tar file that was the transfer, as it was when unpacked. */
  public record Archive(FileStamp stamp, String sha256) {
    public static final FactType<Archive> FACT = new FactType<>("source-archive", Archive.class);
  }

  /** The name of a file that is unpacked to make a transfer. Its group is the extension. */
  public static final Pattern ARCHIVE =
      Pattern.compile("(?is).+?\\.(zip|tar|tgz|tar\\.gz|tar\\.bz2)");

  public Intake(Transfers transfers, DiskSpace space) {
    this(transfers, space, ArchiveOpener.WITHOUT_TOOLS);
  }

  /** Starts from nothing, so it can follow an attempt that was cut short. */
  @Step("Lists the source and reads its control files.")
  public void survey(TransferJob job) throws IOException {
    Path source = job.transfer().sourcePath();
    if (!Files.exists(source, NOFOLLOW_LINKS)) {
      throw new Fault(source + ": no such file or folder");
    }
    job.forgetWork();
    job.area().clear();
    TreeState state = TreeState.of(source);
    transfers.setSource(job.uuid(), state);
    if (state.files() > job.settings().limits().transferFiles()) {
      throw new Rejection(
          "limit-exceeded",
          null,
          "It has "
              + state.files()
              + " files; the limit is "
              + job.settings().limits().transferFiles()
              + " (limits.transfer-files).");
    }
    requireReadable(source);
    long needed = state.bytes() + state.files() * 8192;
    // Its copies need room too.
    space.reclaim(job.area().root(), 3 * needed);
    Space.require(job.area().root(), needed);
    list(job);
    // Only now, since the transfer may have brought a configuration of its own.
    List<String> unmet = job.prerequisites().unmet(job.config());
    if (!unmet.isEmpty()) {
      throw new Fault(String.join("; ", unmet));
    }
  }

  /** Names them together, so that one retry is enough. */
  private static void requireReadable(Path source) throws IOException {
    List<Path> shut = Trees.unreadable(source);
    if (!shut.isEmpty()) {
      throw new Fault(
          shut.stream()
                  .limit(MAX_NAMED)
                  .map(path -> path + ": permission denied")
                  .collect(joining("; "))
              + (shut.size() > MAX_NAMED ? "; and " + (shut.size() - MAX_NAMED) + " more" : ""));
    }
  }

  /** Fills the journal from the source, and copies nothing. */
  public void list(TransferJob job) throws IOException {
    Path source = job.transfer().sourcePath();
    Files.createDirectories(job.area().staging());
    boolean verifies;
    try (Batch batch = job.batch(TAG)) {
      Layout layout = layoutOf(job, source, batch);
      try (Spool.Writer<ReceivedList.Line> received =
          new Spool<>(
                  Trees.prepare(job.area().file(ReceivedList.pathIn(job.area().packageName()))),
                  ReceivedList.Line.class)
              .write()) {
        new TransferListing(job, layout, batch, received).run();
      }
      batch.flush();
      verifies =
          new ControlFiles(job, batch)
              .readAll(Optional.of(layout.root()).filter(unused -> layout.isBag()));
    }
    if (!hasContent(job)) {
      job.addFinding(
          TAG, Finding.error("empty-transfer", null, source + " holds no files to preserve."));
    }
    // Digests are checked while copying. Going on lets one answer name every problem.
    if (!verifies) {
      rejectOnErrors(job);
    }
  }

  private static boolean hasContent(TransferJob job) {
    return StreamSupport.stream(job.entries().of(Use.ORIGINAL).spliterator(), false)
        .anyMatch(entry -> !Entry.isClutter(entry.name()));
  }

  private Layout layoutOf(TransferJob job, Path source, Batch batch) throws IOException {
    if (Files.isDirectory(source, NOFOLLOW_LINKS)) {
      return Layout.of(source);
    }
    if (!Files.isRegularFile(source, NOFOLLOW_LINKS)
        || !ARCHIVE.matcher(source.toString()).matches()) {
      return Layout.ofFile(source);
    }
    FileStamp before = FileStamp.of(source);
    Path unpacked = job.area().staging().resolve("unpacked");
    try {
      archives
          .open(job, source, unpacked)
          .forEach(
              remark ->
                  batch.addFinding(Finding.warning("archive-entry", TrueNames.of(source), remark)));
    } catch (InvalidInput e) {
      Copier.requireUnchanged(source, before);
      throw new Rejection(
          "archive-unreadable", TrueNames.of(source), "it cannot be unpacked: " + e.getMessage());
    }
    batch.changes().state(job.uuid(), Archive.FACT, new Archive(before, Digests.sha256(source)));
    Copier.requireUnchanged(source, before);
    return Layout.ofUnpacked(unpacked);
  }

  /** After the copy: rejects on any fault found so far. */
  @Step("Rejects the transfer if a fault has been found so far.")
  public void accept(TransferWork job) throws IOException {
    rejectOnErrors(job);
    SuppliedChecksums.settle(job);
    Trees.delete(job.area().staging());
  }

  public static void rejectOnErrors(TransferContents job) {
    List<Finding> errors = job.findings().errors();
    if (!errors.isEmpty()) {
      throw new Rejection(errors);
    }
  }

  /** Lists the transfer as it arrived, among the AIP's logs. */
  @Step(value = "Lists the transfer as it arrived, among the logs of the AIP.", anywhere = true)
  public void reportStructure(TransferWork job) throws IOException {
    if (!job.wants(Option.STRUCTURE_REPORT)) {
      return;
    }
    try (Writer out =
        Files.newBufferedWriter(Trees.prepare(job.area().logs().resolve("directory_tree.txt")))) {
      for (Entry entry : job.entries().startingWith("")) {
        out.write(
            Finding.printable(entry.originalName().replace(Entry.IN_TRANSFER, ""))
                + (entry.use().isFile() ? "\t" + entry.size() : "")
                + "\n");
      }
    }
  }
}
