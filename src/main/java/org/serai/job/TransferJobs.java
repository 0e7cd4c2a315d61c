package org.serai.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.UUID;
import org.serai.access.Gate;
import org.serai.home.ActivityLog;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.home.SettingsFile;
import org.serai.journal.Journal;
import org.serai.journal.TransferState;
import org.serai.policy.PolicyStore;
import org.serai.policy.pronom.Signatures;
import org.serai.support.disk.Programs;
import org.serai.transfer.Transfer;

/** Makes the job of a transfer, with the settings and signatures of this moment. */
public record TransferJobs(
    Home home,
    Journal journal,
    SettingsFile settings,
    PolicyStore policies,
    Signatures signatures,
    Programs programs,
    Clock clock) {
  public HookQueue hooks() {
    return new HookQueue(journal, settings, clock);
  }

  public ActivityLog activity() {
    return new ActivityLog(home, clock);
  }

  /** With the policy revision that the transfer started with. */
  public TransferJob load(UUID uuid) throws IOException {
    TransferState state = journal.transfers().get(uuid);
    return new TransferJob(
        journal.of(uuid),
        state.transfer(),
        snapshot(state.revision()),
        WorkArea.of(home, state.transfer()),
        clock);
  }

  /** The same, for where a function can throw no checked exception. */
  public TransferJob loadUnchecked(UUID uuid) {
    try {
      return load(uuid);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** For a stored AIP, where nothing else of its job is needed. */
  public Rulings rulings(UUID aip) {
    return rulings(aip, gate());
  }

  /** As of today, with the settings of this moment. */
  public Gate gate() {
    Settings now = settings.current();
    return new Gate(now.publicationRules(), now.rights().openByItself(), LocalDate.now(clock));
  }

  public Rulings rulings(UUID aip, Gate gate) {
    return new Rulings(
        journal.of(aip),
        gate,
        Rulings.Occasion.REVIEW,
        Rulings.Version.STORED,
        LocalDate.ofInstant(journal.transfers().get(aip).transfer().created(), clock.getZone()));
  }

  /** A job that is no part of the home's journal, with the policy as it is now. */
  public TransferJob apart(Journal own, Transfer transfer, Path folder) throws IOException {
    return new TransferJob(
        own.of(transfer.uuid()),
        transfer,
        snapshot(policies.refresh().revision()),
        new WorkArea(folder, transfer.packageName()),
        clock);
  }

  /** With the policy as it is now. */
  public Prerequisites prerequisites() throws IOException {
    return prerequisites(policies.refresh().revision());
  }

  private Prerequisites prerequisites(long revision) throws IOException {
    return new Prerequisites(settings.current(), policies.revision(revision), programs, home);
  }

  private TransferJob.Snapshot snapshot(long revision) throws IOException {
    return new TransferJob.Snapshot(prerequisites(revision), revision, signatures.current());
  }
}
