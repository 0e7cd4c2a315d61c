package org.serai.service;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.appraisal.FileSurveyor;
import org.serai.appraisal.Survey;
import org.serai.appraisal.SurveyedFile;
import org.serai.appraisal.Totals;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;
import org.serai.intake.Copier;
import org.serai.intake.Intake;
import org.serai.intake.Submission;
import org.serai.intake.SuppliedChecksums;
import org.serai.job.FileJob;
import org.serai.job.TransferJob;
import org.serai.journal.Journal;
import org.serai.preserve.examine.Examiner;
import org.serai.preserve.extract.Extractor;
import org.serai.preserve.identify.FormatIdentifier;
import org.serai.preserve.item.Items;
import org.serai.preserve.item.Purposes;
import org.serai.support.disk.Trees;
import org.serai.support.text.Spool;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Facts;
import org.serai.transfer.MacFiles;
import org.serai.transfer.Option;
import org.serai.transfer.Pass;
import org.serai.transfer.SensitiveHit;
import org.serai.transfer.Use;

/** Looks at the files of a transfer with the pipeline's own steps, and changes nothing. */
public record Surveyor(
    TemporaryJobs temporary,
    Journal journal,
    Intake intake,
    FormatIdentifier identifier,
    Extractor extractor,
    Examiner examiner) {
  private static final String TAG = "survey";
  private static final String DROID = "droid";
  private static final int AT_ONCE = 200;

  /** What the survey says of each file needs no finding as well. */
  private static final Set<String> FLAGGED =
      Set.of(
          "not-identified",
          "empty-file",
          "clutter-removed",
          "not-a-record",
          "cloud-placeholder",
          "cut-short",
          "password-needed",
          "sensitive-data",
          "examination-failed",
          "extension-mismatch",
          "item-joined",
          "discarded");

  /**
   * How far a survey looks.
   *
   * @param extract packages within a folder are opened; a package that is surveyed by itself always
   *     is
   */
  public record Depth(boolean extract, boolean personalData) {}

  private interface Look {
    void at(FileJob file) throws IOException;
  }

  private interface Results {
    void take(List<FileJob> files) throws IOException;
  }

  /**
   * Surveys a folder or a file where it lies.
   *
   * @param folder takes the survey's lists
   */
  public Survey ofSource(Submission wanted, Depth depth, Path folder) throws IOException {
    Map<String, String> choices = new HashMap<>(wanted.overrides());
    choices.putAll(
        Map.of(
            Option.DELETE_PACKAGES.toString(),
            "no",
            Option.ON_CHECKSUM_MISMATCH.toString(),
            "report"));
    Stream.of(Option.EXTRACT_PACKAGES, Option.JOIN_ITEMS)
        .filter(option -> wanted.effective().get(option).equals(Option.ASK))
        .forEach(option -> choices.put(option.toString(), "yes"));
    boolean extracts =
        depth.extract()
            || (!Files.isDirectory(wanted.source())
                && !Intake.ARCHIVE.matcher(wanted.source().toString()).matches());
    if (extracts) {
      choices.put(Option.EXTRACT_PACKAGES.toString(), "yes");
    }
    return temporary.run(
        Submission.of(
            wanted.source(), wanted.origin(), wanted.configName(), wanted.config(), choices),
        (job, own) -> {
          try {
            intake.list(job);
          } catch (Rejection rejection) {
            rejection.reasons().forEach(reason -> job.addFinding(TAG, reason));
          }
          inParallel(
              job,
              Pass.COPY,
              job.entries().pending(Pass.COPY),
              file -> {
                Copier.measure(file);
                Files.createSymbolicLink(
                    Trees.prepare(file.path()), requireNonNull(file.entry().source()).path());
              },
              job::commitAll);
          while (job.entries().pending(Pass.INSPECT).iterator().hasNext()) {
            new SuppliedChecksums().verifyExtracted(job);
            new Items().join(job);
            inParallel(
                job,
                Pass.INSPECT,
                job.entries().pending(Pass.INSPECT),
                file -> {
                  identifier.identifyBy(file, DROID);
                  if (extracts) {
                    file.setRules(Purposes.rulesFor(job.policy(), file.entry()));
                    extractor.extract(file);
                  }
                  search(file, depth.personalData());
                },
                job::commitAll);
          }
          SuppliedChecksums.settle(job);
          return write(job, own, file -> {}, depth.personalData(), folder);
        });
  }

  /** What the transfer has not come to yet is found out now, and not kept. */
  public Survey ofWaiting(TransferJob job, boolean personalData, Path folder) throws IOException {
    boolean examined =
        job.config().get(Option.EXAMINE_CONTENTS).equals("yes")
            && journal.transfers().finishedStages(job.uuid()).contains("examine");
    return write(
        job,
        journal,
        file -> {
          if (file.entry().isPresent()
              && !job.entries().hasPassed(file.entry().uuid(), Pass.INSPECT)) {
            identifier.identifyBy(file, DROID);
          }
          search(file, personalData && !examined);
        },
        personalData || examined,
        folder);
  }

  private void search(FileJob file, boolean wanted) throws IOException {
    Entry entry = file.entry();
    if (wanted
        && entry.use() == Use.ORIGINAL
        && entry.isPresent()
        && entry.size() > 0
        && !MacFiles.isSidecar(entry)) {
      examiner
          .look(file)
          .ifPresentOrElse(
              hits ->
                  hits.forEach(hit -> file.changes().state(entry.uuid(), SensitiveHit.FACT, hit)),
              () -> file.changes().state(entry.uuid(), FileSurveyor.NOT_SEARCHED, true));
    }
  }

  private Survey write(TransferJob job, Journal own, Look look, boolean searched, Path folder)
      throws IOException {
    FileSurveyor surveyor = new FileSurveyor(job, own.heldFiles(), journal.heldFiles());
    Spool<SurveyedFile> files = new Spool<>(folder.resolve("files"), SurveyedFile.class);
    AtomicLong room = new AtomicLong();
    try (Spool.Writer<SurveyedFile> out = files.write()) {
      inParallel(
          job,
          Pass.INSPECT,
          () ->
              StreamSupport.stream(job.entries().startingWith("").spliterator(), false)
                  .filter(FileSurveyor::lists)
                  .iterator(),
          look,
          looked -> {
            for (FileJob file : looked) {
              Facts facts =
                  own.of(job.uuid())
                      .facts(file.entry().uuid(), FileSurveyor.FACTS)
                      .and(
                          file.changes().statements().stream()
                              .map(Changes.Statement::fact)
                              .toList());
              out.add(surveyor.survey(file.entry(), facts));
              room.addAndGet(surveyor.roomFor(file.entry()));
            }
          });
    }
    Spool<Finding> findings = new Spool<>(folder.resolve("findings"), Finding.class);
    try (Spool.Writer<Finding> out = findings.write()) {
      for (Finding finding : job.findings().all()) {
        if (!FLAGGED.contains(finding.code())) {
          out.add(finding);
        }
      }
    }
    return new Survey(job.name(), Totals.of(files), searched, room.get(), findings, files);
  }

  /** The results come in the order of the files. */
  private void inParallel(
      TransferJob job, Pass pass, Iterable<Entry> entries, Look look, Results results)
      throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(job.settings().workers());
    Deque<Future<FileJob>> begun = new ArrayDeque<>();
    try {
      for (Iterator<Entry> rest = entries.iterator(); rest.hasNext() || !begun.isEmpty(); ) {
        while (rest.hasNext() && begun.size() < 2 * AT_ONCE) {
          FileJob file = new FileJob(job, pass, rest.next(), temporary.scratch());
          begun.add(
              threads.submit(
                  () -> {
                    try {
                      look.at(file);
                      return file;
                    } finally {
                      file.cleanUp();
                    }
                  }));
        }
        List<FileJob> done = new ArrayList<>();
        while (done.size() < AT_ONCE && !begun.isEmpty()) {
          done.add(await(begun.remove()));
        }
        results.take(done);
      }
    } finally {
      // Never by an interrupt, which would close the channel that holds this process's locks.
      begun.forEach(task -> task.cancel(false));
      threads.shutdown();
    }
  }

  private static FileJob await(Future<FileJob> task) throws IOException {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } catch (ExecutionException e) {
      throw new Fault(Fault.describe(requireNonNull(e.getCause())), e);
    }
  }
}
