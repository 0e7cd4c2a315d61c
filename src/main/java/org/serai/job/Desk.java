package org.serai.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.policy.Command;
import org.serai.policy.Policy;
import org.serai.policy.PolicyStore;
import org.serai.support.disk.Names;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Spelling;
import org.serai.support.text.Values;
import org.serai.transfer.Changes;
import org.serai.transfer.Decision;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Progress;
import org.serai.transfer.Question;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;

/**
 * Where transfers are handed in and steered. It changes the journal; running them is not its job.
 */
public record Desk(Site site) {

  /**
   * A request to ingest something.
   *
   * @param name what to call it; empty for the name of the source
   */
  public record Submission(
      Path source,
      String name,
      Transfer.Origin origin,
      String configName,
      ProcessingConfig config,
      Map<String, String> overrides,
      String accession,
      String submitter) {

    public static Submission of(
        Path source,
        Transfer.Origin origin,
        String configName,
        ProcessingConfig config,
        Map<String, String> overrides) {
      return new Submission(source, "", origin, configName, config, overrides, "", "");
    }

    public Submission withAccession(String number) {
      return new Submission(source, name, origin, configName, config, overrides, number, submitter);
    }

    public ProcessingConfig effective() {
      return config.with(overrides);
    }

    public Transfer toTransfer(UUID uuid) {
      String own = TrueNames.of(source);
      String called =
          !name.isBlank()
              ? name.strip()
              : Files.isDirectory(source)
                  ? own
                  : Names.stem(own.replaceFirst("(?i)(?<=.\\.tar)\\.(gz|bz2)$", ""));
      return new Transfer(
          uuid,
          called,
          TrueNames.save(source),
          origin,
          configName,
          effective(),
          overrides,
          accession,
          submitter,
          Instant.now());
    }
  }

  public Transfer submit(UUID uuid, Submission submission, TreeState source) throws IOException {
    Transfer transfer = submission.toTransfer(uuid);
    PolicyStore.Current policy = site.policies().refresh();
    Changes changes = new Changes();
    if (!policy.mistakes().isEmpty()) {
      changes.find(
          Finding.warning(
              "policy-broken",
              null,
              "The policy files have a mistake, so the last good revision ("
                  + policy.revision()
                  + ") was used: "
                  + policy.mistakes()));
    }
    try {
      site.settings().reload();
    } catch (InvalidInput broken) {
      changes.find(
          Finding.warning(
              "settings-broken", null, "The last good settings were used: " + broken.getMessage()));
    }
    site.journal()
        .atomically(
            () -> {
              site.journal().transfers().add(transfer, policy.revision(), source);
              site.journal().commit(uuid, TransferJob.KEPT, changes);
            });
    return transfer;
  }

  /** Refuses a configuration that names a command or a location that does not exist. */
  public void check(ProcessingConfig config) throws IOException {
    Policy policy = site.policies().current();
    for (Option option : Option.values()) {
      String value = config.get(option);
      if (option.namesCommand()
          && !List.of(Option.ASK, "no", "existing").contains(value)
          && policy
              .active(value)
              .filter(command -> command.usage() == Command.Usage.IDENTIFICATION)
              .isEmpty()) {
        throw new BadRequest(
            option
                + ": there is no enabled identification command \""
                + value
                + "\""
                + Spelling.hint(value, option.choices()));
      }
      if (option.namesLocation()
          && !List.of(Option.ASK, "default").contains(value)
          && !site.settings().current().locations().containsKey(value)) {
        throw new BadRequest(
            option
                + ": there is no location \""
                + value
                + "\"; add it under locations in "
                + site.home().settings());
      }
    }
  }

  /** The question that a transfer waits on. */
  public Question question(UUID uuid) {
    Progress progress = site.journal().transfers().get(uuid).progress();
    if (progress.question() == null) {
      throw new Conflict(
          "transfer "
              + uuid
              + " is not waiting for a decision; its status is "
              + progress.status());
    }
    return progress.question();
  }

  /** The choice that an answer means. */
  public static String choose(Question question, String typed) {
    String word = Values.word(typed);
    List<String> choices = question.choices();
    if (choices.contains(typed) || choices.contains(word)) {
      return choices.contains(typed) ? typed : word;
    }
    Stream<String> meanings =
        switch (word) {
          case "yes", "approve", "continue" -> Stream.of(choices.get(0));
          case "no", "reject" ->
              Stream.of("no", "reject")
                  .filter(each -> choices.size() == 2 || !choices.contains("none"));
          default -> Stream.empty();
        };
    return meanings
        .filter(choices::contains)
        .findFirst()
        .orElseThrow(
            () ->
                new BadRequest(
                    "\""
                        + typed
                        + "\" is no answer to \""
                        + question.text()
                        + "\" Choose from: "
                        + String.join(", ", choices)));
  }

  /**
   * Records an answer, and queues the transfer.
   *
   * @param key the question that the person saw, or an empty string for whichever is open
   */
  public void decide(UUID uuid, String key, String typed, String by) {
    site.journal()
        .atomically(
            () -> {
              Question question = question(uuid);
              if (!key.isEmpty() && !key.equals(question.key())) {
                throw new Conflict(
                    "that question has been answered; the open one is: " + question.text());
              }
              decideAhead(uuid, question.key(), choose(question, typed), by);
            });
  }

  /** Records a choice whether or not the transfer has come to its question yet. */
  public void decideAhead(UUID uuid, String key, String choice, String by) {
    site.journal()
        .atomically(
            () -> {
              site.journal()
                  .commit(
                      uuid,
                      TransferJob.KEPT,
                      new Changes()
                          .state(
                              uuid, Decision.FACT, new Decision(key, choice, by, Instant.now())));
              if (site.journal().transfers().get(uuid).status() == Status.WAITING) {
                site.journal().transfers().setStatus(uuid, Status.QUEUED, null);
              }
            });
  }

  /** After an error, or while it may belong to a process that died. */
  public Status requireRetryable(UUID uuid) {
    Status status = site.journal().transfers().get(uuid).status();
    if (status != Status.ERROR && !status.isRunnable()) {
      throw new Conflict(
          "transfer "
              + uuid
              + " is "
              + status
              + ", so there is nothing to retry"
              + (status == Status.REJECTED ? "; mend it and hand it in again" : ""));
    }
    return status;
  }

  public void retry(UUID uuid) {
    site.journal()
        .atomically(
            () -> {
              if (requireRetryable(uuid) == Status.ERROR) {
                site.journal().transfers().setStatus(uuid, Status.QUEUED, null);
              }
            });
  }
}
