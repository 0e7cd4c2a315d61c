package org.serai.intake.export;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.serai.finding.Finding;
import org.serai.intake.control.ExpectedDigest;
import org.serai.job.Batch;
import org.serai.job.TransferWork;
import org.serai.rights.Hold;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;

/** What the reader of an export can do to the files that it lists. */
record ExportedFiles(TransferWork job, Batch batch) {
  void found(RepositoryExports.Source source) {
    batch.flush();
    if (!job.facts(job.uuid(), RepositoryExports.FOUND).contains(source)) {
      batch.changes().state(job.uuid(), RepositoryExports.FOUND, source);
    }
  }

  /** A package that was deleted after its extraction is still at hand. */
  Stream<Entry> named(String name) {
    return job.entries().named(name).stream().filter(this::isAtHand);
  }

  boolean isAtHand(Entry entry) {
    return entry.use().isFile() && Files.exists(job.area().file(entry));
  }

  String digestOf(Entry file, String algorithm) throws IOException {
    return algorithm.equals(Digests.SHA256)
        ? file.content().sha256()
        : Digests.of(job.area().file(file), algorithm);
  }

  /**
   * @param mayBeStale a difference only warns
   */
  void verify(Entry file, Entry list, String algorithm, String digest, boolean mayBeStale)
      throws IOException {
    Optional<String> known = Digests.named(algorithm).filter(unused -> !digest.isBlank());
    if (known.isEmpty()) {
      batch.addFinding(
          Finding.warning(
              "checksum-unlisted",
              file.name(),
              Names.base(list.name())
                  + " gives it no digest of a known kind, so it could not be verified"));
      return;
    }
    ExpectedDigest expected =
        new ExpectedDigest(known.get(), digest.strip(), list.name(), 0, mayBeStale);
    expected.check(
        job.now(),
        file,
        digestOf(file, known.get()),
        batch.changes().state(file.uuid(), ExpectedDigest.FACT, expected));
  }

  void hold(Entry file, String system) {
    batch
        .changes()
        .state(file.uuid(), Hold.FACT, Hold.RESTRICTED_AT_SOURCE)
        .addFinding(
            Finding.warning(
                "restricted-at-source",
                file.name(),
                system
                    + " does not show it to the public, so it is held closed; serai rights clear lifts the hold"));
  }

  /** What the transfer's own metadata.csv says of a field stands alone. */
  void describe(Entry subject, List<Description.Field> fields) {
    Set<String> stated =
        job.facts(subject.uuid(), Description.FACT).stream()
            .flatMap(each -> each.fields().stream())
            .map(field -> field.header().toLowerCase(Locale.ROOT))
            .collect(toSet());
    List<Description.Field> added =
        fields.stream()
            .filter(
                field ->
                    !field.value().isBlank()
                        && (field.header().equals("dc.identifier")
                            || !stated.contains(field.header().toLowerCase(Locale.ROOT))))
            .distinct()
            .toList();
    if (!added.isEmpty()) {
      batch.changes().state(subject.uuid(), Description.FACT, new Description(added));
    }
  }

  /** Whether a client has said that the transfer is an export. */
  boolean isDeclared() {
    return job.has(RepositoryExports.DECLARED);
  }

  /** Without its list, an export's altered and restricted files would pass unnoticed. */
  void refuse(Entry list, String cause) {
    batch.addFinding(
        Finding.error(
            "export-not-read",
            list.name(),
            "it cannot be read, so no file can be verified against it: " + cause));
  }
}
