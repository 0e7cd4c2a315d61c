package org.serai.job;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Settings;
import org.serai.journal.Entries;
import org.serai.journal.Journal;
import org.serai.journal.TransferState;
import org.serai.policy.Command;
import org.serai.policy.Policy;
import org.serai.policy.pronom.Signatures;
import org.serai.transfer.Agent;
import org.serai.transfer.Changes;
import org.serai.transfer.Decision;
import org.serai.transfer.Entry;
import org.serai.transfer.Facts;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Product;
import org.serai.transfer.Question;
import org.serai.transfer.Transfer;

/** A transfer on its way through the routes: the message body of each transfer-level step. */
public final class TransferJob {
  /** The tag of what survives when a transfer starts over. */
  public static final String KEPT = "kept";

  /** The tag of the reason for the last error. Each run clears it. */
  public static final String FAILURE = "failure";

  private final Site site;
  private final Journal journal;
  private final Transfer transfer;
  private final Settings settings;
  private final Policy policy;
  private final Signatures.Pair signatures;
  private final WorkArea area;
  private final Map<UUID, ExpansionLimit> expansionLimits = new ConcurrentHashMap<>();
  private volatile ProcessingConfig config;

  public TransferJob(Site site, Journal journal, Transfer transfer, Policy policy, WorkArea area)
      throws IOException {
    this.site = site;
    this.journal = journal;
    this.transfer = transfer;
    this.settings = site.settings().current();
    this.policy = policy;
    this.signatures = site.signatures().current();
    this.area = area;
    this.config = configOf(journal, transfer);
  }

  public static TransferJob load(Site site, UUID uuid) throws IOException {
    TransferState state = site.journal().transfers().get(uuid);
    return new TransferJob(
        site,
        site.journal(),
        state.transfer(),
        site.policies().revision(state.revision()),
        WorkArea.of(site.home(), state.transfer()));
  }

  private static ProcessingConfig configOf(Journal journal, Transfer transfer) {
    Facts facts = journal.facts(transfer.uuid());
    Map<String, String> values =
        new HashMap<>(
            facts
                .last(ProcessingConfig.SUPPLIED)
                .map(supplied -> supplied.with(transfer.overrides()))
                .orElse(transfer.config())
                .values());
    facts.all(Decision.FACT).forEach(decision -> values.put(decision.key(), decision.choice()));
    return new ProcessingConfig(values);
  }

  /** After a step has recorded a decision or a supplied configuration. */
  public void reloadConfig() {
    config = configOf(journal, transfer);
  }

  public Site site() {
    return site;
  }

  public Journal journal() {
    return journal;
  }

  public Entries entries() {
    return journal.entries();
  }

  public Transfer transfer() {
    return transfer;
  }

  public UUID uuid() {
    return transfer.uuid();
  }

  public Settings settings() {
    return settings;
  }

  public Policy policy() {
    return policy;
  }

  public Signatures.Pair signatures() {
    return signatures;
  }

  public WorkArea area() {
    return area;
  }

  public ProcessingConfig config() {
    return config;
  }

  /**
   * The value of an option.
   *
   * @throws Waiting if a person has yet to choose
   */
  public String choice(Option option) {
    String value = config.get(option);
    if (value.equals(Option.ASK)) {
      throw new Waiting(
          new Question(option.toString(), option.question(), choices(option), null, false));
    }
    return value;
  }

  private List<String> choices(Option option) {
    if (option.namesLocation()) {
      return Stream.concat(Stream.of("default"), settings.locations().keySet().stream())
          .distinct()
          .toList();
    }
    Stream<String> own =
        policy.commands().stream()
            .filter(
                command ->
                    option.namesCommand()
                        && command.enabled()
                        && command.usage() == Command.Usage.IDENTIFICATION)
            .map(Command::id);
    return Stream.concat(option.choices().stream(), own).distinct().toList();
  }

  public boolean wants(Option option) {
    return !choice(option).equals("no");
  }

  /** Records a choice that Serai makes for a question, such as asking it again. */
  public void decide(String key, String choice) {
    commit(
        KEPT,
        new Changes().state(uuid(), Decision.FACT, new Decision(key, choice, "", Instant.now())));
    reloadConfig();
  }

  public void commit(String tag, Changes changes) {
    journal.commit(uuid(), tag, changes);
  }

  public void find(String tag, Finding finding) {
    commit(tag, new Changes().find(finding));
  }

  public Batch batch(String tag) {
    return new Batch(this, tag);
  }

  /** What an outermost package, with all the packages inside it, may still expand to. */
  public ExpansionLimit expansionLimitOf(Entry outermost) {
    return expansionLimits.computeIfAbsent(
        outermost.uuid(),
        unused ->
            new ExpansionLimit(
                settings.limits(), outermost.size(), settings.limits().packageEntries()));
  }

  /** The folder of the store that an option names. */
  public Path location(Option option) {
    String name = choice(option);
    Path named = settings.locations().get(name);
    if (name.equals("default")) {
      return option == Option.AIP_LOCATION ? site.home().aips() : site.home().dips();
    }
    if (named == null) {
      throw new Fault(
          option
              + ": there is no location \""
              + name
              + "\"; add it under locations in "
              + site.home().settings());
    }
    return named;
  }

  /** Serai, the repository, and each account that started the transfer or decided about it. */
  public List<Agent> agents() {
    Stream<String> accounts =
        Stream.concat(
            Stream.of(transfer.submitter()),
            journal.facts(uuid(), Decision.FACT).stream().map(Decision::by));
    return Stream.concat(
            Stream.of(
                Agent.SERAI,
                Agent.repository(settings.repositoryCode(), settings.repositoryName())),
            accounts.filter(account -> !account.isEmpty()).distinct().map(Agent::user))
        .toList();
  }

  /** For routes: the path of the stored AIP, or an empty string. */
  public String aip() {
    return site.product(uuid(), Product.AIP).map(Path::toString).orElse("");
  }

  /** For routes. */
  public String name() {
    return transfer.name();
  }

  @Override
  public String toString() {
    return transfer.packageName();
  }
}
