package org.serai.appraisal;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.serai.job.TransferContents;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Trees;
import org.serai.support.text.Spool;
import org.serai.transfer.Entry;

/**
 * Keeps the work area in step with the journal across a kill. A moved file lies in both places
 * while the journal changes, and afterwards whatever path the journal does not list is removed.
 */
record PathChanges(TransferContents job) {
  /**
   * @param to empty for a file that is discarded
   */
  record Change(String from, String to) {}

  private Path list() {
    return job.area().root().resolve("appraised-paths");
  }

  /** Before the journal is committed. */
  void prepare(Path changes) throws IOException {
    Files.copy(changes, list(), StandardCopyOption.REPLACE_EXISTING);
    Durable.syncTree(list());
    for (Change change : new Spool<>(list(), Change.class)) {
      if (!change.to().isEmpty()) {
        Path from = job.area().file(change.from());
        Path to = Trees.prepare(job.area().file(change.to()));
        Files.deleteIfExists(to);
        try {
          Files.createLink(to, from);
        } catch (UnsupportedOperationException | FileSystemException noLinks) {
          Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
  }

  /** It can be repeated, whether or not the journal was committed. */
  void settle() throws IOException {
    if (!Files.exists(list())) {
      return;
    }
    for (Change change : new Spool<>(list(), Change.class)) {
      for (String path : List.of(change.from(), change.to())) {
        if (!path.isEmpty() && job.entries().storedAt(path).filter(Entry::isPresent).isEmpty()) {
          Files.deleteIfExists(job.area().file(path));
        }
      }
    }
    Files.delete(list());
  }
}
