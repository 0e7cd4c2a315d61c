package org.serai.transfer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.serai.finding.Finding;

/** Results that enter the journal together or not at all. */
public final class Changes {
  /** A fact about an entry, or about the transfer if the subject is the transfer's UUID. */
  public record Statement(UUID subject, Fact fact) {}

  /** A new entry, and the last pass that it needs no more. */
  public record Addition(Entry entry, Pass passed) {}

  public record RuleOutcome(String rule, boolean success) {}

  private final List<Addition> additions = new ArrayList<>();
  private final Map<UUID, Entry> updates = new LinkedHashMap<>();
  private final List<Statement> statements = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();
  private final List<RuleOutcome> outcomes = new ArrayList<>();

  public Changes add(Entry entry, Pass passed) {
    additions.add(new Addition(entry, passed));
    return this;
  }

  public Changes update(Entry entry) {
    updates.put(entry.uuid(), entry);
    return this;
  }

  public <T> Changes state(UUID subject, FactType<T> kind, T value) {
    return state(subject, kind.of(value));
  }

  public Changes state(UUID subject, Fact fact) {
    statements.add(new Statement(subject, fact));
    return this;
  }

  public Changes event(Entry entry, Event event) {
    return state(entry.uuid(), Event.FACT, event);
  }

  /** For a file of a stored AIP, whose next METS is to have the event. */
  public Changes eventSinceStoring(Entry entry, Event event) {
    return event(entry, event).state(entry.uuid(), Event.SINCE_STORING, event);
  }

  /** A finding that names no file is kept once per transfer, however often it is made. */
  public Changes addFinding(Finding finding) {
    findings.add(finding);
    return this;
  }

  /** The released name of {@link #addFinding}, for a site's routes alone. */
  public Changes find(Finding finding) {
    return addFinding(finding);
  }

  public void count(String rule, boolean success) {
    outcomes.add(new RuleOutcome(rule, success));
  }

  public int size() {
    return additions.size() + updates.size() + statements.size() + findings.size();
  }

  public List<Addition> additions() {
    return additions;
  }

  public Collection<Entry> updates() {
    return updates.values();
  }

  public List<Statement> statements() {
    return statements;
  }

  public List<Finding> findings() {
    return findings;
  }

  public List<RuleOutcome> outcomes() {
    return outcomes;
  }
}
