package org.serai.intake.control;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.job.Batch;
import org.serai.job.TransferJob;
import org.serai.support.disk.Names;
import org.serai.support.text.SavedText;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;

/** One control file being read: its text, the paths it names, and the place for its problems. */
record ControlFile(TransferJob job, Batch batch, Entry entry, Path path) {

  String name() {
    return Names.base(entry.name());
  }

  String text() throws IOException {
    SavedText saved = SavedText.read(path);
    if (saved.guessed()) {
      batch.find(
          Finding.info(
              "encoding-guessed", entry.name(), "it is not Unicode, and was read as Windows-1252"));
    }
    return saved.text();
  }

  TypedPaths paths() {
    return new TypedPaths(job);
  }

  /** The entry that a row names. A miss is a warning, and the row stays in the stored file. */
  Optional<Entry> subject(String where, String typed, boolean objectsFirst) {
    try {
      Optional<Entry> found =
          SavedText.trim(typed).isEmpty() ? Optional.empty() : paths().find(typed, objectsFirst);
      if (found.isEmpty()) {
        warn("metadata-unmatched", where, paths().missing(typed));
      }
      return found;
    } catch (InvalidInput ambiguous) {
      refuse("metadata-invalid", where, Fault.describe(ambiguous));
      return Optional.empty();
    }
  }

  void refuse(String code, String where, String cause) {
    batch.find(Finding.error(code, entry.name(), message(where, cause)));
  }

  void warn(String code, String where, String cause) {
    batch.find(Finding.warning(code, entry.name(), message(where, cause)));
  }

  private String message(String where, String cause) {
    return (name() + " " + where).strip() + ": " + cause;
  }

  <T> void state(Entry subject, FactType<T> kind, T value) {
    batch.changes().state(subject.uuid(), kind, value);
  }
}
