package org.serai.journal;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;
import org.serai.transfer.Changes;
import org.serai.transfer.Characterization;
import org.serai.transfer.EarlierVersions;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Fact;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;
import org.serai.transfer.FilePass;
import org.serai.transfer.Pass;
import org.serai.transfer.Product;
import org.serai.transfer.Reingest;
import org.serai.transfer.Transfer;

/** The journal's record of one transfer: its files, facts, findings and products. */
public final class TransferJournal {
  /** The tag of what survives when a transfer starts over. */
  public static final String KEPT = "kept";

  /** Those whose rows carry the tag of the step that wrote them. */
  static final List<String> TAGGED_TABLES = List.of("entry", "fact", "finding");

  private final Database database;
  private final Revisions revisions;
  private final UUID transfer;
  private final Entries entries;
  private final Findings findings;
  private final Products products;

  TransferJournal(Database database, Revisions revisions, Path home, UUID transfer) {
    this.database = database;
    this.revisions = revisions;
    this.transfer = transfer;
    this.entries = new Entries(database, transfer);
    this.findings = new Findings(database, transfer);
    this.products = new Products(this, home);
  }

  public UUID transfer() {
    return transfer;
  }

  /** It changes nothing for a transfer that has one, or that is only being tried. */
  public void setAccession(String number) {
    database
        .first(
            "SELECT json FROM transfer WHERE uuid = ?",
            row -> Json.read(row.getString(1), Transfer.class),
            transfer)
        .filter(known -> known.accession().isEmpty())
        .ifPresent(
            known ->
                database.update(
                    "UPDATE transfer SET json = ? WHERE uuid = ?",
                    Json.write(known.withAccession(number)),
                    transfer));
  }

  public Entries entries() {
    return entries;
  }

  public Findings findings() {
    return findings;
  }

  /** Empty if it was delivered by a release that kept no account of what it sent. */
  public Optional<SentRecords.OnServer> countOnServer() {
    boolean delivered =
        new Deliveries(database)
            .find(transfer)
            .filter(delivery -> delivery.state() == Deliveries.State.DELIVERED)
            .isPresent();
    return Optional.of(new SentRecords(database).countOnServer(transfer))
        .filter(count -> count.seen() > 0 || !delivered);
  }

  public Products products() {
    return products;
  }

  /** Stores results under a tag, by which {@link #forget} can take them back. */
  public void commit(String tag, Changes changes) {
    // The receipt makes this safe to repeat when the answer to a commit was lost on its way.
    UUID receipt = UUID.randomUUID();
    database.atomically(
        () -> {
          if (database.isSqlite()
              || database.update(
                      "INSERT INTO receipt VALUES (?, ?) ON CONFLICT DO NOTHING", transfer, receipt)
                  == 1) {
            apply(tag, changes);
          }
        });
  }

  /** Stores a pass over these files. False, with nothing stored, if it was recorded before. */
  public boolean commit(List<Entry> files, FilePass pass, Changes changes) {
    return database.transaction(
        () -> {
          boolean first = false;
          for (Entry file : files) {
            first |= entries.advance(file.uuid(), pass);
          }
          if (first) {
            apply(pass.tag(), changes);
          }
          return first;
        });
  }

  /** What one pass found out about one file. */
  public record Passed(Entry file, FilePass pass, Changes changes) {}

  /** As {@link #commit(List, FilePass, Changes)} for each, with far fewer statements. */
  public void commit(List<Passed> results) {
    database.atomically(
        () -> {
          Map<String, List<Changes>> byTag = new LinkedHashMap<>();
          for (Passed each : results) {
            if (entries.advance(each.file().uuid(), each.pass())) {
              byTag
                  .computeIfAbsent(each.pass().tag(), unused -> new ArrayList<>())
                  .add(each.changes());
            }
          }
          byTag.forEach(this::apply);
        });
  }

  private void apply(String tag, Changes changes) {
    apply(tag, List.of(changes));
  }

  private void apply(String tag, List<Changes> all) {
    List<@Nullable Object[]> facts = new ArrayList<>();
    List<Changes.RuleOutcome> outcomes = new ArrayList<>();
    for (Changes changes : all) {
      entries.addAll(tag, changes.additions());
      changes.updates().forEach(entries::update);
      for (Changes.Statement each : changes.statements()) {
        facts.add(
            new Object[] {transfer, each.subject(), tag, each.fact().kind(), each.fact().json()});
      }
      changes.findings().forEach(finding -> findings.add(tag, finding));
      outcomes.addAll(changes.outcomes());
    }
    database.insert("INSERT INTO fact (transfer, subject, tag, kind, json)", facts, "");
    revisions.count(outcomes);
  }

  public Facts facts(UUID subject) {
    return new Facts(
        database.query(
            "SELECT kind, json FROM fact WHERE subject = ? ORDER BY id",
            row -> new Fact(row.getString(1), row.getString(2)),
            subject));
  }

  public <T> List<T> facts(UUID subject, FactType<T> kind) {
    return database.query(
        "SELECT json FROM fact WHERE subject = ? AND kind = ? ORDER BY id",
        row -> Json.read(row.getString(1), kind.type()),
        subject,
        kind.name());
  }

  public <T> Optional<T> last(UUID subject, FactType<T> type) {
    return database.first(
        "SELECT json FROM fact WHERE subject = ? AND kind = ? ORDER BY id DESC LIMIT 1",
        row -> Json.read(row.getString(1), type.type()),
        subject,
        type.name());
  }

  /** The last of those that were stored under one tag. */
  public <T> Optional<T> last(UUID subject, FactType<T> type, String tag) {
    return database.first(
        "SELECT json FROM fact WHERE subject = ? AND kind = ? AND tag = ? ORDER BY id DESC LIMIT 1",
        row -> Json.read(row.getString(1), type.type()),
        subject,
        type.name(),
        tag);
  }

  /** Makes these the only facts of their type about the transfer itself. */
  public <T> void set(FactType<T> type, List<T> values) {
    Changes changes = new Changes();
    values.forEach(value -> changes.state(transfer, type, value));
    database.atomically(
        () -> {
          dropFacts(transfer, type);
          apply(KEPT, changes);
        });
  }

  /** Only those of these types, which spares reading the bulky ones. */
  public Facts facts(UUID subject, List<FactType<?>> types) {
    return new Facts(
        database.query(
            "SELECT kind, json FROM fact WHERE subject = ? AND " + isOfKind(types) + " ORDER BY id",
            row -> new Fact(row.getString(1), row.getString(2)),
            subject));
  }

  /**
   * The same as they stand for the stored version: of what a reingest under way has changed, only
   * facts of one type count. It is one query, so a reingest cannot begin or end half way through.
   */
  public Facts storedFacts(UUID subject, List<FactType<?>> types, FactType<?> countsAtOnce) {
    String wanted = " WHERE subject = ? AND " + isOfKind(types);
    Map<Long, Fact> byId = new TreeMap<>();
    database
        .query(
            "SELECT kind, json, id FROM fact"
                + wanted
                + " AND (tag = ? OR kind = ? OR NOT EXISTS (SELECT 1 FROM reingest r WHERE r.transfer = fact.transfer AND saved = 1))"
                + " UNION ALL SELECT kind, json, id FROM fact_before"
                + wanted,
            row -> Map.entry(row.getLong(3), new Fact(row.getString(1), row.getString(2))),
            subject,
            KEPT,
            countsAtOnce.name(),
            subject)
        .forEach(row -> byId.putIfAbsent(row.getKey(), row.getValue()));
    return new Facts(List.copyOf(byId.values()));
  }

  /** For a list after IN, SQLite would build an index each time. */
  private static String isOfKind(List<FactType<?>> types) {
    StringBuilder sql = new StringBuilder("CASE kind");
    types.forEach(type -> sql.append(" WHEN '").append(type.name()).append("' THEN 1"));
    return types.isEmpty() ? "0 = 1" : sql.append(" END = 1").toString();
  }

  /** How many of the transfer's subjects have each value as their last fact of a type. */
  public <T> Map<T, Long> tally(FactType<T> type, List<String> tags) {
    Map<T, Long> counts = new HashMap<>();
    database
        .query(
            "SELECT json, count(*) FROM fact WHERE id IN (SELECT max(id) FROM fact WHERE transfer = ? AND kind = ? AND tag IN ("
                + tags.stream().map(tag -> "'" + tag + "'").collect(joining(", "))
                + ") GROUP BY subject) GROUP BY json",
            row -> Map.entry(Json.read(row.getString(1), type.type()), row.getLong(2)),
            transfer,
            type.name())
        .forEach(count -> counts.merge(count.getKey(), count.getValue(), Long::sum));
    return counts;
  }

  /** Whether anything in the transfer has a fact of this type. */
  public boolean has(FactType<?> type) {
    return database
        .first(
            "SELECT 1 FROM fact WHERE transfer = ? AND kind = ? LIMIT 1",
            row -> true,
            transfer,
            type.name())
        .isPresent();
  }

  /** Takes back the entries, facts and findings that were stored under a tag. */
  public void forget(String tag) {
    delete("transfer = ? AND tag = ?", tag);
  }

  /** Takes back all work on a transfer but what was stored under one tag. */
  public void forgetAllBut(String tag) {
    database.atomically(
        () -> {
          delete("transfer = ? AND tag <> ?", tag);
          database.update("DELETE FROM stage WHERE transfer = ?", transfer);
        });
  }

  private void delete(String condition, String tag) {
    database.atomically(
        () ->
            TAGGED_TABLES.forEach(
                table ->
                    database.update(
                        "DELETE FROM " + table + " WHERE " + condition, transfer, tag)));
  }

  /** Puts what was stored under one tag out of the reach of {@link #forget} for that tag. */
  public void retag(String from, String to) {
    database.atomically(
        () ->
            TAGGED_TABLES.forEach(
                table ->
                    database.update(
                        "UPDATE " + table + " SET tag = ? WHERE transfer = ? AND tag = ?",
                        to,
                        transfer,
                        from)));
  }

  /** Takes back all facts of a type, whatever they are about. */
  public void dropFacts(FactType<?> type) {
    database.update("DELETE FROM fact WHERE transfer = ? AND kind = ?", transfer, type.name());
  }

  public void dropFacts(UUID subject, FactType<?> type) {
    database.update("DELETE FROM fact WHERE subject = ? AND kind = ?", subject, type.name());
  }

  /** Takes back one statement, wherever it was made. */
  public void dropFact(Fact fact) {
    database.update(
        "DELETE FROM fact WHERE transfer = ? AND kind = ? AND json = ?",
        transfer,
        fact.kind(),
        fact.json());
  }

  public void dropFact(UUID subject, Fact fact) {
    database.update(
        "DELETE FROM fact WHERE subject = ? AND kind = ? AND json = ?",
        subject,
        fact.kind(),
        fact.json());
  }

  public <T> void retypeFacts(FactType<T> from, FactType<T> to) {
    database.update(
        "UPDATE fact SET kind = ? WHERE transfer = ? AND kind = ?",
        to.name(),
        transfer,
        from.name());
  }

  /** Those of its AIP, oldest first. */
  public Iterable<Audits.Audit> audits() {
    return products
        .address(Product.AIP)
        .map(Names::base)
        .map(new Audits(database)::all)
        .orElse(List.of());
  }

  public void addEventSinceStoring(Event event) {
    new Versions(database).addEvent(transfer, event);
  }

  /** What has happened to its AIP in the store: first the events, and then the audits. */
  public Iterable<Event> eventsSinceStoring() {
    return () ->
        Stream.concat(
                StreamSupport.stream(new Versions(database).events(transfer).spliterator(), false),
                StreamSupport.stream(audits().spliterator(), false).map(Audits.Audit::asEvent))
            .iterator();
  }

  /** The request, while a reingest is under way. */
  public Optional<Reingest> reingest() {
    return new Reingests(database).find(transfer);
  }

  /** Drops what is bulky and stands in the stored METS. */
  public void shrink() {
    dropFacts(Characterization.FACT);
    EarlierVersions.ALL.forEach(this::dropFacts);
    database.update(
        "DELETE FROM fact WHERE transfer = ? AND kind LIKE ?", transfer, FilePass.Own.MARK + "%");
    database.update("DELETE FROM receipt WHERE transfer = ?", transfer);
  }

  public void atomically(Runnable changes) {
    database.atomically(changes);
  }

  /** Makes everything so far survive a power cut. */
  public void flush() {
    database.flush();
  }

  /**
   * Takes back what a pass did to one original, so that it needs the pass again. Returns the copies
   * that are no more.
   */
  public List<Entry> undo(Pass pass, Entry original) {
    List<Entry> made =
        database.query(
            "SELECT json FROM entry WHERE parent = ? AND tag = ?",
            row -> Json.read(row.getString(1), Entry.class),
            original.uuid(),
            pass.tag());
    made.forEach(copy -> entries.drop(copy.uuid()));
    database.update("DELETE FROM fact WHERE subject = ? AND tag = ?", original.uuid(), pass.tag());
    database.update(
        "DELETE FROM finding WHERE transfer = ? AND tag = ? AND file = ?",
        transfer,
        pass.tag(),
        original.name());
    database.update(
        "UPDATE entry SET passed = ? WHERE uuid = ? AND passed >= ?",
        pass.rank() - 1,
        original.uuid(),
        pass.rank());
    database.update("DELETE FROM stage WHERE transfer = ? AND name = ?", transfer, pass.tag());
    return made;
  }
}
