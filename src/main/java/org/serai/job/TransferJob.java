package org.serai.job;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.serai.access.Gate;
import org.serai.access.Ruling;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;
import org.serai.home.Settings;
import org.serai.journal.Entries;
import org.serai.journal.Findings;
import org.serai.journal.Products;
import org.serai.journal.TransferJournal;
import org.serai.policy.Policy;
import org.serai.policy.pronom.Signatures;
import org.serai.rights.Hold;
import org.serai.rights.PublicationCount;
import org.serai.rights.RightsStatement;
import org.serai.support.disk.Digests;
import org.serai.transfer.Agent;
import org.serai.transfer.Changes;
import org.serai.transfer.Decision;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;
import org.serai.transfer.FilePass;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Product;
import org.serai.transfer.Question;
import org.serai.transfer.Reingest;
import org.serai.transfer.Transfer;

/**
 * A transfer on its way through the routes: the message body of each transfer-level step. A site's
 * route may call any of its public methods, so they all stay. Our own code asks for the narrowest
 * of its interfaces, unless it starts, ends or guards a run, or makes a job for a trial.
 */
public final class TransferJob implements TransferWork {
  private final TransferJournal journal;
  private volatile Transfer transfer;
  private final Snapshot snapshot;
  private final WorkArea area;
  private final Clock clock;
  private final Map<UUID, ExpansionLimit> expansionLimits = new ConcurrentHashMap<>();
  private volatile ProcessingConfig config;
  private final ChoicesMade choices;
  private final RunClaim claim;
  private final Optional<Reingest> reingest;

  /** What holds for a whole run, whatever is edited meanwhile. */
  record Snapshot(Prerequisites prerequisites, long revision, Signatures.Pair signatures) {}

  TransferJob(
      TransferJournal journal, Transfer transfer, Snapshot snapshot, WorkArea area, Clock clock) {
    this.journal = journal;
    this.transfer = transfer;
    this.snapshot = snapshot;
    this.area = area;
    this.clock = clock;
    this.choices = new ChoicesMade(journal, transfer);
    this.claim = new RunClaim(journal);
    this.reingest = journal.reingest();
    this.config = choices.config(reingest);
  }

  /** The same transfer in another folder, for work that must leave its own alone. */
  public TransferJob in(Path folder) {
    return new TransferJob(
        journal, transfer, snapshot, new WorkArea(folder, area.packageName()), clock);
  }

  @Override
  public ProcessingConfig configOfIngest() {
    return choices.config(Optional.empty());
  }

  @Override
  public Optional<Reingest> reingest() {
    return reingest;
  }

  @Override
  public UUID copyUuid(Entry original, String purpose) {
    return Digests.derive(
        original.uuid(), purpose + reingest.map(request -> " " + request.version()).orElse(""));
  }

  @Override
  public void reloadConfig() {
    config = choices.config(reingest);
  }

  @Override
  public void setAccession(String number) {
    claim.require();
    journal.setAccession(number);
    transfer = transfer.withAccession(number);
  }

  @Override
  public Entries entries() {
    return journal.entries();
  }

  @Override
  public Findings findings() {
    return journal.findings();
  }

  @Override
  public Products products() {
    return journal.products();
  }

  @Override
  public Facts facts(UUID subject) {
    return journal.facts(subject);
  }

  @Override
  public <T> List<T> facts(UUID subject, FactType<T> type) {
    return journal.facts(subject, type);
  }

  @Override
  public boolean has(FactType<?> type) {
    return journal.has(type);
  }

  @Override
  public Instant now() {
    return clock.instant();
  }

  @Override
  public LocalDate today() {
    return LocalDate.now(clock);
  }

  @Override
  public LocalDate dayOf(Instant time) {
    return LocalDate.ofInstant(time, clock.getZone());
  }

  @Override
  public LocalDate received() {
    return LocalDate.ofInstant(transfer.created(), clock.getZone());
  }

  @Override
  public Transfer transfer() {
    return transfer;
  }

  @Override
  public UUID uuid() {
    return transfer.uuid();
  }

  @Override
  public Settings settings() {
    return prerequisites().settings();
  }

  @Override
  public Policy policy() {
    return prerequisites().policy();
  }

  @Override
  public Prerequisites prerequisites() {
    return snapshot.prerequisites();
  }

  @Override
  public long policyRevision() {
    return snapshot.revision();
  }

  @Override
  public Signatures.Pair signatures() {
    return snapshot.signatures();
  }

  @Override
  public WorkArea area() {
    return area;
  }

  @Override
  public ProcessingConfig config() {
    return config;
  }

  @Override
  public String choice(Option option) {
    String value = config.get(option);
    if (value.equals(Option.ASK)) {
      Question question = prerequisites().question(option);
      if (!prerequisites().withheld(option).isEmpty()) {
        addFinding(KEPT, Finding.info("choice-unavailable", null, question.text()));
      }
      throw new Waiting(question);
    }
    return value;
  }

  @Override
  public Question current(Question asked) {
    return Stream.of(Option.values())
        .filter(
            option ->
                option.toString().equals(asked.key())
                    && option != Option.ADD_METADATA
                    && option != Option.APPRAISE
                    && !asked.hold())
        .findFirst()
        .map(prerequisites()::question)
        .orElse(asked);
  }

  @Override
  public boolean wants(Option option) {
    return !choice(option).equals("no");
  }

  @Override
  public void decide(String key, String choice) {
    commit(KEPT, new Changes().state(uuid(), Decision.FACT, new Decision(key, choice, "", now())));
    reloadConfig();
  }

  public RunClaim claim() {
    return claim;
  }

  @Override
  public void commit(String tag, Changes changes) {
    claim.require();
    journal.commit(tag, changes);
  }

  @Override
  public void commit(List<Entry> files, FilePass pass, Changes changes) {
    claim.require();
    journal.commit(files, pass, changes);
  }

  /** Stores the passes over these files in one transaction. */
  public void commitAll(List<FileJob> files) {
    journal.atomically(
        () -> {
          claim.require();
          journal.commit(
              files.stream()
                  .map(
                      file -> new TransferJournal.Passed(file.entry(), file.pass(), file.changes()))
                  .toList());
        });
  }

  @Override
  public void forget(String tag) {
    claim.require();
    journal.forget(tag);
  }

  @Override
  public void dropFacts(FactType<?> type) {
    claim.require();
    journal.dropFacts(type);
  }

  /** Takes back all the work so far. Decisions stay. */
  public void forgetWork() {
    claim.require();
    journal.forgetAllBut(KEPT);
    reloadConfig();
  }

  /** Drops from the journal what the stored METS holds too. */
  public void shrink() {
    journal.shrink();
  }

  @Override
  public void atomically(Runnable changes) {
    journal.atomically(changes);
  }

  @Override
  public void flush() {
    journal.flush();
  }

  @Override
  public void addFinding(String tag, Finding finding) {
    commit(tag, new Changes().addFinding(finding));
  }

  /** The released name of {@link #addFinding}, for a site's routes alone. */
  public void find(String tag, Finding finding) {
    addFinding(tag, finding);
  }

  @Override
  public Batch batch(String tag) {
    return new Batch(this, tag);
  }

  @Override
  public ExpansionLimit expansionLimitOf(Entry outermost) {
    return expansionLimits.computeIfAbsent(
        outermost.uuid(),
        unused ->
            new ExpansionLimit(
                settings().limits(), outermost.size(), settings().limits().packages().entries()));
  }

  @Override
  public List<Agent> agents() {
    return List.copyOf(agentsSince().keySet());
  }

  @Override
  public Map<Agent, Instant> agentsSince() {
    Map<Agent, Instant> since = new LinkedHashMap<>();
    settings().keepers().forEach(agent -> since.put(agent, Instant.MIN));
    choices.accounts(reingest).forEach((account, time) -> since.put(Agent.user(account), time));
    return since;
  }

  @Override
  public Iterable<Event> eventsSinceStoring() {
    return journal.eventsSinceStoring();
  }

  @Override
  public Ruling rulingOn(Entry original) {
    return rulings().rulingOn(original);
  }

  @Override
  public Rulings rulings() {
    boolean isLater =
        reingest.isPresent() || transfer.origin() == Transfer.Origin.STORE || isOnRecord();
    return rulings(isLater ? Rulings.Occasion.REVIEW : Rulings.Occasion.FIRST);
  }

  private boolean isOnRecord() {
    return products().address(Product.ARCHIVESSPACE).isPresent();
  }

  @Override
  public Rulings rulings(Rulings.Occasion occasion) {
    return new Rulings(
        journal,
        new Gate(settings().publicationRules(), settings().rights().openByItself(), today()),
        occasion,
        claim.isTaken() ? Rulings.Version.NEXT : Rulings.Version.STORED,
        received());
  }

  @Override
  public Facts rightsFacts(UUID subject) {
    return journal.facts(subject, List.of(RightsStatement.FACT, Hold.FACT, Hold.LIFTED));
  }

  @Override
  public PublicationCount countRecords() {
    PublicationCount.Stored counted = PublicationCounts.count(journal);
    journal.set(PublicationCount.FACT, List.of(counted));
    return counted.count();
  }

  @Override
  public Exposure countExposure() {
    return Exposure.count(journal, transfer);
  }

  @Override
  public String aip() {
    return products().address(Product.AIP).orElse("");
  }

  @Override
  public String dip() {
    return products().address(Product.DIP).orElse("");
  }

  /** For routes: adds a warning about the transfer. */
  public void warn(String code, String message) {
    addFinding("routes", Finding.warning(code, null, message));
  }

  /** For routes: ends the transfer as rejected. */
  @SuppressWarnings("DoNotCallSuggester")
  public void reject(String code, String message) {
    throw new Rejection(code, null, message);
  }

  @Override
  public String name() {
    return transfer.name();
  }

  @Override
  public String toString() {
    return transfer.packageName();
  }
}
