package org.serai.web.api;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.job.TransferView;
import org.serai.journal.Journal;
import org.serai.journal.TransferState;
import org.serai.journal.Transfers;
import org.serai.reingest.VersionOutcome;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Question;
import org.serai.transfer.Reingest;
import org.serai.transfer.Status;
import org.serai.transfer.Use;

/** The jobs of one transfer: its stages, and what of them Archivematica has a name for. */
final class ArchivematicaJobs {
  static final String COMPLETE = "COMPLETE";
  static final String FAILED = "FAILED";
  private static final int MAX_FAILED_TASKS = 1000;

  /** The findings by which a stage has failed on a file, though the transfer went on. */
  private static final Map<String, List<String>> FAILED_ON_A_FILE =
      Map.of(
          "inspect",
          List.of(
              "extraction-failed",
              "extraction-incomplete",
              "characterization-failed",
              "validation-not-run"),
          "examine",
          List.of("examination-failed"),
          "normalize",
          List.of("normalization-failed"),
          "transcribe",
          List.of("transcription-failed"),
          "package",
          List.of("metadata-not-embedded"));

  record Job(
      UUID uuid,
      String microservice,
      String name,
      String status,
      Instant started,
      @Nullable Instant ended,
      List<Task> tasks) {
    UUID link() {
      return Digests.derive(new UUID(0, 0), name);
    }
  }

  /** Its UUID begins as its transfer's does. */
  record Task(UUID uuid, int exitCode, @Nullable UUID file, String fileName) {}

  private final ArchivematicaUnit unit;
  private final TransferState state;
  private final TransferView transfer;
  private final int version;
  private final List<Transfers.StageRun> runs;

  ArchivematicaJobs(ArchivematicaUnit unit, TransferView transfer) {
    Journal journal = unit.journal();
    this.unit = unit;
    this.state = unit.state();
    this.transfer = transfer;
    this.version =
        journal
            .reingests()
            .find(state.uuid())
            .map(Reingest::version)
            .or(() -> journal.versions().current(state.uuid()).map(AipVersion::number))
            .orElse(1);
    this.runs = journal.transfers().stageRuns(state.uuid());
  }

  /** Each that it has come to, under Serai's name. */
  List<Job> stages() {
    List<Job> jobs = new ArrayList<>();
    for (Transfers.StageRun run : runs) {
      List<Finding> failures =
          findings(FAILED_ON_A_FILE.getOrDefault(run.name(), List.of()), run.name(), any -> true);
      jobs.add(job(run.name(), run.name(), failures.isEmpty() ? COMPLETE : FAILED, run, failures));
    }
    if (runOf(presentStage()).isEmpty()) {
      String status =
          switch (state.status()) {
            case QUEUED, PROCESSING -> "PROCESSING";
            case WAITING -> "USER_INPUT";
            case REJECTED, ERROR -> FAILED;
            case STORED, DELETED -> COMPLETE;
          };
      jobs.add(job(presentStage(), presentStage(), status, now(), List.of()));
    }
    return jobs;
  }

  /** Of those that pass the test, each that has ended or that waits for a person. */
  List<Job> named(Predicate<ArchivematicaNames.Name> wanted) {
    List<Job> jobs = new ArrayList<>();
    for (ArchivematicaNames.Name name : ArchivematicaNames.ALL.stream().filter(wanted).toList()) {
      if (name.stage().equals(ArchivematicaNames.AFTER_FAILURE)) {
        if ((state.status() == Status.REJECTED || wasReingestRejected())
            && name.microservice().equals(endOfRejected())) {
          jobs.add(job(name.microservice(), name.job(), COMPLETE, now(), List.of()));
        }
      } else if (name.stage().equals("reopen")
          && unit.reingests().pending(state.uuid()).isPresent()) {
        jobs.add(
            job(
                name.microservice(),
                name.job(),
                unit.reingests().awaitsClient(state.uuid()) ? "USER_INPUT" : "PROCESSING",
                now(),
                List.of()));
      } else if (name.applies().test(transfer)) {
        of(name).ifPresent(jobs::add);
      }
    }
    return jobs;
  }

  private boolean wasReingestRejected() {
    return state.status() == Status.STORED
        && transfer.findings().withCode(VersionOutcome.REJECTED).iterator().hasNext();
  }

  private String endOfRejected() {
    boolean isDecided =
        new ArchivematicaUnit(unit.journal(), unit.home(), unit.reingests(), state, true)
            .status()
            .equals("REJECTED");
    return (isDecided ? "Reject " : "Failed ") + (unit.hasSip() ? "SIP" : "transfer");
  }

  private Optional<Job> of(ArchivematicaNames.Name name) {
    Optional<Transfers.StageRun> run = runOf(name.stage());
    // The reasons of a rejection are found before their stage can end.
    List<Finding> failures =
        findings(
            name.failures(),
            name.stage(),
            finding ->
                name.owns().test(finding)
                    && (run.isPresent() || finding.severity() == Finding.Severity.ERROR));
    if (!failures.isEmpty()) {
      return Optional.of(
          job(name.microservice(), name.job(), FAILED, run.orElseGet(this::now), failures));
    }
    Question question = state.progress().question();
    if (state.status() == Status.WAITING
        && question != null
        && question.key().equals(name.question())) {
      return Optional.of(job(name.microservice(), name.job(), "USER_INPUT", now(), List.of()));
    }
    return run.filter(ended -> isProved(name, ended))
        .map(ended -> job(name.microservice(), name.job(), COMPLETE, ended, List.of()));
  }

  private boolean isProved(ArchivematicaNames.Name name, Transfers.StageRun run) {
    if (name.proof() == null) {
      return version == 1 || !name.stage().equals("inspect");
    }
    return StreamSupport.stream(transfer.entries().all().spliterator(), false)
        .anyMatch(
            entry ->
                transfer.facts(entry.uuid(), Event.FACT).stream()
                    .anyMatch(
                        event ->
                            name.proof().test(entry, event)
                                && (version == 1 || isSince(event, run.started()))));
  }

  private static boolean isSince(Event event, Instant start) {
    try {
      return !OffsetDateTime.parse(event.time())
          .toInstant()
          .isBefore(start.truncatedTo(ChronoUnit.MILLIS));
    } catch (DateTimeException ofAnotherSystem) {
      return false;
    }
  }

  private List<Finding> findings(List<String> codes, String stage, Predicate<Finding> wanted) {
    return codes.stream()
        .flatMap(
            code ->
                StreamSupport.stream(transfer.findings().withCode(code).spliterator(), false)
                    .filter(
                        wanted.and(
                            finding ->
                                version == 1 || stage.equals("normalize") || isOfANewFile(finding)))
                    .limit(MAX_FAILED_TASKS))
        .limit(MAX_FAILED_TASKS)
        .toList();
  }

  private boolean isOfANewFile(Finding finding) {
    Instant start = runs.isEmpty() ? Instant.MAX : runs.get(0).started();
    return transfer.entries().named(String.valueOf(finding.file())).stream()
        .filter(entry -> entry.use() == Use.METADATA)
        .anyMatch(
            entry ->
                transfer.facts(entry.uuid(), Event.FACT).stream()
                    .anyMatch(event -> isSince(event, start)));
  }

  private String presentStage() {
    return state.progress().stage().isEmpty() ? "intake" : state.progress().stage();
  }

  private Optional<Transfers.StageRun> runOf(String stage) {
    return runs.stream().filter(run -> run.name().equals(stage)).findFirst();
  }

  private Transfers.StageRun now() {
    return new Transfers.StageRun("", state.progress().updated(), state.progress().updated());
  }

  /** Only a job that has ended has tasks, because a client may not read a null for a time. */
  private Job job(
      String microservice,
      String name,
      String status,
      Transfers.StageRun run,
      List<Finding> failures) {
    UUID uuid = Digests.derive(state.uuid(), "job " + version + " " + name);
    boolean hasEnded = status.equals(COMPLETE) || status.equals(FAILED);
    List<Task> tasks =
        failures.stream()
            .map(finding -> requireNonNullElse(finding.file(), ""))
            .distinct()
            .map(
                file ->
                    new Task(
                        taskUuid(Digests.derive(uuid, file)),
                        1,
                        transfer.entries().named(file).stream()
                            .findFirst()
                            .map(Entry::uuid)
                            .orElse(null),
                        Names.base(file)))
            .toList();
    return new Job(
        uuid,
        microservice,
        name,
        status,
        run.started(),
        hasEnded ? run.ended() : null,
        !hasEnded || !tasks.isEmpty()
            ? tasks
            : List.of(new Task(taskUuid(uuid), status.equals(FAILED) ? 1 : 0, null, "")));
  }

  private UUID taskUuid(UUID own) {
    return new UUID(state.uuid().getMostSignificantBits(), own.getLeastSignificantBits());
  }
}
