package org.serai.archivesspace;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.job.Rulings;
import org.serai.job.TransferJob;
import org.serai.journal.Journal;
import org.serai.journal.RightsCalendar;
import org.serai.rights.Publication;
import org.serai.storage.Away;
import org.serai.storage.Holdings;
import org.serai.storage.RestrictedCopies;
import org.serai.storage.StoredPackage;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Trees;
import org.serai.transfer.Changes;
import org.serai.transfer.FactType;
import org.serai.transfer.Option;
import org.serai.transfer.Product;

/**
 * Writes the digital objects of a transfer as a batch-import file and as a spreadsheet, and puts
 * the DIP in step with them.
 */
public record RecordExport(Home home, Journal journal, Holdings holdings, Marshaller marshaller) {
  /** On a transfer whose records must be written again before they are delivered. */
  static final FactType<Stale> STALE = new FactType<>("records-stale", Stale.class);

  /** Turns one record into JSON. A route does it, so that a site can change each record. */
  @FunctionalInterface
  public interface Marshaller {
    String toJson(Record record);
  }

  /** The id tells a later wish from one that is being met. */
  record Stale(Rulings.Occasion occasion, UUID id) {}

  static void markStale(TransferJob job, Rulings.Occasion occasion) {
    job.commit(
        TransferJob.KEPT,
        new Changes().state(job.uuid(), STALE, new Stale(occasion, UUID.randomUUID())));
  }

  static boolean isStale(TransferJob job) {
    return !job.facts(job.uuid(), STALE).isEmpty();
  }

  public void write(TransferJob job) throws IOException {
    write(job, job.rulings());
  }

  /**
   * Writes them again if they are marked as stale. The caller holds the lock of the transfer's
   * records.
   */
  void refresh(TransferJob job) throws IOException {
    List<Stale> wishes = job.facts(job.uuid(), STALE);
    if (!wishes.isEmpty()) {
      job.reloadConfig();
      boolean requested =
          wishes.stream().anyMatch(wish -> wish.occasion() == Rulings.Occasion.REQUEST);
      write(job, job.rulings(requested ? Rulings.Occasion.REQUEST : Rulings.Occasion.REVIEW));
      wishes.forEach(wish -> journal.of(job.uuid()).dropFact(job.uuid(), STALE.of(wish)));
    }
  }

  private void write(TransferJob job, Rulings rulings) throws IOException {
    Path json = fileOf(job);
    Path sheet = json.resolveSibling(job.area().packageName() + ".xlsx");
    Ledger ledger = new Ledger(journal, job);
    boolean isFirst = rulings.occasion() == Rulings.Occasion.FIRST;
    if (isFirst) {
      job.forget(Publication.WRITTEN);
    } else {
      job.findings().forget(Publication.WRITTEN);
    }
    try {
      draft(ledger, rulings, draft(json), draft(sheet));
      Durable.publish(draft(sheet), sheet);
      Durable.publish(draft(json), json);
    } finally {
      Files.deleteIfExists(draft(json));
      Files.deleteIfExists(draft(sheet));
      Trees.delete(spool(job));
    }
    job.products().record(Product.ARCHIVESSPACE, json.toString());
    if (!isFirst) {
      ledger.expect();
    }
    arrangeDip(job, isFirst ? job.rulings(Rulings.Occasion.REQUEST) : rulings);
    markReviewed(job);
  }

  private void draft(Ledger ledger, Rulings rulings, Path json, Path sheet) throws IOException {
    TransferJob job = ledger.job();
    Settings.ArchivesSpace settings = job.settings().archivesSpace();
    String resource = job.choice(Option.ARCHIVESSPACE_RESOURCE);
    RecordFile records = new RecordFile(ledger, rulings, ParentChoice.of(job), marshaller);
    SheetAdvice advice = new SheetAdvice(settings, resource);
    try (RecordHistory history = new RecordHistory(job, journal.rightsCalendar(), rulings);
        Spreadsheet rows =
            new Spreadsheet(
                spool(job),
                resource,
                remark -> history.find(Finding.warning("spreadsheet-limit", null, remark)))) {
      records.write(
          json,
          each -> {
            rows.add(each.written().tree(), each.parent());
            advice.see(each.written().tree(), each.parent());
            history.written(each);
          });
      advice.findings(records.isGrouped()).forEach(history::find);
      rows.addReadMe(advice.remarks(records.isGrouped()).stream().map(Finding::message).toList());
      if (records.isGrouped() != settings.extras().groupsByParent()) {
        history.find(
            Finding.info(
                "archivesspace-grouping",
                null,
                "Its records stay grouped by "
                    + (records.isGrouped() ? "parent" : "file")
                    + ", as they were first written. archivesspace.grouping holds for new transfers."));
      }
      try (OutputStream workbook = new BufferedOutputStream(Files.newOutputStream(sheet))) {
        rows.write(workbook);
      }
    }
  }

  /** Writes the JSON file as a push would, to another place. */
  void preview(Ledger ledger, ParentChoice parents, Path file) throws IOException {
    new RecordFile(ledger, ledger.job().rulings(Rulings.Occasion.REQUEST), parents, marshaller)
        .write(file, each -> {});
  }

  void arrangeDip(TransferJob job, Rulings rulings) throws IOException {
    boolean withholds = job.settings().archivesSpace().extras().withholdsRestricted();
    try {
      Optional<StoredPackage> dip = holdings.of(job.uuid(), Product.DIP);
      if (dip.filter(StoredPackage::exists).isPresent()) {
        RestrictedCopies.arrange(job, rulings, dip.get());
      } else if (dip.isPresent() && withholds) {
        job.find(
            Publication.WRITTEN,
            Finding.warning(
                "dip-unguarded",
                null,
                "The DIP is not at "
                    + dip.get().address()
                    + ", so Serai cannot keep its restricted copies from being served."));
      }
    } catch (Away e) {
      // A store that is away must not hold up the records of a site that moves no copies.
      if (withholds) {
        throw e;
      }
    }
  }

  void markReviewed(TransferJob job) {
    journal
        .rightsCalendar()
        .reviewed(
            job.uuid(),
            new RightsCalendar.Review(job.today(), RecordHistory.basisOf(job.settings())));
  }

  Path fileOf(TransferJob job) {
    return home.archivesSpace().resolve(job.area().packageName() + ".json");
  }

  private Path spool(TransferJob job) {
    return home.archivesSpace().resolve("." + job.uuid() + ".rows");
  }

  private static Path draft(Path file) {
    return file.resolveSibling("." + file.getFileName());
  }
}
