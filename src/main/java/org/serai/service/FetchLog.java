package org.serai.service;

import java.util.Optional;
import java.util.UUID;
import java.util.stream.StreamSupport;
import org.serai.home.Act;
import org.serai.job.Rulings;
import org.serai.job.TransferJobs;
import org.serai.journal.Entries;
import org.serai.storage.Fetcher;
import org.serai.storage.location.RestrictedCopies;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

/**
 * Notes in the activity log who is given a closed file. A download asks first, so that nothing is
 * sent unrecorded.
 */
public record FetchLog(TransferJobs jobs) {
  public void ofFile(UUID aip, Entry file, String by) {
    note(aip, file, by, file.use() == Use.THUMBNAIL ? Act.Action.PREVIEW : Act.Action.FETCH);
  }

  void ofPreview(UUID aip, Entry file, String by) {
    note(aip, file, by, Act.Action.PREVIEW);
  }

  /**
   * A file by its UUID, name or path. What the journal does not list, such as the METS, tells of
   * all files.
   */
  public void ofNamed(UUID aip, String typed, String by) {
    Entries entries = jobs.journal().of(aip).entries();
    Fetcher.entry(entries, typed)
        .or(() -> entries.storedAt(Entry.DIP + RestrictedCopies.servedPath(typed)))
        .ifPresentOrElse(
            file -> ofFile(aip, file, by),
            () -> ofPackage(aip, "a metadata file of the package", by));
  }

  /** For what holds, or describes, all files of a transfer. */
  public void ofPackage(UUID aip, String what, String by) {
    Rulings rulings = jobs.rulings(aip);
    long closed =
        StreamSupport.stream(jobs.journal().of(aip).entries().of(Use.ORIGINAL).spliterator(), false)
            .filter(original -> !rulings.isOpen(original))
            .count();
    if (closed > 0) {
      jobs.activity()
          .add(
              by,
              Act.Action.FETCH,
              aip,
              what + ", with " + closed + (closed == 1 ? " closed file" : " closed files"));
    }
  }

  /** A copy goes by its original. No rights cover a metadata file or a log, so those are closed. */
  private void note(UUID aip, Entry file, String by, Act.Action action) {
    Optional<Entry> original =
        file.use() == Use.ORIGINAL
            ? Optional.of(file)
            : Optional.ofNullable(file.parent()).flatMap(jobs.journal().of(aip).entries()::find);
    if (original.filter(jobs.rulings(aip)::isOpen).isEmpty()) {
      jobs.activity()
          .add(
              by,
              action,
              aip,
              original.orElse(file).uuid(),
              file.use() == Use.ORIGINAL ? "the original" : "the " + file.use().label() + " file");
    }
  }
}
