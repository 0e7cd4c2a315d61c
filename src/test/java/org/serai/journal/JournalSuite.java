package org.serai.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.serai.finding.Conflict;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.rights.Hold;
import org.serai.rights.RightsChange;
import org.serai.support.disk.Digests;
import org.serai.support.disk.TreeState;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Changes;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.FilePass;
import org.serai.transfer.HookMessage;
import org.serai.transfer.Pass;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Product;
import org.serai.transfer.Question;
import org.serai.transfer.Reingest;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import org.serai.transfer.Use;
import org.serai.transfer.VersionDigests;

/** What the journal must do on either database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class JournalSuite {
  Home home;
  Journal journal;
  UUID transfer;

  abstract Settings.Login login();

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    home = Home.open(folder);
    journal = Journal.open(home, login(), Clock.systemUTC());
    transfer = UUID.randomUUID();
    journal
        .transfers()
        .add(
            new Transfer(
                transfer,
                "Montréal's 100%",
                "/in/" + transfer,
                Transfer.Origin.WATCH,
                "default",
                ProcessingConfig.DEFAULT,
                Map.of(),
                "",
                "",
                Instant.now()),
            1,
            new TreeState("print", 1, 5_000_000_000L, false));
  }

  @AfterEach
  void close() {
    journal.close();
  }

  Entry add(String path) {
    Entry entry =
        new Entry(
            UUID.randomUUID(),
            Use.ORIGINAL,
            path,
            path,
            path,
            null,
            null,
            new Entry.Content(5_000_000_000L, "digest", Instant.EPOCH),
            null,
            false);
    journal.of(transfer).commit("test", new Changes().add(entry, Pass.COPY));
    return entry;
  }

  @Test
  void aHookIsCalledOnceForAnOccasionUntilItSucceeds() {
    HookCalls calls = journal.hookCalls();
    String route = "route " + transfer;
    HookMessage message =
        new HookMessage(transfer, "error", Instant.EPOCH, null, "name", "cause", "", "");
    calls.add(route, "once", null, message);
    calls.add(route, "once", transfer, message);
    assertThat(calls.due(route, Instant.EPOCH))
        .map(HookCalls.Call::message)
        .containsExactly(message);
    calls.postpone(calls.open(route, "once").orElseThrow(), Instant.ofEpochSecond(10), "away");
    assertThat(calls.routesDue(Instant.EPOCH)).doesNotContain(route);
    calls.makeAllDue(Instant.EPOCH);
    calls.finish(calls.due(route, Instant.EPOCH).get(0));
    calls.add(route, "once", null, message);
    assertThat(calls.open(route, "once")).isEmpty();
  }

  @Test
  void aPassOfASitesOwnIsRecordedOnceAndLeavesTheOthersPending() {
    FilePass own = FilePass.named("numbers");
    Entry entry = add("objects/a");
    TransferJournal record = journal.of(transfer);
    assertThat(record.entries().pending(own)).containsExactly(entry);
    assertThat(record.commit(List.of(entry), own, new Changes())).isTrue();
    assertThat(record.commit(List.of(entry), own, new Changes())).isFalse();
    assertThat(record.entries().pending(own)).isEmpty();
    assertThat(record.entries().pending(Pass.INSPECT)).containsExactly(entry);
  }

  @Test
  void aCancelledTransferIsDueUntilItEndsAndAStoredOneListsItsPackages() {
    journal.transfers().setStatus(transfer, Status.ERROR, null);
    journal.transfers().setCancelledBy(transfer, "");
    assertThat(journal.transfers().due(Instant.EPOCH)).map(TransferState::uuid).contains(transfer);
    add("objects/a");
    journal.of(transfer).products().record(Product.DIP, "/dips/a");
    journal.transfers().finishStage(transfer, "store", Instant.EPOCH);
    journal.transfers().setStatus(transfer, Status.STORED, null);

    assertThat(journal.transfers().cancelling()).doesNotContainKey(transfer);
    assertThat(journal.transfers().stageRuns(transfer))
        .map(Transfers.StageRun::name)
        .containsExactly("store");
    Packages packages = journal.packages();
    assertThat(packages.list("DIP", "", Page.ALL))
        .hasSize((int) packages.count("DIP", ""))
        .contains(packages.find(Product.dipUuid(transfer)).orElseThrow());
    assertThat(packages.size(packages.find(transfer).orElseThrow())).isEqualTo(5_000_000_000L);
  }

  @Test
  void whatIsCommittedIsThereForAnotherConnection() throws IOException {
    Entry entry = add("objects/😀 'a'.txt");
    journal
        .of(transfer)
        .commit("test", new Changes().addFinding(Finding.warning("odd", null, "a\0b")));
    journal.flush();
    try (Journal other = Journal.open(home, login(), Clock.systemUTC())) {
      assertThat(other.of(transfer).entries().find(entry.uuid())).contains(entry);
      assertThat(other.of(transfer).findings().all()).map(Finding::message).containsExactly("a b");
      assertThat(other.transfers().get(transfer.toString().substring(0, 13)).bytes())
          .isEqualTo(5_000_000_000L);
      assertThat(other.of(transfer).entries().formats())
          .containsExactly(new FormatCount("", 1, 5_000_000_000L));
    }
  }

  @Test
  void aFilesPassIsRecordedOnceWhenSeveralRaceForIt() throws Exception {
    Entry entry = add("objects/a");
    String rule = "rule " + transfer;
    try (Journal other = Journal.open(home, login(), Clock.systemUTC())) {
      assertThat(
              IntStream.range(0, 8)
                  .parallel()
                  .filter(
                      i -> {
                        Changes changes =
                            new Changes().event(entry, Event.digest(Instant.EPOCH, "digest"));
                        changes.count(rule, true);
                        return (i % 2 == 0 ? journal : other)
                            .of(transfer)
                            .commit(List.of(entry), Pass.INSPECT, changes);
                      }))
          .hasSize(1);
    }
    assertThat(journal.of(transfer).facts(entry.uuid(), Event.FACT)).hasSize(1);
    assertThat(journal.revisions().tally(rule)).isEqualTo(new Revisions.Tally(1, 1));
    assertThat(journal.of(transfer).entries().attempt(entry.uuid(), Pass.INSPECT)).isZero();
    assertThat(journal.of(transfer).entries().attempt(entry.uuid(), Pass.NORMALIZE)).isEqualTo(1);
  }

  @Test
  void aFailedTransactionLeavesNothing() {
    assertThatThrownBy(
            () ->
                journal.atomically(
                    () -> {
                      add("objects/a");
                      throw new Conflict("no");
                    }))
        .isInstanceOf(Conflict.class);
    assertThat(journal.of(transfer).entries().all()).isEmpty();
  }

  @Test
  void aLongTreeComesDepthFirst() {
    List<String> paths =
        new ArrayList<>(
            List.of("objects/B", "objects/a", "objects/a/z", "objects/a-b", "objects/a.txt"));
    IntStream.range(1000, 2100).forEach(i -> paths.add("objects/é" + i));
    journal.atomically(
        () -> IntStream.range(0, paths.size()).forEach(i -> add(paths.get(paths.size() - 1 - i))));
    assertThat(journal.of(transfer).entries().tree()).map(Entry::path).isEqualTo(paths);
    assertThat(journal.of(transfer).entries().pending(Pass.INSPECT)).hasSameSizeAs(paths);
  }

  @Test
  void searchesTakeWordsLiterallyAndInAnyCase() {
    Stream.of("objects/É_1", "objects/éx1").forEach(this::add);
    journal.transfers().setStatus(transfer, Status.STORED, null);
    assertThat(journal.of(transfer).entries().search("é_", "", Page.ALL))
        .map(Entry::path)
        .containsExactly("objects/É_1");
    assertThat(journal.transfers().holdings("MONTRÉAL'S 100%", Page.ALL))
        .map(TransferState::uuid)
        .contains(transfer);
    assertThat(journal.transfers().holdings("%100", Page.ALL)).isEmpty();
  }

  @Test
  void aWaitingTransferIsDueOnlyWhenItsTimeHasCome() {
    Instant until = Instant.now().plus(Duration.ofDays(1));
    journal
        .transfers()
        .setStatus(
            transfer,
            Status.WAITING,
            new Question("quarantine", "Release?", List.of("release"), until, true));
    assertThat(journal.transfers().due(Instant.now()))
        .map(TransferState::uuid)
        .doesNotContain(transfer);
    assertThat(journal.transfers().due(until)).map(TransferState::uuid).contains(transfer);
  }

  @Test
  void revisionsDeliveriesAndAuditsAreKept() {
    long first = journal.revisions().add("policy " + transfer, "admin");
    assertThat(journal.revisions().add("policy " + transfer, "")).isEqualTo(first);
    assertThat(journal.revisions().add("other", "")).isGreaterThan(first);
    Stream.of(Deliveries.State.PENDING, Deliveries.State.DELIVERED)
        .forEach(
            state ->
                journal
                    .deliveries()
                    .save(new Deliveries.Delivery(transfer, state, 1, Instant.EPOCH, "")));
    assertThat(journal.deliveries().find(transfer).orElseThrow().state())
        .isEqualTo(Deliveries.State.DELIVERED);
    journal.audits().add(new Audits.Audit("aip", Instant.now(), 1, List.of("changed")));
    assertThat(journal.audits().failing()).isEqualTo(1);
    journal.audits().add(new Audits.Audit("aip", Instant.now(), 1, List.of()));
    assertThat(journal.audits().failing()).isZero();
  }

  @Test
  void aJournalFromANewerReleaseIsRefused() {
    journal.database().update("UPDATE flyway_schema_history SET version = '9' || version");
    try {
      assertThatThrownBy(() -> Journal.open(home, login(), Clock.systemUTC()))
          .hasMessageContainingAll("newer release", "Nothing was changed");
    } finally {
      journal.database().update("UPDATE flyway_schema_history SET version = substr(version, 2)");
    }
  }

  private Entry addStored(UUID aip, String name, String digest) {
    Entry entry =
        new Entry(
            UUID.randomUUID(),
            Use.ORIGINAL,
            name,
            name,
            name,
            null,
            null,
            new Entry.Content(7, digest, Instant.EPOCH),
            null,
            false);
    journal.of(aip).commit("test", new Changes().add(entry, Pass.ALL));
    journal.transfers().setStatus(aip, Status.STORED, null);
    journal
        .versions()
        .save(aip, new AipVersion(1, Instant.EPOCH, 1, "", "", VersionDigests.UNKNOWN));
    return entry;
  }

  @Test
  void aReingestThatIsTakenBackLeavesTheRecordAsItWas() {
    TransferJournal record = journal.of(transfer);
    Entry entry = addStored(transfer, "objects/a", "digest");
    record.commit(
        "test",
        new Changes()
            .state(entry.uuid(), Description.LABEL, "before")
            .addFinding(Finding.info("old", null, "old")));
    journal
        .reingests()
        .add(
            transfer,
            new Reingest(
                2,
                "",
                "",
                Instant.EPOCH,
                Reingest.Metadata.ALL,
                "",
                Reingest.Remake.NONE,
                "",
                Map.of()));
    journal.transfers().setStatus(transfer, Status.PROCESSING, null);
    journal.reingests().startAfresh(transfer);
    record.entries().finishAllWithout(Description.FACT);
    record.forget("test");
    add("objects/b");
    assertThat(journal.transfers().held()).contains(transfer);

    journal.reingests().takeBack(transfer);

    assertThat(record.entries().all()).containsExactly(entry);
    assertThat(record.facts(entry.uuid(), Description.LABEL)).containsExactly("before");
    assertThat(record.findings().all()).map(Finding::code).containsExactly("old");
    assertThat(record.reingest()).isEmpty();
  }

  @Test
  void aReplicaIsMissingUntilItHasTheNewestVersion() {
    addStored(transfer, "objects/a", "digest");
    Replicas replicas = journal.replicas();
    Instant now = Instant.ofEpochSecond(1000);
    replicas.save(replicas.get(transfer, "second", "/a").failed("away", now));
    assertThat(replicas.due("second", "/a", now.minusSeconds(1))).doesNotContain(transfer);
    assertThat(replicas.due("second", "/a", now)).contains(transfer);
    replicas.save(replicas.get(transfer, "second", "/a").holding(1));
    assertThat(replicas.missing("second", "/a")).doesNotContain(transfer);
    assertThat(replicas.missing("second", "/elsewhere")).contains(transfer);
    journal.versions().save(transfer, new AipVersion(2, now, 1, "", "", VersionDigests.UNKNOWN));
    assertThat(replicas.missing("second", "/a")).contains(transfer);
  }

  @Test
  void theReportFindsDuplicatesAcrossAipsAndFilesAtRisk() {
    UUID other = UUID.randomUUID();
    journal
        .transfers()
        .add(
            new Transfer(
                other,
                "other",
                "",
                Transfer.Origin.STORE,
                "default",
                ProcessingConfig.DEFAULT,
                Map.of(),
                "",
                "",
                Instant.EPOCH),
            1,
            new TreeState("", 0, 0, false));
    String shared = Digests.sha256(other.toString());
    Entry one = addStored(transfer, "objects/\"sha256\":\"", shared);
    Entry twin = addStored(other, "objects/e\u0301", shared);
    addStored(other, "objects/c", Digests.sha256("c" + other));
    addStored(other, "objects/d", Digests.sha256("c" + other));
    journal
        .of(other)
        .commit(
            "test",
            new Changes()
                .event(twin, Event.at(Instant.EPOCH, "validation", "", "fail", ""))
                .addFinding(Finding.warning("validation-failed", "objects/e\u0301", "broken"))
                .addFinding(Finding.info("validation-failed", "objects/c", "in detail")));
    HeldFiles files = journal.heldFiles();
    assertThat(files.duplicates())
        .filteredOn(file -> List.of(transfer, other).contains(file.aip()))
        .map(HeldFiles.HeldFile::uuid)
        .containsExactly(one.uuid(), twin.uuid());
    assertThat(files.invalid())
        .containsExactly(
            new HeldFiles.HeldFile(other, twin.uuid(), "objects/e\u0301", "", 7, "broken"));
    assertThat(journal.of(other).entries().search("", "validation-failed", Page.ALL))
        .map(Entry::name)
        .containsExactly("objects/c", "objects/e\u0301");
    assertThat(journal.of(other).entries().search("", "another-code", Page.ALL)).isEmpty();
    journal
        .of(other)
        .commit(
            "test",
            new Changes()
                .state(other, Hold.FACT, Hold.UNREAD_RIGHTS)
                .state(twin.uuid(), Hold.LIFTED, Hold.UNREAD_RIGHTS)
                .state(one.uuid(), Hold.FACT, Hold.APPRAISAL));
    assertThat(journal.of(other).entries().search("", Entries.HELD, Page.ALL))
        .map(Entry::name)
        .containsExactly("objects/c", "objects/d");
    assertThat(journal.openMatters().withHolds(10)).contains(other).doesNotContain(transfer);
    assertThat(journal.openMatters().withRefusedReingest(Instant.EPOCH, 10)).isEmpty();
    assertThat(files.unidentified()).map(HeldFiles.HeldFile::uuid).contains(one.uuid());
    assertThat(files.withoutPreservationCopy()).map(FormatCount::id).containsExactly("");
  }

  @Test
  void closingsTheCalendarAndSortingWork() {
    SentRecords sent = journal.sentRecords();
    Stream.of("kept", "closed", "gone")
        .forEach(
            name ->
                sent.addIfNew(
                    transfer, new SentRecords.Sent(name, "", "", "{}", false, null), true));
    sent.list(transfer, "kept", Long.MAX_VALUE, true);
    sent.list(transfer, "closed", Long.MAX_VALUE, false);
    sent.retireAllBut(transfer, Long.MAX_VALUE);
    assertThat(sent.notYetClosed(transfer))
        .map(SentRecords.Sent::name)
        .containsExactly("closed", "gone");
    sent.save(
        transfer, sent.find(transfer, "gone").orElseThrow(), SentRecords.Visibility.NONE, false);
    assertThat(sent.allToClose()).contains(new SentRecords.Closings(transfer, 1));
    assertThat(sent.retired(transfer)).hasSize(1);
    Stream.of("kept", "closed")
        .forEach(name -> sent.setVisibility(transfer, name, SentRecords.Visibility.HIDDEN));
    assertThat(sent.transfersToWatch()).contains(transfer);
    assertThat(sent.countToClose(transfer)).isZero();
    sent.forbidAll(transfer);
    assertThat(sent.visibility(transfer, "kept")).isEqualTo(SentRecords.Visibility.SHOWN);
    sent.dropAllButHidden(transfer);
    assertThat(sent.all(transfer)).map(SentRecords.Sent::name).containsExactly("closed");

    RightsCalendar calendar = journal.rightsCalendar();
    LocalDate day = LocalDate.parse("2030-01-01");
    RightsChange change = new RightsChange(RightsChange.Kind.WILL_OPEN, day, "why");
    List<Entry> files = List.of(add("objects/b"), add("objects/a"));
    calendar.add(
        files.stream()
            .map(file -> new RightsCalendar.Item(transfer, file.uuid(), file.name(), change))
            .toList());
    RightsCalendar.Filter due = RightsCalendar.Filter.due(change.kind(), day).in(transfer);
    assertThat(calendar.lots(due, Page.ALL))
        .containsExactly(new RightsCalendar.Lot(transfer, change, 2, "objects/a"));
    assertThat(calendar.all(due.lot(transfer, change))).hasSize(2);
    assertThat(calendar.hasComeDue(transfer, day.minusDays(1), day)).isTrue();
    journal.transfers().setStatus(transfer, Status.STORED, null);
    calendar.reviewed(transfer, new RightsCalendar.Review(day, ""));
    assertThat(calendar.unreviewed(day)).doesNotContain(transfer);
    assertThat(calendar.unreviewed(day.plusDays(1))).contains(transfer);

    try (SortedFiles sorted = journal.of(transfer).entries().newSorting()) {
      files.forEach(file -> sorted.add(file, file.name() + "é".repeat(5000)));
      assertThat(sorted).map(Entry::name).containsExactly("objects/a", "objects/b");
    }
  }

  @Test
  void aRenamedFileIsFoundByItsNewNameWithItsFindingsAndByItsDigest() {
    Entry old =
        add("objects/a").withContent(null, new Entry.Content(1, "ab".repeat(32), Instant.EPOCH));
    TransferJournal record = journal.of(transfer);
    record.commit(
        "test",
        new Changes()
            .update(old.movedTo("objects/b/a", "objects/b/a"))
            .addFinding(Finding.warning("code", "objects/a", "text")));
    record.findings().rename("objects/a", "objects/b/a");
    assertThat(record.entries().named("objects/a")).isEmpty();
    assertThat(journal.heldFiles().firstIn(transfer, "ab".repeat(32), 5))
        .isEqualTo(record.entries().named("objects/b/a"))
        .hasSize(1);
    assertThat(journal.heldFiles().firstHeld("ab".repeat(32))).isEmpty();
    record.findings().drop(record.findings().about("objects/b/a").get(0));
    assertThat(record.findings().count()).isZero();
  }
}
