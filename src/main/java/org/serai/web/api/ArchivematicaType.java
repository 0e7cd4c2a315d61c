package org.serai.web.api;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.serai.finding.Finding;
import org.serai.intake.export.RepositoryExports;
import org.serai.job.TransferWork;
import org.serai.journal.TransferJournal;
import org.serai.transfer.Changes;
import org.serai.transfer.Option;

/** The type that a client gives a transfer. Serai goes by the content, and says if they differ. */
record ArchivematicaType(String typed) {
  private static final Set<String> RECOGNISED =
      Set.of("", "standard", "zipfile", "unzipped bag", "zipped bag", "maildir", "disk image");

  private Optional<RepositoryExports.Source> export() {
    return Stream.of(RepositoryExports.Source.values())
        .filter(each -> each.name().equalsIgnoreCase(typed.strip()))
        .findFirst();
  }

  /** An export's files lie in packages, and cannot be verified there. */
  Map<String, String> with(Map<String, String> overrides) {
    Map<String, String> all = new HashMap<>(overrides);
    export().ifPresent(unused -> all.put(Option.EXTRACT_PACKAGES.toString(), "yes"));
    return all;
  }

  void note(TransferJournal record) {
    Changes changes = new Changes();
    export()
        .ifPresent(source -> changes.state(record.transfer(), RepositoryExports.DECLARED, source));
    if (export().isEmpty() && !RECOGNISED.contains(typed.strip().toLowerCase(Locale.ROOT))) {
      changes.addFinding(
          Finding.warning(
              "type-unknown",
              null,
              "Serai has no transfer type \""
                  + typed
                  + "\", so it was taken as a standard transfer."));
    }
    record.commit(TransferWork.KEPT, changes);
  }
}
