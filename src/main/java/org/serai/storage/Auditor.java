package org.serai.storage;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.serai.finding.InvalidInput;
import org.serai.home.Home;
import org.serai.journal.Audits;
import org.serai.mets.PointerFile;

/** Checks the fixity of stored AIPs, and keeps the results. */
public record Auditor(Audits audits, Home home, Clock clock) {
  /** Audits are kept by the AIP's name, so that they follow it when a home moves. */
  public Optional<Audits.Audit> last(StoredPackage aip) {
    return audits.last(aip.name());
  }

  /** Verifies an AIP and records the result. */
  public Audits.Audit audit(StoredPackage aip) throws IOException {
    BagCheck.Result result = BagCheck.of(aip);
    List<String> faults =
        result.faults().isEmpty() ? againstPointerFile(aip).stream().toList() : result.faults();
    Audits.Audit audit = new Audits.Audit(aip.name(), clock.instant(), result.files(), faults);
    audits.add(audit);
    return audit;
  }

  private Optional<String> againstPointerFile(StoredPackage aip) throws IOException {
    Optional<PackageName> name = PackageName.of(aip);
    if (name.isEmpty() || !aip.isArchive()) {
      return Optional.empty();
    }
    try {
      String actual = aip.archiveDigest().orElseThrow();
      return PointerFile.digest(home, name.get().uuid())
          .filter(expected -> !expected.equals(actual))
          .map(
              expected ->
                  "changed: the archive itself (its pointer file gives "
                      + expected
                      + ", found "
                      + actual
                      + ")");
    } catch (InvalidInput e) {
      return Optional.of("its pointer file cannot be read: " + e.getMessage());
    }
  }

  /** Whether it has gone longer than this without an audit. */
  public boolean isOverdue(StoredPackage aip, Duration interval) throws IOException {
    Optional<Audits.Audit> last = last(aip);
    Instant since =
        last.isPresent() ? last.get().time() : aip.exists() ? aip.modified() : Instant.EPOCH;
    return since.plus(interval).isBefore(clock.instant());
  }
}
