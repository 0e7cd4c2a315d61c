package org.serai.archivesspace.export;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import org.serai.archivesspace.ParentChoice;
import org.serai.archivesspace.RecordJson;
import org.serai.archivesspace.server.TransferRecords;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.job.Acceptance;
import org.serai.job.RouteBean;
import org.serai.job.Rulings;
import org.serai.job.Step;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.review.DipAccess;
import org.serai.review.RightsHistory;
import org.serai.review.Twins;
import org.serai.rights.Publication;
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
@RouteBean("digitalObjects")
public record RecordExport(
    Home home, Journal journal, TransferJobs jobs, DipAccess dips, Marshaller marshaller) {
  /** On a transfer whose records must be written again before they are delivered. */
  static final FactType<Stale> STALE = new FactType<>("records-stale", Stale.class);

  /** Turns one record into JSON. A route does it, so that a site can change each record. */
  @FunctionalInterface
  public interface Marshaller {
    String toJson(Record record);
  }

  /** The id tells a later wish from one that is being met. */
  record Stale(Rulings.Occasion occasion, UUID id) {}

  public static void markStale(TransferWork job, Rulings.Occasion occasion) {
    job.commit(
        TransferWork.KEPT,
        new Changes().state(job.uuid(), STALE, new Stale(occasion, UUID.randomUUID())));
  }

  public static boolean isStale(TransferWork job) {
    return !job.facts(job.uuid(), STALE).isEmpty();
  }

  @Step("Writes the digital objects as JSON and as a spreadsheet.")
  public void write(TransferWork job) throws IOException {
    write(job, job.rulings());
  }

  /**
   * Writes them again if they are marked as stale. The caller holds the lock of the transfer's
   * records.
   */
  public void refresh(TransferWork job) throws IOException {
    List<Stale> wishes = job.facts(job.uuid(), STALE);
    if (!wishes.isEmpty()) {
      job.reloadConfig();
      boolean requested =
          wishes.stream().anyMatch(wish -> wish.occasion() == Rulings.Occasion.REQUEST);
      if (requested) {
        Acceptance.widen(job);
      }
      write(job, job.rulings(requested ? Rulings.Occasion.REQUEST : Rulings.Occasion.REVIEW));
      wishes.forEach(wish -> journal.of(job.uuid()).dropFact(job.uuid(), STALE.of(wish)));
    }
  }

  private void write(TransferWork job, Rulings rulings) throws IOException {
    Path json = fileOf(job);
    Path sheet = json.resolveSibling(job.area().packageName() + ".xlsx");
    TransferRecords transferRecords = new TransferRecords(journal, job);
    boolean isFirst = rulings.occasion() == Rulings.Occasion.FIRST;
    if (isFirst) {
      job.forget(Publication.WRITTEN);
    } else {
      job.findings().forget(Publication.WRITTEN);
    }
    try {
      draft(transferRecords, rulings, draft(json), draft(sheet));
      Durable.publish(draft(sheet), sheet);
      Durable.publish(draft(json), json);
    } finally {
      Files.deleteIfExists(draft(json));
      Files.deleteIfExists(draft(sheet));
    }
    job.products().record(Product.ARCHIVESSPACE, json.toString());
    if (!isFirst) {
      transferRecords.expect();
    }
    // By now they know which records a route has closed.
    Rulings asWritten = isFirst ? job.rulings() : rulings;
    dips.arrange(job, asWritten);
    new Twins(jobs).check(job.uuid(), asWritten);
    RightsHistory.markReviewed(journal.rightsCalendar(), job);
  }

  private void draft(TransferRecords transferRecords, Rulings rulings, Path json, Path sheet)
      throws IOException {
    TransferWork job = transferRecords.job();
    Settings.ArchivesSpace settings = job.settings().archivesSpace();
    String resource = job.choice(Option.ARCHIVESSPACE_RESOURCE);
    RecordFile records = new RecordFile(transferRecords, rulings, ParentChoice.of(job), marshaller);
    SpreadsheetWarnings advice = new SpreadsheetWarnings(settings, resource);
    try (RightsHistory history = new RightsHistory(job, jobs.hooks(), rulings);
        OutputStream workbook =
            new BufferedOutputStream(Files.newOutputStream(Trees.prepare(sheet)));
        Spreadsheet rows =
            new Spreadsheet(
                workbook,
                resource,
                remark -> history.addFinding(Finding.warning("spreadsheet-limit", null, remark)))) {
      records.write(
          json,
          each -> {
            rows.add(each.written().tree(), each.parent());
            advice.see(each.written().tree(), each.parent());
            each.findings().forEach(history::addFinding);
            ObjectNode record = each.written().tree();
            history.written(
                each.decided(),
                RecordJson.isPublished(record),
                record.path("restrictions").asBoolean());
          });
      advice.findings(records.isGrouped()).forEach(history::addFinding);
      rows.addReadMe(advice.remarks(records.isGrouped()).stream().map(Finding::message).toList());
      if (records.isGrouped() != settings.extras().groupsByParent()) {
        history.addFinding(
            Finding.info(
                "archivesspace-grouping",
                null,
                "Its records stay grouped by "
                    + (records.isGrouped() ? "parent" : "file")
                    + ", as they were first written. archivesspace.grouping holds for new transfers."));
      }
      rows.finish();
    }
  }

  /**
   * Closes some records in the JSON file as it is. The spreadsheet cannot be changed in place, and
   * is gone until both are written again.
   */
  public void close(TransferWork job, Predicate<UUID> files) throws IOException {
    Path json = fileOf(job);
    markStale(job, Rulings.Occasion.REVIEW);
    Files.deleteIfExists(json.resolveSibling(job.area().packageName() + ".xlsx"));
    if (Files.exists(json)) {
      try (MappingIterator<ObjectNode> all = RecordJson.in(json);
          SequenceWriter out = RecordJson.ASCII.writeValuesAsArray(draft(json).toFile())) {
        while (all.hasNextValue()) {
          ObjectNode record = all.nextValue();
          if (RecordJson.isObjectOrComponent(record) && files.test(RecordJson.uuid(record))) {
            RecordJson.unpublish(record);
            if (record.has("restrictions")) {
              record.put("restrictions", true);
            }
          }
          out.write(record);
        }
      }
      Durable.publish(draft(json), json);
    }
  }

  /** Writes the JSON file as a push would, to another place. */
  public void preview(TransferRecords transferRecords, ParentChoice parents, Path file)
      throws IOException {
    new RecordFile(
            transferRecords,
            transferRecords.job().rulings(Rulings.Occasion.REQUEST),
            parents,
            marshaller)
        .write(file, each -> {});
  }

  public Path fileOf(TransferWork job) {
    return home.archivesSpace().resolve(job.area().packageName() + ".json");
  }

  private static Path draft(Path file) {
    return file.resolveSibling("." + file.getFileName());
  }
}
