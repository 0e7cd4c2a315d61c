package org.serai.reingest;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.access.StandingMigration;
import org.serai.aip.Packager;
import org.serai.finding.Conflict;
import org.serai.finding.Finding;
import org.serai.job.Report;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.storage.PresentVersion;
import org.serai.support.disk.Trees;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Changes;
import org.serai.transfer.Decision;
import org.serai.transfer.Option;
import org.serai.transfer.Reingest;
import org.serai.transfer.Status;
import org.serai.transfer.VersionDigests;

/** What the end of a run means for the versions of an AIP. */
public record VersionOutcome(Journal journal, TransferJobs jobs, PresentVersion present) {
  /** The tag of the reasons why the last reingest made no version. */
  public static final String REJECTED = "reingest-rejected";

  /** Part of the transaction that marks a transfer as stored. */
  public void stored(TransferWork job) {
    int current = journal.versions().current(job.uuid()).map(AipVersion::number).orElse(0);
    if (job.reingest().isEmpty() && current == 0) {
      // An earlier release stored the AIP, and this one has only finished the run.
      VersionDigests digests =
          new VersionDigests(
              job.facts(job.uuid()).last(Packager.MANIFEST_DIGEST).orElse(""), "", "");
      journal
          .versions()
          .save(
              job.uuid(),
              new AipVersion(
                  1, job.now(), job.policyRevision(), job.transfer().submitter(), "", digests));
    }
    job.reingest()
        .ifPresent(
            request -> {
              Changes lasting = new Changes();
              Choices.LASTING.stream()
                  .filter(option -> request.choices().containsKey(option.toString()))
                  .forEach(
                      option ->
                          lasting.state(
                              job.uuid(),
                              Decision.FACT,
                              new Decision(
                                  option.toString(), job.config().get(option), "", job.now())));
              if (job.wants(Option.STORE_DIP)) {
                lasting.state(
                    job.uuid(),
                    Decision.FACT,
                    new Decision(Option.STORE_DIP.toString(), "yes", "", job.now()));
              }
              job.commit(TransferWork.KEPT, lasting);
              job.dropFacts(StandingMigration.REVISED);
              journal.reingests().finish(job.uuid());
            });
  }

  /** Whether a reingest is under way whose version is not in the store. */
  public boolean lacksVersion(TransferWork job) {
    return job.reingest()
        .filter(
            request ->
                journal.versions().current(job.uuid()).orElseThrow().number() < request.version())
        .isPresent();
  }

  /** Makes the next run begin again from the stored version, unless the new one has its place. */
  public void startOver(TransferWork job) throws IOException {
    if (present.discardNext(job.uuid(), job.reingest().orElseThrow().version())) {
      journal.reingests().startAfresh(job.uuid());
    }
  }

  /**
   * Ends a reingest with the AIP and its record as they were. The caller holds the transfer's lock.
   *
   * @throws Conflict if its version has taken its place
   */
  public void takeBack(UUID uuid, List<Finding> reasons) throws IOException {
    end(
        uuid,
        Stream.concat(
                reasons.stream(),
                Stream.of(
                    Finding.warning(
                        REJECTED, null, "The last reingest made no version. " + stands(uuid))))
            .toList());
  }

  /** The same for one that has nothing to store. */
  public void endUnchanged(UUID uuid) throws IOException {
    end(
        uuid,
        List.of(
            Finding.info(
                NothingChanged.CODE,
                null,
                "The last reingest changed nothing, and so made no version. " + stands(uuid))));
  }

  private String stands(UUID uuid) {
    return "Version "
        + (journal.reingests().find(uuid).orElseThrow().version() - 1)
        + " stands as it was.";
  }

  private void end(UUID uuid, List<Finding> reasons) throws IOException {
    Reingest request = journal.reingests().find(uuid).orElseThrow();
    if (!present.discardNext(uuid, request.version())) {
      throw new Conflict(
          "version "
              + request.version()
              + " of "
              + uuid
              + " is stored, but its reingest is unfinished; run serai retry "
              + uuid);
    }
    Changes findings = new Changes();
    reasons.forEach(findings::addFinding);

    journal.atomically(
        () -> {
          journal.reingests().takeBack(uuid);
          journal.rightsCalendar().makeDue(uuid);
          journal.of(uuid).forget(TransferWork.FAILURE);
          journal.of(uuid).facts(uuid, Decision.FACT).stream()
              .filter(decision -> decision.time().isAfter(request.time()))
              .forEach(decision -> journal.of(uuid).dropFact(uuid, Decision.FACT.of(decision)));
          journal.of(uuid).commit(REJECTED, findings);
          journal
              .versions()
              .current(uuid)
              .filter(version -> version.revision() > 0)
              .ifPresent(version -> journal.transfers().setRevision(uuid, version.revision()));
          journal.transfers().setStatus(uuid, Status.STORED, null);
        });
    TransferWork job = jobs.load(uuid);
    Trees.delete(job.area().root());
    Report.save(jobs.home(), job, Status.STORED);
    job.flush();
  }
}
