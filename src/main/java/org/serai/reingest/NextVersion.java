package org.serai.reingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.serai.access.Ruling;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;
import org.serai.home.Home;
import org.serai.home.Scratch;
import org.serai.intake.MetadataPause;
import org.serai.job.Acceptance;
import org.serai.job.Batch;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.journal.TransferJournal;
import org.serai.mets.MetsImport;
import org.serai.storage.PresentVersion;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.StoredPackage;
import org.serai.storage.rebuild.PackageImport;
import org.serai.storage.rebuild.VerifiedBag;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Changes;
import org.serai.transfer.EarlierVersions;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.FactType;
import org.serai.transfer.Pass;
import org.serai.transfer.Product;
import org.serai.transfer.Reingest;
import org.serai.transfer.RemadeCopy;
import org.serai.transfer.Transfer;
import org.serai.transfer.Use;

/** Opens a stored AIP for its next version, and records why that was made. */
@RouteBean("nextVersion")
public record NextVersion(Journal journal, Holdings holdings, PresentVersion present) {
  private static final String EARLIER = "earlier";

  /** The version whose DIP got supplied copies back from a replica, which is a change too. */
  private static final FactType<Integer> SUPPLIED_RESTORED =
      new FactType<>("supplied-restored", Integer.class);

  /** The tag of what a reingest has done to the copies. */
  static String tag(TransferWork job) {
    return "copies-" + job.reingest().orElseThrow().version();
  }

  /**
   * Starts from the stored package and the record as it was, so it can follow a try that was cut
   * short.
   */
  @Step("Opens a stored AIP for a reingest.")
  public void open(TransferWork job) throws IOException {
    Reingest request = job.reingest().orElseThrow();
    TransferJournal record = journal.of(job.uuid());
    present.recordDigests(job.uuid());
    // A delivery or a review that is under way reads the record that is about to change.
    try (Locks.Held unused =
        holdings.locations().home().locks().lock(Home.recordsLockName(job.uuid()))) {
      journal.reingests().startAfresh(job.uuid());
    }
    job.area().clear();
    readPackageIfUnread(job);
    Acceptance.complete(job);
    // A redo of the normalization takes back all that has this tag.
    record.retag(Pass.NORMALIZE.toString(), EARLIER);
    record.dropFacts(NewMetadata.CHANGE);
    EarlierVersions.ALL.forEach(record::dropFacts);
    record
        .findings()
        .dropIf(
            finding ->
                Set.of(
                        "metadata-dropped",
                        "metadata-reused",
                        "copy-kept",
                        "dip-gone",
                        "access-copy-lost",
                        Ruling.UNSTORED,
                        NewMetadata.REPLACED_UNSTORED)
                    .contains(finding.code()));
    MetadataPause.forgetPause(record);
    job.entries().setPassed(Pass.ALL, false);
    accountForDip(job, request);
    present.fetch(job, request.remake() != Reingest.Remake.NONE);
    for (Path file : Trees.children(PresentVersion.records(job, request.version() - 1))) {
      if (TrueNames.of(file).startsWith("METS.")) {
        try (InputStream mets = Files.newInputStream(file)) {
          MetsImport.history(mets, record);
        }
      }
    }
    record.retypeFacts(Event.SINCE_STORING, Event.FACT);
  }

  /** An earlier release entered only the list of files from a store. */
  public void readPackageIfUnread(TransferWork job) throws IOException {
    TransferJournal record = journal.of(job.uuid());
    if (job.transfer().origin() == Transfer.Origin.STORE
        && record.last(job.uuid(), PackageImport.DONE).isEmpty()) {
      PackageImport reading = new PackageImport(record);
      StoredAip aip = holdings.aip(job.uuid());
      try (Scratch scratch = Scratch.bare(holdings.locations().home())) {
        reading.run(
            VerifiedBag.of(
                List.of(aip.replica(aip.primary(), aip.current())),
                aip.current().digests().manifest(),
                scratch));
      }
      for (StoredPackage dip :
          holdings.of(job.uuid(), Product.DIP).filter(StoredPackage::exists).stream().toList()) {
        reading.addDip(dip);
      }
    }
  }

  /**
   * A DIP may have been taken to where it is served. What it has lost is known before anything is
   * stored.
   */
  private void accountForDip(TransferWork job, Reingest request) throws IOException {
    Optional<StoredPackage> recorded = holdings.of(job.uuid(), Product.DIP);
    boolean isThere = recorded.filter(StoredPackage::exists).isPresent();
    if (recorded.isPresent() && !isThere) {
      if (request.remake() != Reingest.Remake.NONE) {
        holdings.requireDiskOf(recorded.get());
      }
      job.addFinding(
          EARLIER,
          Finding.warning(
              "dip-gone",
              null,
              "The DIP is no longer at "
                  + recorded.get().address()
                  + ". Wherever it is now, its METS has the earlier rights and descriptions."));
    }
    if (!isThere && request.remake() == Reingest.Remake.NONE) {
      return;
    }
    present.eachLostAccessCopy(
        job,
        copy -> {
          if (isThere && copy.source() != null) {
            throw new Rejection(
                "access-copy-lost",
                copy.name(),
                "this supplied access copy is changed or missing in "
                    + recorded.orElseThrow().address()
                    + "; put it back, or move that DIP away");
          }
          if (isThere || copy.source() != null) {
            job.addFinding(
                EARLIER,
                Finding.warning(
                    "access-copy-lost",
                    copy.name(),
                    "it is no longer in the DIP as it was stored"));
          }
          job.entries().drop(copy.uuid());
        });
    if (Files.exists(job.area().dip())) {
      job.commit(EARLIER, new Changes().state(job.uuid(), SUPPLIED_RESTORED, request.version()));
    }
  }

  /** Gives each original the event that says who, why and what. */
  @Step(
      "Records who made the new version, why, and what changed. If nothing has, it ends the reingest.")
  public void describe(TransferWork job) throws IOException {
    Reingest request = job.reingest().orElseThrow();
    String tag = "version-" + request.version();
    job.forget(tag);
    NothingChanged.check(job, journal.reingests());
    String summary = summary(job, request);
    String detail =
        Event.BY_SERAI
            + "; aip-version=\""
            + request.version()
            + "\"; policy-revision=\""
            + job.policyRevision()
            + "\"";
    try (Batch batch = job.batch(tag)) {
      batch.changes().state(job.uuid(), Reingest.SUMMARY, summary);
      for (Entry original : job.entries().of(Use.ORIGINAL)) {
        batch
            .changes()
            .event(original, Event.at(job.now(), "reingestion", detail, "success", summary));
      }
    }
    keepOnlyWhatIsNotCarriedOver(PresentVersion.records(job, request.version() - 1));
  }

  private String summary(TransferWork job, Reingest request) {
    List<String> changes = new ArrayList<>(job.facts(job.uuid(), NewMetadata.CHANGE));
    if (request.remake() != Reingest.Remake.NONE) {
      Map<RemadeCopy, Long> made = journal.of(job.uuid()).tally(RemadeCopy.FACT, List.of(tag(job)));
      Function<Use, Long> count =
          use -> made.getOrDefault(new RemadeCopy(use, job.policyRevision()), 0L);
      changes.add(
          "identified again; new copies: "
              + count.apply(Use.PRESERVATION)
              + " for preservation, "
              + count.apply(Use.ACCESS)
              + " for access");
    }
    return "Reason: "
        + (request.reason().isBlank()
            ? "none given"
            : request.reason().strip().replaceFirst("\\.$", ""))
        + ". Changes: "
        + (changes.isEmpty() ? "none" : String.join("; ", changes))
        + ".";
  }

  /**
   * Of Serai's own version that is its report. Another program's METS may say more than Serai can.
   */
  private static void keepOnlyWhatIsNotCarriedOver(Path records) throws IOException {
    Path info = records.resolve("bag/bag-info.txt");
    if (Files.exists(info)
        && Files.readString(info, ISO_8859_1).startsWith("Bag-Software-Agent: Serai ")) {
      for (Path file : Trees.children(records)) {
        if (!file.endsWith("report.txt") && !file.endsWith("bag")) {
          Trees.delete(file);
        }
      }
      Trees.delete(Trees.parent(info));
    }
  }
}
