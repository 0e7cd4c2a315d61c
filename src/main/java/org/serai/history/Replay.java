package org.serai.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.journal.AipRows;
import org.serai.journal.Deletions;
import org.serai.journal.Deliveries;
import org.serai.journal.HistoryIndex;
import org.serai.journal.Journal;
import org.serai.journal.Replicas;
import org.serai.journal.RightsCalendar;
import org.serai.journal.TransferJournal;
import org.serai.rights.Hold;
import org.serai.rights.RightsChange;
import org.serai.rights.UnstoredRights;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Product;
import org.serai.transfer.RemadeCopy;
import org.serai.transfer.ToolRun;
import org.serai.transfer.Use;

/** Makes the journal say of one AIP what its history says. The caller makes it one transaction. */
public final class Replay {
  private final Journal journal;
  private final UUID aip;
  private final AipRows rows;
  private final Instant now;
  private final long presentRevision;
  private final Map<Long, Long> revisions = new HashMap<>();
  private final Map<String, String> callTags = new HashMap<>();
  private Instant lastStep = Instant.EPOCH;

  /**
   * @param presentRevision stands in for a policy that this journal does not have
   */
  public Replay(Journal journal, UUID aip, Instant now, long presentRevision) {
    this.journal = journal;
    this.aip = aip;
    this.rows = journal.rowsOf(aip);
    this.now = now;
    this.presentRevision = presentRevision;
  }

  /** The steps are verified and in order, and the first is a whole one. */
  public void run(List<Path> steps) throws IOException {
    HistoryIndex index = journal.history();
    for (Path step : steps) {
      try (Stream<String> lines = Files.lines(step)) {
        lines.forEach(this::draft);
      }
    }
    List<Changes.Statement> unsaved = restrictionsSinceLastStep();
    journal
        .of(aip)
        .products()
        .address(Product.AIP)
        .map(Names::base)
        .ifPresent(journal.audits()::dropAll);
    journal.hookCalls().openAbout(aip).forEach(journal.hookCalls()::drop);
    rows.clear(List.of(ToolRun.FACT.name()));
    index.dropItems(aip);
    Optional<AipRows.TransferRow> transfer = Optional.empty();
    // The facts of a file and the findings refer to these, in whichever step they came.
    for (String line : index.drafted(aip)) {
      Item item = Item.parse(line);
      transfer = item.is(ItemType.TRANSFER) ? item.as(ItemType.TRANSFER) : transfer;
      item.as(ItemType.VERSION).ifPresent(this::enter);
      item.as(ItemType.CALL).ifPresent(this::enter);
      item.as(ItemType.AUDIT).ifPresent(audit -> journal.audits().dropAll(audit.aip()));
      index.save(aip, item.known());
    }
    index.drafted(aip).forEach(line -> enter(Item.parse(line)));
    index.dropDraft(aip);
    AipVersion newest = journal.versions().current(aip).orElseThrow();
    rows.enter(
        transfer.orElseThrow(),
        newest.revision() > 0 ? newest.revision() : presentRevision,
        newest.stored());
    rows.dropStrays(ToolRun.FACT);
    Changes again = new Changes();
    unsaved.forEach(each -> again.state(each.subject(), each.fact()));
    journal.of(aip).commit(TransferJournal.KEPT, again);
  }

  private void draft(String line) {
    Item item = Item.parse(line);
    Optional<ItemType.Step> step = item.as(ItemType.STEP);
    if (step.isPresent()) {
      if (step.get().format() > ItemType.Step.FORMAT || !step.get().aip().equals(aip)) {
        throw new Fault(
            step.get().aip().equals(aip)
                ? "its history was written by a newer release of Serai; install that"
                : "its history is that of the AIP " + step.get().aip());
      }
      lastStep = step.get().time();
    } else if (item.isGone()) {
      journal.history().undraft(aip, item.name());
    } else {
      journal.history().draft(aip, item.name(), line);
    }
  }

  /**
   * A reingest may have been accepted while the store could not say that the journal was behind.
   */
  private List<Changes.Statement> restrictionsSinceLastStep() {
    List<Changes.Statement> unsaved = new ArrayList<>();
    TransferJournal record = journal.of(aip);
    for (Entry original :
        record.reingest().filter(request -> request.time().isAfter(lastStep)).isPresent()
            ? record.entries().of(Use.ORIGINAL)
            : List.<Entry>of()) {
      UnstoredRights.inForce(
              record.storedFacts(
                  original.uuid(), List.of(UnstoredRights.FACT, Hold.LIFTED), Hold.FACT))
          .forEach(
              rights ->
                  unsaved.add(
                      new Changes.Statement(original.uuid(), UnstoredRights.FACT.of(rights))));
    }
    return unsaved;
  }

  private void enter(ItemType.Version item) {
    AipVersion version = item.version();
    long revision = journal.revisions().withDigest(item.policy(), version.revision()).orElse(0L);
    revisions.put(version.revision(), revision);
    journal
        .versions()
        .save(
            aip,
            new AipVersion(
                version.number(),
                version.stored(),
                revision,
                version.by(),
                version.summary(),
                version.digests()));
  }

  private void enter(ItemType.Call call) {
    String occasion = call.message().id().toString();
    journal
        .hookCalls()
        .add(call.route(), occasion, call.endsWithTheAip() ? aip : null, call.message());
    journal
        .hookCalls()
        .open(call.route(), occasion)
        .ifPresent(added -> callTags.put(call.tag(), added.tag()));
  }

  private void enter(Item item) {
    item.as(ItemType.AIP).ifPresent(all -> all.facts().forEach(fact -> rows.enter(aip, fact)));
    item.as(ItemType.FILE)
        .ifPresent(
            file ->
                rows.enter(
                    new AipRows.FileRow(
                        file.entry(),
                        file.tag(),
                        file.facts().stream().map(this::renumbered).toList())));
    item.as(ItemType.FINDING)
        .ifPresent(
            row ->
                rows.enter(
                    new AipRows.FindingRow(
                        row.finding(), row.topics(), callTags.getOrDefault(row.tag(), row.tag()))));
    item.as(ItemType.RECORD).ifPresent(rows::enter);
    item.as(ItemType.EVENT).ifPresent(event -> journal.versions().addEvent(aip, event));
    item.as(ItemType.AUDIT).ifPresent(journal.audits()::add);
    item.as(ItemType.REPLICA)
        .ifPresent(
            each ->
                journal
                    .replicas()
                    .save(
                        new Replicas.Replica(
                            aip,
                            each.location(),
                            each.address(),
                            each.version(),
                            0,
                            Instant.EPOCH,
                            each.problem())));
    item.as(ItemType.ACCESS_CHANGE)
        .ifPresent(
            each ->
                journal
                    .rightsCalendar()
                    .add(
                        List.of(
                            new RightsCalendar.Item(
                                aip,
                                each.file(),
                                each.name(),
                                new RightsChange(
                                    each.change(), LocalDate.parse(each.day()), each.reason())))));
    item.as(ItemType.DELETION_REQUEST)
        .ifPresent(request -> journal.deletions().save(Deletions.State.REQUESTED, request));
    item.as(ItemType.ERASURE).ifPresent(erasure -> journal.erasures().save(aip, erasure));
    item.as(ItemType.DELIVERY)
        .ifPresent(
            delivery -> {
              journal.deliveries().schedule(aip, delivery.scope(), now);
              journal
                  .deliveries()
                  .save(new Deliveries.Delivery(aip, delivery.state(), 0, now, delivery.message()));
            });
  }

  private AipRows.TaggedFact renumbered(AipRows.TaggedFact fact) {
    return !fact.kind().equals(RemadeCopy.FACT.name())
        ? fact
        : fact.fact()
            .as(RemadeCopy.FACT)
            .map(made -> new RemadeCopy(made.use(), revisions.getOrDefault(made.revision(), 0L)))
            .map(
                made ->
                    new AipRows.TaggedFact(fact.kind(), Json.MAPPER.valueToTree(made), fact.tag()))
            .orElseThrow();
  }
}
