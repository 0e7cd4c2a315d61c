package org.serai.aip;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.serai.finding.Cause;
import org.serai.finding.Finding;
import org.serai.job.TransferWork;
import org.serai.journal.Findings;
import org.serai.transfer.CopyVerdict;
import org.serai.transfer.Event;
import org.serai.transfer.Use;
import org.serai.transfer.Verification;

/** Leaves one warning for one cause. The others stay, as information. */
final class Warnings {
  private static final String TAG = "warnings";

  /** What one fault in a file sets off in step after step, with the plainest first. */
  private static final List<String> OF_ONE_FAULT =
      List.of(
          "cut-short",
          "password-needed",
          "empty-file",
          "extraction-failed",
          "normalization-failed",
          "copy-partial",
          "validation-failed",
          "validation-not-run",
          "transcription-failed",
          "characterization-failed",
          "not-identified");

  /** How many files may each have a warning that says the same, before they share one. */
  private static final Map<String, Integer> MOST_ALIKE =
      Map.of(
          "empty-file",
          1,
          "not-identified",
          1,
          "copy-missing",
          1,
          "not-a-record",
          10,
          "cloud-placeholder",
          10,
          "password-needed",
          10);

  private static final int EXAMPLES = 3;

  private Warnings() {}

  static void settle(TransferWork job) {
    Findings findings = job.findings();
    job.atomically(
        () -> {
          for (String code : OF_ONE_FAULT) {
            for (Finding finding : findings.withCode(code)) {
              if (finding.severity() == Finding.Severity.WARNING
                  && finding.file() != null
                  && isNoNews(job, finding, finding.file())) {
                findings.lower(finding);
              }
            }
          }
          for (Cause cause : findings.causes()) {
            Finding first = cause.first();
            if (first.severity() != Finding.Severity.WARNING) {
              continue;
            }
            if (cause.count() > MOST_ALIKE.getOrDefault(first.code(), Integer.MAX_VALUE)) {
              String examples =
                  cause.examples(EXAMPLES).stream().map(Finding::file).collect(joining(", "));
              cause.findings().forEach(findings::lower);
              job.addFinding(
                  TAG,
                  Finding.warning(
                          first.code(),
                          null,
                          "For each of " + cause.count() + " files: " + first.message())
                      .because("Such as " + examples));
            }
          }
        });
  }

  private static boolean isNoNews(TransferWork job, Finding finding, String file) {
    Finding plainest =
        job.findings().about(file).stream()
            .filter(
                other ->
                    other.severity() == Finding.Severity.WARNING
                        && OF_ONE_FAULT.contains(other.code()))
            .min(Comparator.comparing(other -> OF_ONE_FAULT.indexOf(other.code())))
            .orElse(finding);
    return !plainest.equals(finding)
        || (finding.code().startsWith("validation-") && hasFaithfulCopy(job, file));
  }

  /** Two readers have then opened it, so nobody need see whether it opens. */
  private static boolean hasFaithfulCopy(TransferWork job, String file) {
    return job.entries().named(file).stream()
        .flatMap(original -> job.entries().copyOf(original.uuid(), Use.PRESERVATION).stream())
        .flatMap(copy -> job.facts(copy.uuid(), Event.FACT).stream())
        .flatMap(event -> Verification.ofKeptCopy(event, Use.PRESERVATION).stream())
        .anyMatch(proof -> proof.verdict().equals(Optional.of(CopyVerdict.FAITHFUL)));
  }
}
