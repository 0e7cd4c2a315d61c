package org.serai.reingest;

import java.util.List;
import java.util.stream.StreamSupport;
import org.serai.access.StandingMigration;
import org.serai.job.Rulings;
import org.serai.job.TransferWork;
import org.serai.job.WorkArea;
import org.serai.journal.Reingests;
import org.serai.rights.Hold;
import org.serai.support.disk.Names;
import org.serai.transfer.Characterization;
import org.serai.transfer.EarlierVersions;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Reingest;
import org.serai.transfer.ToolRun;
import org.serai.transfer.Use;

/** Ends a reingest whose version would say nothing new. */
public final class NothingChanged extends RuntimeException {
  public static final String CODE = "reingest-unchanged";

  /**
   * The record of the run itself, what a review beside it may write, and what counts only by its
   * effect.
   */
  private static final List<String> BESIDE_THE_POINT =
      List.of(
          Event.FACT.name(),
          Event.SINCE_STORING.name(),
          Characterization.FACT.name(),
          EarlierVersions.CREATED.name(),
          EarlierVersions.IDENTIFIED.name(),
          ToolRun.FACT.name(),
          NewMetadata.CHANGE.name(),
          Reingest.SUMMARY.name(),
          StandingMigration.REVISED.name(),
          Hold.LIFTED.name(),
          "inbox-read",
          "set-aside",
          "exposure",
          "publication-count",
          "twin-note");

  private NothingChanged() {
    super("nothing has changed", null, false, false);
  }

  /**
   * Throws unless a choice, a file or a statement differs from those of the stored version.
   * Archivematica's clients always get a version.
   */
  static void check(TransferWork job, Reingests reingests) {
    Reingest request = job.reingest().orElseThrow();
    boolean sameChoices =
        Choices.LASTING.stream()
            .allMatch(option -> job.config().get(option).equals(job.configOfIngest().get(option)));
    String folder = WorkArea.ADDED_METADATA + "/version-" + request.version() + "/";
    if (!request.asArchivematica()
        && sameChoices
        && !reingests.hasChanged(job.uuid(), BESIDE_THE_POINT)
        && !liftsAHold(job)
        && StreamSupport.stream(reingests.addedEntries(job.uuid()).spliterator(), false)
            .allMatch(added -> added.path().startsWith(folder) && isKept(job, added, folder))) {
      throw new NothingChanged();
    }
  }

  /** Whether the AIP's last file of that name has these bytes. */
  private static boolean isKept(TransferWork job, Entry added, String folder) {
    return StreamSupport.stream(job.entries().of(added.use()).spliterator(), false)
        .filter(
            earlier ->
                !earlier.path().startsWith(folder)
                    && Names.base(earlier.path()).equalsIgnoreCase(Names.base(added.path())))
        .reduce((first, last) -> last)
        .filter(earlier -> earlier.content().sha256().equals(added.content().sha256()))
        .isPresent();
  }

  /** New rights say that they lift a hold whether or not a file has it. */
  private static boolean liftsAHold(TransferWork job) {
    Rulings next = job.rulings().ofNextVersion();
    Rulings stored = next.ofStoredVersion();
    return StreamSupport.stream(job.entries().of(Use.ORIGINAL).spliterator(), false)
        .anyMatch(
            original ->
                !next.rightsOf(original).liftable().equals(stored.rightsOf(original).liftable()));
  }
}
