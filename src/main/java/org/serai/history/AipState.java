package org.serai.history;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.serai.job.TransferWork;
import org.serai.journal.AipRows;
import org.serai.journal.Audits;
import org.serai.journal.HookCalls;
import org.serai.journal.Journal;
import org.serai.journal.Replicas;
import org.serai.journal.RightsCalendar;
import org.serai.rights.RightsChange;
import org.serai.support.ReadAhead;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Characterization;
import org.serai.transfer.Decision;
import org.serai.transfer.EarlierVersions;
import org.serai.transfer.Event;
import org.serai.transfer.Reingest;
import org.serai.transfer.ToolRun;

/**
 * All that the journal knows of one stored AIP and its METS does not, as the items of a history.
 */
record AipState(Journal journal, UUID aip) {
  /** The METS has the first two. The others are bulky, or serve only the work in hand. */
  private static final List<String> LEFT_OUT =
      List.of(
          Event.FACT.name(),
          Characterization.FACT.name(),
          EarlierVersions.CREATED.name(),
          EarlierVersions.IDENTIFIED.name(),
          ToolRun.FACT.name(),
          "run",
          "records-stale",
          "aip-verified",
          "client-reingest",
          Reingest.UNTOLD.name());

  @FunctionalInterface
  interface Visitor {
    void visit(Item item) throws IOException;
  }

  /** What must not change while the items are read, or they would mix two versions. */
  record Phase(Optional<Reingest> reingest, boolean begun, int version) {}

  Phase phase() {
    return new Phase(
        journal.reingests().find(aip),
        journal.reingests().hasBegun(aip),
        journal.versions().of(aip).size());
  }

  /** The versions come before the files, whose facts name their policies. */
  void each(Visitor visitor) throws IOException {
    AipRows rows = journal.rowsOf(aip);
    Optional<Reingest> reingest = journal.reingests().find(aip);
    visitor.visit(ItemType.TRANSFER.of("", rows.transfer()));
    visitor.visit(
        ItemType.AIP.of(
            "",
            new ItemType.AipFacts(
                rows.facts(LEFT_OUT).stream()
                    .filter(
                        fact -> reingest.filter(request -> isDecisionOf(request, fact)).isEmpty())
                    .toList())));
    eachVersion(reingest.map(Reingest::version).orElse(Integer.MAX_VALUE), visitor);
    eachHappening(visitor);
    for (Map.Entry<AipRows.FileRow, Item> each :
        ReadAhead.of(
            rows.files(LEFT_OUT),
            row -> Map.entry(row, ItemType.FILE.of(row.entry().uuid(), row)))) {
      AipRows.FileRow file = each.getKey();
      visitor.visit(each.getValue());
      for (AipRows.TaggedFact fact : file.facts()) {
        for (Event event :
            fact.kind().equals(Event.SINCE_STORING.name())
                ? fact.fact().as(Event.SINCE_STORING).stream().toList()
                : List.<Event>of()) {
          visitor.visit(
              ItemType.FILE_EVENT.of(
                  event.uuid(),
                  new ItemType.FileEvent(file.entry().uuid(), file.entry().name(), event)));
        }
      }
    }
    long number = 0;
    for (AipRows.FindingRow finding : rows.findings()) {
      if (!finding.tag().equals(TransferWork.FAILURE)) {
        visitor.visit(ItemType.FINDING.of(++number, finding));
      }
    }
    for (AipRows.RecordRow record : rows.records()) {
      visitor.visit(ItemType.RECORD.of(record.sent().name(), record));
    }
    eachTask(visitor);
  }

  private static boolean isDecisionOf(Reingest request, AipRows.TaggedFact fact) {
    return fact.fact()
        .as(Decision.FACT)
        .filter(decision -> decision.time().isAfter(request.time()))
        .isPresent();
  }

  private void eachVersion(int firstUnfinished, Visitor visitor) throws IOException {
    for (AipVersion version : journal.versions().of(aip)) {
      if (version.number() < firstUnfinished) {
        visitor.visit(
            ItemType.VERSION.of(
                version.number(),
                new ItemType.Version(
                    version, journal.revisions().digestOf(version.revision()).orElse(""))));
      }
    }
    for (Replicas.Replica replica : journal.replicas().of(aip)) {
      if (replica.version() > 0) {
        visitor.visit(
            ItemType.REPLICA.of(
                replica.location(),
                new ItemType.Replica(
                    replica.location(), replica.address(), replica.version(), replica.problem())));
      }
    }
  }

  private void eachHappening(Visitor visitor) throws IOException {
    for (Event event : journal.versions().events(aip)) {
      visitor.visit(ItemType.EVENT.of(event.uuid(), event));
    }
    long number = 0;
    for (Audits.Audit audit : journal.of(aip).audits()) {
      visitor.visit(ItemType.AUDIT.of(++number, audit));
    }
    number = 0;
    for (RightsCalendar.Item item :
        journal.rightsCalendar().all(RightsCalendar.Filter.past().in(aip))) {
      RightsChange change = item.change();
      visitor.visit(
          ItemType.ACCESS_CHANGE.of(
              ++number,
              new ItemType.AccessChange(
                  item.file(),
                  item.name(),
                  change.kind(),
                  change.day().toString(),
                  change.reason())));
    }
  }

  /** What has been asked for, and how far it has come. Tries and their times are left out. */
  private void eachTask(Visitor visitor) throws IOException {
    List<Item> tasks = new ArrayList<>();
    journal
        .deliveries()
        .find(aip)
        .ifPresent(
            delivery ->
                tasks.add(
                    ItemType.DELIVERY.of(
                        "",
                        new ItemType.Delivery(
                            delivery.state(),
                            journal.deliveries().scope(aip),
                            delivery.message()))));
    journal
        .deletions()
        .find(aip)
        .ifPresent(request -> tasks.add(ItemType.DELETION_REQUEST.of("", request.tombstone())));
    journal.erasures().find(aip).ifPresent(erasure -> tasks.add(ItemType.ERASURE.of("", erasure)));
    for (Item task : tasks) {
      visitor.visit(task);
    }
    for (HookCalls.Call call : journal.hookCalls().openAbout(aip)) {
      visitor.visit(
          ItemType.CALL.of(
              call.route() + " " + call.message().id(),
              new ItemType.Call(
                  call.route(), call.transfer() != null, call.message(), call.tag())));
    }
  }
}
