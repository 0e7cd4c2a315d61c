package org.serai.preserve;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.serai.appraisal.Appraiser;
import org.serai.finding.Rejection;
import org.serai.intake.MetadataPause;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferWork;
import org.serai.job.Waiting;
import org.serai.journal.Transfers;
import org.serai.policy.PolicyStore;
import org.serai.preserve.validate.SpecificationCheck;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.Option;
import org.serai.transfer.Pass;
import org.serai.transfer.Question;
import org.serai.transfer.Use;

/** The points at which a transfer waits for time to pass or for a person's verdict. */
@RouteBean("checkpoints")
public record Checkpoints(
    Transfers transfers,
    PolicyStore policies,
    Appraiser appraiser,
    SpecificationCheck specification) {
  private static final String RELEASE = "leave-quarantine";
  private static final FactType<Instant> QUARANTINE_ENDS =
      new FactType<>("quarantine-ends", Instant.class);

  @Step(
      value = "Waits for approval of the transfer, if the configuration asks.",
      before = "packager.arrange")
  public void approveTransfer(TransferWork job) {
    rejectOn(job, Option.APPROVE_TRANSFER);
  }

  @Step(value = "Waits until the quarantine ends.", before = "packager.arrange")
  public void quarantine(TransferWork job) {
    if (!job.wants(Option.QUARANTINE)) {
      return;
    }
    String verdict = job.config().values().getOrDefault(RELEASE, "");
    if (verdict.equals("reject")) {
      throw new Rejection("rejected-by-decision", null, "It was rejected while in quarantine.");
    }
    Instant end =
        job.facts(job.uuid())
            .last(QUARANTINE_ENDS)
            .orElseGet(
                () -> {
                  Instant time =
                      job.now()
                          .plusMillis(
                              Math.round(
                                  Double.parseDouble(job.choice(Option.QUARANTINE_DAYS))
                                      * Duration.ofDays(1).toMillis()))
                          .truncatedTo(ChronoUnit.MILLIS);
                  job.commit("quarantine", new Changes().state(job.uuid(), QUARANTINE_ENDS, time));
                  return time;
                });
    if (verdict.isEmpty() && job.now().isBefore(end)) {
      throw new Waiting(
          new Question(
              RELEASE,
              "In quarantine until " + end.truncatedTo(ChronoUnit.SECONDS) + ". Release it now?",
              List.of("release", "reject"),
              end,
              true));
    }
  }

  @Step(value = "Waits in the backlog, if the configuration asks.", before = "packager.arrange")
  public void createSip(TransferWork job) throws IOException {
    // Called here too, so that a site's own routes need no steps for them.
    appraiser.appraise(job);
    specification.check(job);
    if (rejectOn(job, Option.CREATE_SIP).equals("backlog")) {
      throw new Waiting(
          new Question(
              Option.CREATE_SIP.toString(),
              "In the backlog. Create the SIP and continue?",
              List.of("yes", "reject"),
              null,
              true));
    }
  }

  @Step(value = "Waits for the choice of copies, if the configuration asks.", anywhere = true)
  public void chooseNormalization(TransferWork job) {
    rejectOn(job, Option.NORMALIZE);
    // Asked here, so that a site's own routes need no step for it.
    job.choice(Option.HIDDEN_CONTENT);
  }

  /** A redo drops the copies, takes up the policy as it is now, and asks again how to normalize. */
  @Step("Waits for approval of the copies, if the configuration asks.")
  public void approveNormalization(TransferWork job) throws IOException {
    SpecificationCheck.actOnFailures(job);
    if (!rejectOn(job, Option.APPROVE_NORMALIZATION).equals("redo")) {
      return;
    }
    String tag = Pass.NORMALIZE.toString();
    long revision = policies.refresh().revision();
    for (Use use : List.of(Use.PRESERVATION, Use.ACCESS, Use.THUMBNAIL)) {
      for (Entry copy : job.entries().of(use)) {
        if (copy.source() == null) {
          Files.deleteIfExists(job.area().file(copy));
        }
      }
    }
    job.atomically(
        () -> {
          job.forget(tag);
          job.entries().rewind(Pass.NORMALIZE);
          transfers.reopenStage(job.uuid(), tag);
          transfers.setRevision(job.uuid(), revision);
          job.decide(Option.NORMALIZE.toString(), Option.ASK);
          job.decide(Option.APPROVE_NORMALIZATION.toString(), Option.ASK);
        });
    chooseNormalization(job);
  }

  @Step("Tells whether packages are to be extracted.")
  public boolean extractsPackages(TransferWork job) {
    return job.wants(Option.EXTRACT_PACKAGES);
  }

  @Step("Tells whether contents are to be examined.")
  public boolean examinesContents(TransferWork job) {
    boolean examines = job.wants(Option.EXAMINE_CONTENTS);
    if (examines) {
      // Asked here, so that a site's own routes need no step for it.
      job.choice(Option.ON_PERSONAL_DATA);
    }
    return examines;
  }

  @Step("Tells whether images are to be transcribed.")
  public boolean transcribes(TransferWork job) {
    return job.wants(Option.TRANSCRIBE);
  }

  @Step("Tells whether persistent identifiers are to be bound.")
  public boolean bindsPids(TransferWork job) {
    return job.wants(Option.BIND_PIDS);
  }

  /** All that storing needs is asked before the METS is written, so that it names who decided. */
  @Step(value = "Waits for every answer that storing needs.", anywhere = true)
  public void approveStorage(TransferWork job) throws IOException {
    appraiser.conclude(job);
    specification.conclude(job);
    if (job.wants(Option.STORE_AIP) && !job.choice(Option.COMPRESSION).equals("none")) {
      job.choice(Option.COMPRESSION_LEVEL);
    }
    rejectOn(job, Option.STORE_AIP);
    job.choice(Option.AIP_LOCATION);
    if (job.entries().count(Use.ACCESS) > 0 && job.wants(Option.STORE_DIP)) {
      job.choice(Option.DIP_LOCATION);
    }
    MetadataPause.requireAllRead(job, transfers);
  }

  private static String rejectOn(TransferWork job, Option option) {
    String choice = job.choice(option);
    if (choice.equals("no") || choice.equals("reject")) {
      throw new Rejection(
          "rejected-by-decision",
          null,
          "The answer to \"" + option.question() + "\" was " + choice + ".");
    }
    return choice;
  }
}
