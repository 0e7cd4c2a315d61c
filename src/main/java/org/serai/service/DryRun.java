package org.serai.service;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.appraisal.Appraiser;
import org.serai.appraisal.Effect;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;
import org.serai.intake.Intake;
import org.serai.intake.Submission;
import org.serai.job.FileJob;
import org.serai.job.TransferJob;
import org.serai.job.Waiting;
import org.serai.journal.Page;
import org.serai.policy.Command;
import org.serai.policy.Purpose;
import org.serai.preserve.identify.FormatIdentifier;
import org.serai.preserve.item.Items;
import org.serai.preserve.item.Purposes;
import org.serai.support.disk.Trees;
import org.serai.tool.command.Commands;
import org.serai.transfer.Entry;
import org.serai.transfer.Identification;
import org.serai.transfer.MacFiles;
import org.serai.transfer.Option;
import org.serai.transfer.Use;

/** Says what would happen to each file of a transfer. */
public record DryRun(
    TemporaryJobs jobs, Intake intake, FormatIdentifier identifier, Commands commands) {
  private static final String TAG = "plan";

  /** What would happen to one file: a command, or the reason for none, by purpose. */
  public record Planned(
      String file, String use, @Nullable Identification format, Map<String, String> steps) {}

  /**
   * Reads the transfer as intake would, identifies its files where they lie, and returns the
   * findings.
   */
  public List<Finding> plan(Submission submission, Consumer<Planned> each) throws IOException {
    return jobs.run(
        submission,
        (job, own) -> {
          try {
            intake.list(job);
            new Appraiser(own, jobs.scratch())
                .foresee(
                    job,
                    effect -> {
                      if (effect.effect() != Effect.Kind.DISCARD) {
                        job.addFinding(
                            TAG,
                            Finding.info(
                                "appraisal",
                                effect.file(),
                                "the appraisal has it "
                                    + effect.effect().done()
                                    + (effect.to().isEmpty() ? "" : " to " + effect.to())));
                      }
                    });
            if (!job.config().get(Option.JOIN_ITEMS).equals(Option.ASK)) {
              new Items().join(job);
            }
          } catch (Rejection rejection) {
            rejection.reasons().forEach(reason -> job.addFinding(TAG, reason));
          }
          job.prerequisites()
              .unmet(job.config())
              .forEach(cause -> job.addFinding(TAG, Finding.error("system-error", null, cause)));
          for (Entry entry : job.entries().tree()) {
            if (entry.use().isFile() && entry.use() != Use.LOG) {
              each.accept(plan(job, entry));
            }
          }
          return job.findings().list(Page.ALL);
        });
  }

  private Planned plan(TransferJob job, Entry entry) throws IOException {
    if (Entry.isClutter(entry.name()) || entry.removed()) {
      return new Planned(entry.name(), "removed", null, Map.of());
    }
    Files.createSymbolicLink(
        Trees.prepare(job.area().file(entry)), requireNonNull(entry.source()).path());
    FileJob file = jobs.file(job, entry);
    try {
      identifier.identify(file);
    } catch (Waiting undecided) {
      job.decide(undecided.question().key(), undecided.question().choices().get(0));
      identifier.identify(file);
    }
    Map<String, String> steps = new LinkedHashMap<>();
    for (Purpose purpose : purposes(job, file.entry())) {
      boolean supplied =
          purpose.usage() == Command.Usage.NORMALIZATION
              && job.entries().copyOf(entry.uuid(), Use.valueOf(purpose.name())).isPresent();
      String chosen =
          supplied
              ? "supplied"
              : job.policy().rulesFor(file.entry().formatId()).steps(purpose).stream()
                  .map(
                      step ->
                          commands
                              .usable(file, step.command())
                              .map(Command::id)
                              .orElse(step.command().id() + " (not installed)"))
                  .collect(joining(", "));
      if (!chosen.isEmpty()) {
        steps.put(purpose.toString(), chosen);
      }
    }
    file.changes().findings().forEach(finding -> job.addFinding(TAG, finding));
    file.cleanUp();
    return new Planned(entry.name(), entry.use().label(), file.entry().format(), steps);
  }

  /** An open question counts as yes. */
  private static List<Purpose> purposes(TransferJob job, Entry entry) {
    if (entry.use() != Use.ORIGINAL || MacFiles.isSidecar(entry)) {
      return List.of(Purpose.CHARACTERIZATION);
    }
    String normalize =
        job.config().get(Option.NORMALIZE).replace(Option.ASK, "preservation-and-access");
    Predicate<Option> wanted = option -> !job.config().get(option).equals("no");
    return Stream.of(Purpose.values())
        .filter(Purposes.of(entry)::contains)
        .filter(
            purpose ->
                switch (purpose) {
                  case CHARACTERIZATION, VALIDATION -> true;
                  case EXTRACTION -> wanted.test(Option.EXTRACT_PACKAGES);
                  case PRESERVATION, ACCESS -> normalize.contains(purpose.toString());
                  case THUMBNAIL -> wanted.test(Option.THUMBNAILS);
                  case TRANSCRIPTION -> wanted.test(Option.TRANSCRIBE);
                  case POLICY_CHECK -> wanted.test(Option.POLICY_CHECK_ORIGINALS);
                  case EXAMINATION -> wanted.test(Option.EXAMINE_CONTENTS);
                  case MEASUREMENT -> false;
                })
        .toList();
  }
}
