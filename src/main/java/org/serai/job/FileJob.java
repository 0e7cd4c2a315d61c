package org.serai.job;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;
import org.serai.home.Scratch;
import org.serai.policy.RuleSet;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.FilePass;

/** One file in one pass: the message body of each file-level step. One thread has it at a time. */
public final class FileJob {
  private final TransferJob job;
  private final FilePass pass;
  private final Scratch scratch;
  private final Changes changes = new Changes();
  private final List<Path> temporary = new ArrayList<>();
  private final Map<String, String> answers = new HashMap<>();
  private final long startNanos = System.nanoTime();
  private Entry entry;
  private RuleSet rules = new RuleSet(List.of(), List.of());

  public FileJob(TransferJob job, FilePass pass, Entry entry, Scratch scratch) {
    this.job = job;
    this.pass = pass;
    this.entry = entry;
    this.scratch = scratch;
  }

  /** For a site's routes. A step takes {@link #setup} or {@link #contents}. */
  public TransferJob job() {
    return job;
  }

  public RunSetup setup() {
    return job;
  }

  /** A step records nothing there: its results go to {@link #changes}, and are stored together. */
  public TransferContents contents() {
    return job;
  }

  public FilePass pass() {
    return pass;
  }

  public Entry entry() {
    return entry;
  }

  public Path path() {
    return job.area().file(entry);
  }

  public Changes changes() {
    return changes;
  }

  public RuleSet rules() {
    return rules;
  }

  public Scratch scratch() {
    return scratch;
  }

  public void setRules(RuleSet rules) {
    this.rules = rules;
  }

  public void update(Entry changed) {
    entry = changed;
    changes.update(changed);
  }

  public void event(Event event) {
    changes.event(entry, event);
  }

  /** Adds a warning about this file. Routes may call it too. */
  public void warn(String code, String message) {
    changes.addFinding(Finding.warning(code, entry.name(), message));
  }

  /** Adds a warning in plain words, with what a tool said behind it. */
  public void warn(String code, String message, String toolOutput) {
    changes.addFinding(Finding.warning(code, entry.name(), message).because(toolOutput));
  }

  /** For routes: ends the transfer as rejected, because of this file. */
  @SuppressWarnings("DoNotCallSuggester")
  public void reject(String code, String message) {
    throw new Rejection(code, entry.name(), message);
  }

  public Instant now() {
    return job.now();
  }

  public Duration age() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  /** Stores the results of this pass, unless the journal has them from another try. */
  public void commit() {
    job.commit(List.of(entry), pass, changes);
  }

  @FunctionalInterface
  public interface Reading {
    String read() throws IOException;
  }

  /** What a tool says of a file that does not change, asked once in this pass. */
  public String remembered(String question, Path file, Reading reading) throws IOException {
    String answer = answers.get(question + file);
    if (answer == null) {
      answer = reading.read();
      answers.put(question + file, answer);
    }
    return answer;
  }

  /** Leaves for a later step of this pass what an earlier one found out on the way. */
  public void remember(String question, Object subject, String answer) {
    answers.put(question + subject, answer);
  }

  public Optional<String> recall(String question, Object subject) {
    return Optional.ofNullable(answers.get(question + subject));
  }

  /** An empty folder that lasts until the file's pass is over. */
  public Path newFolder() throws IOException {
    Path folder = scratch.borrowFolder();
    temporary.add(folder);
    return folder;
  }

  public void cleanUp() throws IOException {
    for (Path folder : temporary) {
      scratch.giveBack(folder);
    }
    temporary.clear();
    answers.clear();
  }

  @Override
  public String toString() {
    return pass + " " + entry.path();
  }

  /** For what the archivist need do nothing about. */
  public void inform(String code, String message, String toolOutput) {
    changes.addFinding(Finding.info(code, entry.name(), message).because(toolOutput));
  }
}
