package org.serai.reingest;

import com.fasterxml.jackson.annotation.JsonValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.serai.finding.Finding;
import org.serai.journal.Journal;
import org.serai.journal.TransferJournal;
import org.serai.policy.Command;
import org.serai.policy.Engine;
import org.serai.policy.Policy;
import org.serai.policy.PolicyStore;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.policy.Trait;
import org.serai.preserve.hidden.Screening;
import org.serai.preserve.item.Purposes;
import org.serai.support.disk.TextSet;
import org.serai.support.text.Values;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Nature;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Reingest;
import org.serai.transfer.RemadeCopy;
import org.serai.transfer.Use;
import org.serai.transfer.Verification;

/**
 * Tells which copies in one AIP today's policy would make differently. A supplied copy is never
 * among them.
 */
public final class OutdatedCopies {

  private final TransferJournal record;
  private final PolicyStore policies;
  private final Policy today;
  private final ProcessingConfig config;
  private final boolean hiddenContentChanges;
  private final long firstRevision;
  private final TextSet failed = new TextSet();
  private final Map<Long, Policy> earlier = new ConcurrentHashMap<>();

  public enum Reason {
    MISSING("it has no such copy"),
    FAILED("its rule failed"),
    CHANGED("its rule or command has changed"),
    NOT_COMPARED("its copy was not compared with it as copies are today"),
    /** Only for a reingest of all copies. */
    CURRENT("its copy is up to date");

    private final String words;

    Reason(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }

    @JsonValue
    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  /** One copy that a rule asks for, with the one that is there. */
  public record Wanted(Purpose purpose, String rule, Reason reason, Optional<Entry> copy) {}

  public OutdatedCopies(
      Journal journal, UUID aip, PolicyStore policies, Policy today, ProcessingConfig config) {
    this(journal, aip, policies, today, config, config);
  }

  /** For a reingest, whose choices may differ from those that held before it. */
  public OutdatedCopies(
      Journal journal,
      UUID aip,
      PolicyStore policies,
      Policy today,
      ProcessingConfig config,
      ProcessingConfig before) {
    this.hiddenContentChanges =
        !config.get(Option.HIDDEN_CONTENT).equals(before.get(Option.HIDDEN_CONTENT));
    this.record = journal.of(aip);
    this.policies = policies;
    this.today = today;
    this.config = config;
    this.firstRevision =
        journal.versions().of(aip).stream()
            .filter(version -> version.number() == 1)
            .mapToLong(AipVersion::revision)
            .findFirst()
            .orElse(0);
    for (Finding finding : record.findings().withCode("normalization-failed")) {
      Stream.of(Purpose.PRESERVATION, Purpose.ACCESS)
          .filter(purpose -> finding.topics().containsAll(purpose.topics()))
          .forEach(purpose -> failed.add(purpose + " " + finding.file()));
    }
  }

  private List<Purpose> purposes() {
    String choice = config.get(Option.NORMALIZE);
    return Stream.of(Purpose.PRESERVATION, Purpose.ACCESS)
        .filter(
            purpose ->
                purpose == Purpose.PRESERVATION
                    ? choice.startsWith("preservation")
                    : choice.endsWith("access") && !config.get(Option.STORE_DIP).equals("no"))
        .toList();
  }

  /** Whether originals of a format need a look. An empty rule stands for any. */
  public boolean concerns(String format, String rule) {
    return config.get(Option.NORMALIZE).equals("service-access")
        || purposes().stream()
            .flatMap(purpose -> today.rulesFor(format).step(purpose).stream())
            .anyMatch(step -> rule.isEmpty() || step.rule().id().equals(rule));
  }

  /**
   * The copies of an original that a request would make.
   *
   * @param formatThen what the original was taken for when its copies were made
   */
  public List<Wanted> of(Entry original, String formatThen, Reingest.Remake remake, String rule) {

    List<Entry> copies =
        record.entries().copies(original.uuid()).stream().filter(Entry::isPresent).toList();
    Optional<Entry> service =
        config.get(Option.NORMALIZE).equals("service-access")
            ? first(copies, Use.SERVICE)
            : Optional.empty();
    Entry source = service.orElse(original);
    List<Wanted> wanted = new ArrayList<>();
    for (Purpose purpose : purposes().stream().filter(Purposes.of(original)::contains).toList()) {
      Optional<RuleSet.Step> step =
          today
              .rulesFor(source.formatId())
              .step(purpose)
              .filter(each -> rule.isEmpty() || each.rule().id().equals(rule));
      Optional<Entry> copy = first(copies, Use.valueOf(purpose.name()));
      if (step.isPresent() && copy.filter(each -> each.source() != null).isEmpty()) {
        Reason reason =
            failed.contains(purpose + " " + original.name())
                ? Reason.FAILED
                : copy.isEmpty()
                    ? Reason.MISSING
                    : judge(
                        step.get(),
                        copy.get(),
                        source,
                        service.map(Entry::formatId).orElse(formatThen),
                        verdictOn(original, copy.get(), copies));
        if (reason != Reason.CURRENT || remake == Reingest.Remake.ALL) {
          wanted.add(new Wanted(purpose, step.get().rule().id(), reason, copy));
        }
      }
    }
    return wanted;
  }

  private static Optional<Entry> first(List<Entry> copies, Use use) {
    return copies.stream().filter(copy -> copy.use() == use).findFirst();
  }

  /**
   * That of an access copy is on the original, unless one run made it and the preservation copy.
   */
  private Optional<Verification> verdictOn(Entry original, Entry copy, List<Entry> copies) {
    Optional<Entry> listed =
        first(copies, Use.PRESERVATION)
            .filter(each -> each.content().sha256().equals(copy.content().sha256()));
    Use purpose = listed.isPresent() ? Use.PRESERVATION : Use.ACCESS;
    return record.facts(listed.orElse(original).uuid(), Event.FACT).stream()
        .flatMap(event -> Verification.ofKeptCopy(event, purpose).stream())
        .reduce((first, last) -> last);
  }

  private Reason judge(
      RuleSet.Step step,
      Entry copy,
      Entry source,
      String formatThen,
      Optional<Verification> verdict) {
    Purpose purpose = step.rule().purpose();
    boolean isTheSource = copy.content().sha256().equals(source.content().sha256());
    Optional<String> madeBy =
        verdict
            .filter(unused -> !isTheSource)
            .flatMap(Verification::command)
            .filter(id -> !id.equals(Screening.REMOVAL));
    long revision =
        record.last(copy.uuid(), RemadeCopy.FACT).map(RemadeCopy::revision).orElse(firstRevision);
    boolean mayHide =
        purpose == Purpose.ACCESS
            && !today.formats().get(source.formatId()).group().equals("Text (Plain)");
    boolean changed;
    if (revision == 0) {
      changed =
          madeBy
              .filter(
                  id ->
                      Stream.concat(Stream.of(step.command()), step.thenTry().stream())
                          .noneMatch(
                              command ->
                                  id.equals(command.id())
                                      || id.equals(command.related().fallback())))
              .isPresent();
    } else {
      Policy then = earlier.computeIfAbsent(revision, this::policyOf);
      changed =
          !recipe(then.rulesFor(formatThen).step(purpose).map(RuleSet.Step::command))
                  .equals(recipe(Optional.of(step.command())))
              || madeBy
                  .filter(id -> !recipe(then.command(id)).equals(recipe(today.command(id))))
                  .isPresent();
      // These engines never wrote a position, and their copies take longest to make.
      boolean wasClean =
          !isTheSource
              && Stream.of(Engine.MEDIA, Engine.IMAGE, Engine.PLAIN_IMAGE)
                  .anyMatch(step.command()::runs);
      changed |=
          mayHide
              && !wasClean
              && then.command(Screening.REMOVAL).isEmpty()
              && today.command(Screening.REMOVAL).isPresent();
    }
    changed |= mayHide && hiddenContentChanges;
    // The access copy of most items is their files as they are.
    boolean compared =
        isTheSource
            || (source.nature() == Nature.ITEM && purpose == Purpose.ACCESS)
            || Trait.required(purpose, step.command().output().mayChange()).isEmpty()
            || step.command().script().strip().equals(Engine.PLACEHOLDER.toString())
            || verdict.flatMap(Verification::verdict).isPresent();
    return changed ? Reason.CHANGED : compared ? Reason.CURRENT : Reason.NOT_COMPARED;
  }

  private Policy policyOf(long revision) {
    try {
      return policies.revision(revision);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What of a command bears on its output. */
  private static List<String> recipe(Optional<Command> command) {
    return command
        .map(
            each ->
                List.of(
                    each.scriptType().toString(),
                    each.script().strip(),
                    each.output().format(),
                    each.output().location()))
        .orElse(List.of());
  }
}
