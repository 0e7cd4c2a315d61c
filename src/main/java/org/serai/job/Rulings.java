package org.serai.job;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.serai.access.Case;
import org.serai.access.FileRights;
import org.serai.access.Gate;
import org.serai.access.Ruling;
import org.serai.access.StandingMigration;
import org.serai.journal.TransferJournal;
import org.serai.rights.Hold;
import org.serai.rights.Publication;
import org.serai.rights.PublicationRules;
import org.serai.rights.Receipt;
import org.serai.rights.RightsChange;
import org.serai.transfer.Entry;
import org.serai.transfer.Fact;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;
import org.serai.transfer.MacFiles;
import org.serai.transfer.Nature;
import org.serai.transfer.SetMembership;

/**
 * Asks the {@link Gate} about the originals of one transfer, as of one day. It reads a file's facts
 * each time that it is asked, so get a new one for each request or pass.
 */
public final class Rulings {
  private static final int MAX_REMEMBERED = 1000;
  private static final List<FactType<?>> FACTS =
      Stream.concat(
              FileRights.FACTS.stream(),
              Stream.of(
                  SetMembership.FACT,
                  Publication.RULED,
                  StandingMigration.NEEDLESS,
                  StandingMigration.REVISED))
          .toList();

  private final TransferJournal journal;
  private final Gate gate;
  private final Occasion occasion;
  private final Version version;
  private final LocalDate received;
  private final Facts ofTransfer;
  private final boolean migrates;

  // Most files of a transfer share their rights.
  private final Map<Facts, FileRights> readings = new ConcurrentHashMap<>();
  private final Map<Case, List<RightsChange>> outlooks = new ConcurrentHashMap<>();

  /** Why the records are being decided. */
  public enum Occasion {
    FIRST,
    /** A person has asked for a push, which accepts today's settings. */
    REQUEST,
    REVIEW
  }

  /** Whose rights count while a reingest is under way. */
  enum Version {
    /** With the holds and restrictions that the reingest has brought, and nothing that it opens. */
    STORED,
    NEXT
  }

  /**
   * One original's ruling, and what it rests on.
   *
   * @param written the flags that its record has had until now, if those are known
   * @param before the same before any route of the site's
   */
  public record Decided(
      Entry original,
      Ruling ruling,
      Case grounds,
      Optional<Publication> written,
      Optional<Publication> before) {
    public Publication now() {
      return ruling.publication();
    }
  }

  /**
   * @param received counts if the journal has no {@link Receipt}
   */
  Rulings(
      TransferJournal journal, Gate gate, Occasion occasion, Version version, LocalDate received) {
    this.journal = journal;
    this.gate = gate;
    this.occasion = occasion;
    this.version = version;
    this.received = received;
    Facts recorded = factsOf(journal.transfer());
    this.migrates =
        occasion != Occasion.FIRST && recorded.last(StandingMigration.NEEDLESS).isEmpty();
    this.ofTransfer =
        new Facts(
                List.of(
                    Receipt.FACT.of(
                        Receipt.ofAll(occasion == Occasion.FIRST ? gate.day() : received)),
                    PublicationRules.ACCEPTED.of(gate.settings())))
            .and(recorded.list());
  }

  /** By the rights that a reingest under way, or a trial of one, would store. */
  public Rulings ofNextVersion() {
    return new Rulings(journal, gate, occasion, Version.NEXT, received);
  }

  public Rulings ofStoredVersion() {
    return new Rulings(journal, gate, occasion, Version.STORED, received);
  }

  public Occasion occasion() {
    return occasion;
  }

  public Gate gate() {
    return gate;
  }

  public Ruling rulingOn(Entry original) {
    return gate.decide(caseOf(original));
  }

  /** A copy of no known original is closed. */
  public boolean isOpenCopy(Entry copy) {
    return Optional.ofNullable(copy.parent())
        .flatMap(journal.entries()::find)
        .filter(original -> rulingOn(original).isOpen())
        .isPresent();
  }

  /** For whoever writes or reviews its record. */
  public Decided on(Entry original) {
    Case grounds = caseOf(original);
    Optional<Publication> written =
        occasion == Occasion.FIRST ? Optional.empty() : written(original);
    return new Decided(
        original, gate.decide(grounds), grounds, written, beforeRoutes(original, written));
  }

  public List<RightsChange> outlook(Decided decided) {
    return remembered(outlooks, decided.grounds(), grounds -> gate.outlook(grounds).changes());
  }

  /**
   * What a record has said. Where that is not known, it is taken to have been open if it ever could
   * be.
   */
  public Publication assumedBefore(Decided decided) {
    return decided
        .before()
        .or(() -> gate.outlook(decided.grounds()).formerlyOpen())
        .orElse(decided.now());
  }

  /** What is on record of the original itself, apart from what it contains. */
  public FileRights rightsOf(Entry original) {
    return rightsOf(original, factsOf(original.uuid()));
  }

  /** What holds for all its files, with what is assumed where the journal says nothing. */
  public Facts ofTransfer() {
    return ofTransfer;
  }

  /** Whether the journal has yet to be given each file's {@link #migration}. */
  public boolean migrates() {
    return migrates;
  }

  public List<Fact> migration(Entry original) {
    return migration(original, factsOf(original.uuid()));
  }

  private List<Fact> migration(Entry original, Facts facts) {
    return beforeRoutes(original, written(original))
        .map(
            record ->
                StandingMigration.of(
                    gate, read(facts), record, facts.last(StandingMigration.REVISED).isPresent()))
        .orElse(List.of());
  }

  /**
   * The original whose ruling holds for this one: itself, or its item. Nothing for what has no
   * record.
   */
  public Optional<Entry> recordOf(Entry original) {
    return (original.nature() == Nature.PART
            ? Optional.ofNullable(original.parent()).flatMap(journal.entries()::find)
            : Optional.of(original).filter(Entry::isRecord))
        .filter(record -> !record.removed());
  }

  /** For any original, whether it has a record of its own or not. */
  public boolean isOpen(Entry original) {
    return recordOf(original).filter(record -> rulingOn(record).isOpen()).isPresent();
  }

  /** What the gate is given. */
  public Case caseOf(Entry original) {
    Facts facts = factsOf(original.uuid());
    Set<FileRights> inside = new HashSet<>();
    // Each part of a set holds some of what was extracted from the part that leads it.
    addMembers(
        facts.last(SetMembership.FACT).map(SetMembership::lead).orElse(original.uuid()),
        inside,
        new HashSet<>());
    return new Case(rightsOf(original, facts), inside);
  }

  /** The containers above guard against a stored METS in which they form a ring. */
  private void addMembers(UUID container, Set<FileRights> inside, Set<UUID> above) {
    if (above.add(container)) {
      for (Entry member : journal.entries().members(container)) {
        if (!member.removed() && !MacFiles.isSidecar(member)) {
          inside.add(rightsOf(member));
        }
        addMembers(member.uuid(), inside, above);
      }
      above.remove(container);
    }
  }

  private FileRights rightsOf(Entry original, Facts facts) {
    FileRights rights = read(migrates ? facts.and(migration(original, facts)) : facts);
    if (occasion == Occasion.REQUEST) {
      rights = rights.accepting(gate.settings());
    }
    boolean closedByRoute =
        facts.list().stream().anyMatch(fact -> fact.is(Publication.RULED))
            && written(original)
                .filter(
                    flags -> flags.isChangedByRoute() && (flags.restricted() || !flags.publish()))
                .isPresent();
    return closedByRoute ? rights.closedByARoute() : rights;
  }

  private FileRights read(Facts facts) {
    return remembered(readings, facts, ofFile -> FileRights.of(ofTransfer, ofFile));
  }

  private static <K, V> V remembered(Map<K, V> memory, K key, Function<K, V> work) {
    if (memory.size() > MAX_REMEMBERED) {
      memory.clear();
    }
    return memory.computeIfAbsent(key, work);
  }

  /** The facts that the gate goes by, about a file or the transfer. */
  public Facts factsOf(UUID subject) {
    return version == Version.NEXT
        ? journal.facts(subject, FACTS)
        : journal.storedFacts(subject, FACTS, Hold.FACT);
  }

  private Optional<Publication> written(Entry original) {
    return journal.last(original.uuid(), Publication.FACT, Publication.WRITTEN);
  }

  private Optional<Publication> beforeRoutes(Entry original, Optional<Publication> written) {
    return written.flatMap(
        flags ->
            flags.isChangedByRoute() ? journal.last(original.uuid(), Publication.RULED) : written);
  }
}
