package org.serai.service;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.finding.NotFound;
import org.serai.journal.Audits;
import org.serai.journal.Deletions;
import org.serai.journal.Findings;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.reingest.NothingChanged;
import org.serai.reingest.VersionOutcome;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoreSurvey;
import org.serai.storage.location.StoredPackage;
import org.serai.storage.rebuild.JournalRebuilder;
import org.serai.storage.rebuild.JournalSync;
import org.serai.support.disk.Names;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Event;
import org.serai.transfer.Product;
import org.serai.transfer.Reingest;
import org.serai.transfer.Status;

/** Finds stored AIPs, and tells the life of each. */
public record Aips(
    Journal journal, Holdings holdings, JournalRebuilder rebuilder, JournalSync sync) {
  private static final Page RECENT = new Page(0, 20);

  /** One flat object in JSON, in this order. */
  public record Life(
      UUID uuid,
      String name,
      Status status,
      @JsonUnwrapped Storage storage,
      @JsonUnwrapped History history,
      @JsonUnwrapped Requests requests) {}

  /** Empty once the AIP is deleted. */
  public record Storage(
      @Nullable String address, List<AipVersion> versions, List<ReplicaState> replicas) {}

  /** The most recent, newest first. */
  public record History(List<Audits.Audit> audits, List<Event> events) {
    /** What the last audit found wrong in the primary replica. */
    public List<String> primaryFaults() {
      return audits.isEmpty() ? List.of() : audits.get(0).primaryFaults();
    }
  }

  /** The changes that have been asked for. */
  public record Requests(@Nullable Reingest reingest, Deletions.@Nullable Deletion deletion) {}

  public Life life(UUID uuid) {
    TransferState state = journal.transfers().get(uuid);
    Optional<Deletions.Deletion> deletion = journal.deletions().find(uuid);
    boolean held = journal.transfers().isHeld(uuid);
    if (!held && deletion.isEmpty()) {
      throw new NotFound("this transfer has no stored AIP");
    }
    List<AipVersion> versions = held ? journal.versions().of(uuid) : List.of();
    Optional<String> address =
        journal.of(uuid).products().address(Product.AIP).filter(unused -> held);
    return new Life(
        uuid,
        state.transfer().name(),
        state.status(),
        new Storage(
            address.orElse(null),
            versions,
            versions.isEmpty()
                ? List.of()
                : ReplicaState.of(holdings, uuid, versions.get(versions.size() - 1).number())),
        new History(
            address.map(each -> journal.audits().of(Names.base(each), RECENT)).orElse(List.of()),
            journal.versions().events(uuid, RECENT)),
        new Requests(journal.reingests().find(uuid).orElse(null), deletion.orElse(null)));
  }

  /** Why its last reingest made no version, or why its deletion is unfinished. */
  public List<Finding> remarks(UUID uuid) {
    Findings findings = journal.of(uuid).findings();
    List<Finding> found =
        Stream.of(VersionOutcome.REJECTED, NothingChanged.CODE, "deletion-unfinished")
            .flatMap(code -> StreamSupport.stream(findings.withCode(code).spliterator(), false))
            .toList();
    return found.isEmpty()
        ? found
        : Stream.concat(
                found.stream(),
                findings.list(RECENT).stream()
                    .filter(finding -> finding.severity() == Finding.Severity.ERROR))
            .toList();
  }

  /**
   * By its UUID or the start of it. One that is only in a store is entered in the journal first.
   */
  public UUID find(String typed) throws IOException {
    Optional<UUID> whole = PackageName.uuidIn(typed.strip());
    if (whole.isPresent() && journal.transfers().find(whole.get()).isEmpty()) {
      StoreSurvey survey = holdings.survey();
      for (List<StoredPackage> replicas : rebuilder.unlisted(survey)) {
        if (PackageName.of(replicas.get(0).name()).orElseThrow().uuid().equals(whole.get())) {
          rebuilder.enter(replicas, survey.dips());
        }
      }
    }
    UUID uuid = journal.transfers().get(typed).uuid();
    sync.catchUp(uuid);
    return uuid;
  }
}
