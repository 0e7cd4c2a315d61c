package org.serai.pipeline;

import java.util.List;
import java.util.Map;
import org.serai.container.set.FileSet;
import org.serai.intake.export.RepositoryExports;
import org.serai.job.FileJob;
import org.serai.job.TransferWork;
import org.serai.pipeline.loader.RouteLoader;
import org.serai.policy.Purpose;
import org.serai.transfer.Appraisal;
import org.serai.transfer.Entry;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Use;

/**
 * Tells when a file may get its copies while others are still being inspected: if nothing that the
 * routes do in between can bear on it.
 */
public record Overlap(RouteLoader loader) {
  private static final List<String> STAGES_BETWEEN =
      List.of("transfer", "inspect", "examine", "create-sip", "normalize");

  private static final Map<Option, String> NOTHING_BETWEEN =
      Map.of(
          Option.DELETE_PACKAGES,
          "no",
          Option.EXAMINE_CONTENTS,
          "no",
          Option.APPRAISE,
          "no",
          Option.SPECIFICATION,
          "",
          Option.ON_POLICY_FAILURE,
          "report",
          Option.CREATE_SIP,
          "yes",
          Option.IDENTIFY_INGEST,
          "existing");

  private static final List<Option> OF_COPIES =
      List.of(
          Option.NORMALIZE,
          Option.HIDDEN_CONTENT,
          Option.THUMBNAILS,
          Option.POLICY_CHECK_PRESERVATION,
          Option.POLICY_CHECK_ACCESS);

  boolean isPossibleIn(TransferWork job) {
    ProcessingConfig config = job.config();
    return job.reingest().isEmpty()
        && !job.settings().cluster().broker().isSet()
        && NOTHING_BETWEEN.entrySet().stream()
            .allMatch(wanted -> config.get(wanted.getKey()).equals(wanted.getValue()))
        && OF_COPIES.stream()
            .map(config::get)
            .noneMatch(choice -> choice.equals(Option.ASK) || choice.equals("reject"))
        && job.facts(job.uuid(), Appraisal.PENDING).isEmpty()
        && loader.runsAsShipped(STAGES_BETWEEN)
        && !RepositoryExports.mayBeIn(job);
  }

  /**
   * Whether an inspected file is a record by itself, which no other file's inspection can change.
   */
  static boolean standsAlone(FileJob inspected) {
    Entry file = inspected.entry();
    return file.use() == Use.ORIGINAL
        && file.isPresent()
        && file.parent() == null
        && file.nature() == null
        && inspected.changes().additions().isEmpty()
        && !file.formatId().equals(FileSet.PART_FORMAT)
        && inspected.rules().step(Purpose.EXTRACTION).isEmpty()
        && inspected.contents().entries().copies(file.uuid()).isEmpty();
  }
}
