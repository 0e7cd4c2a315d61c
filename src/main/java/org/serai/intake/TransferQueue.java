package org.serai.intake;

import java.io.IOException;
import java.time.Clock;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.home.Act;
import org.serai.home.ActivityLog;
import org.serai.home.SettingsFile;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.policy.PolicyStore;
import org.serai.support.disk.TreeState;
import org.serai.support.text.Values;
import org.serai.transfer.Changes;
import org.serai.transfer.Question;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;

/** Enters new transfers in the journal. Running them is not its job. */
public record TransferQueue(
    Journal journal,
    PolicyStore policies,
    SettingsFile settings,
    ActivityLog activity,
    Clock clock) {
  public Transfer submit(UUID uuid, Submission submission, TreeState source) throws IOException {
    return submit(uuid, submission, source, null);
  }

  /** With a question, nothing of it is read until that is answered. */
  public Transfer submit(
      UUID uuid, Submission submission, TreeState source, @Nullable Question first)
      throws IOException {
    Transfer transfer = submission.toTransfer(uuid, clock.instant());
    PolicyStore.Current policy = policies.refresh();
    Changes changes = new Changes();
    if (!policy.mistakes().isEmpty()) {
      changes.addFinding(
          Finding.warning(
              "policy-broken",
              null,
              "The policy files have a mistake, so the last good revision ("
                  + policy.revision()
                  + ") was used: "
                  + policy.mistakes()));
    }
    try {
      settings.reload();
    } catch (InvalidInput broken) {
      changes.addFinding(
          Finding.warning(
              "settings-broken", null, "The last good settings were used: " + broken.getMessage()));
    }
    journal.atomically(
        () -> {
          journal.transfers().add(transfer, policy.revision(), source);
          journal.of(uuid).commit(TransferWork.KEPT, changes);
          if (first != null) {
            journal.transfers().setStatus(uuid, Status.WAITING, first);
          }
        });
    activity.add(
        transfer.submitter().isEmpty() && transfer.origin() == Transfer.Origin.COMMAND_LINE
            ? System.getProperty("user.name")
            : transfer.submitter(),
        Act.Action.TRANSFER,
        uuid,
        "handed in ("
            + Values.label(transfer.origin())
            + "), with the configuration "
            + transfer.configName());
    return transfer;
  }
}
