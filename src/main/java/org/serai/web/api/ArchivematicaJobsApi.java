package org.serai.web.api;

import static java.util.Objects.requireNonNull;
import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Content.Shape.ARRAY;
import static org.serai.web.api.contract.Verb.GET;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.serai.finding.NotFound;
import org.serai.job.TransferJobs;
import org.serai.journal.Journal;
import org.serai.journal.TransferState;
import org.serai.service.ClientReingests;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;
import org.serai.web.api.contract.Parameter;

/**
 * The routes for jobs and tasks. A filter may give Serai's name of a stage, or Archivematica's of a
 * job.
 */
record ArchivematicaJobsApi(Journal journal, TransferJobs transfers, ClientReingests reingests)
    implements Operations.Group {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** The part of a transfer's UUID that the UUIDs of its tasks begin with. */
  private static final int SHARED_START = 18;

  @Operation(
      verb = GET,
      path = "/api/v2beta/jobs/{uuid}",
      caller = ARCHIVIST,
      summary = "Its stages as jobs; a filter also takes Archivematica's names",
      parameters = {
        @Parameter(name = "microservice"),
        @Parameter(name = "name"),
        @Parameter(name = "link_uuid"),
        @Parameter(name = "detailed")
      },
      reply = @Content(shape = ARRAY, schema = "Object"))
  void amJobs(ApiCall call) throws IOException {
    String microservice = call.query("microservice").replaceFirst("^Microservice: *", "");
    String name = call.query("name").replaceFirst("^Job: *", "");
    BiPredicate<String, String> wanted =
        (group, job) ->
            (microservice.isEmpty() || microservice.equals(group))
                && (name.isEmpty() || name.equals(job));
    boolean filters =
        Stream.of(microservice, name, call.query("link_uuid"))
            .anyMatch(filter -> !filter.isEmpty());
    List<ObjectNode> jobs =
        jobsOf(call.path("uuid"), each -> filters && wanted.test(each.microservice(), each.job()))
            .stream()
            .filter(
                job ->
                    wanted.test(job.microservice(), job.name())
                        && call.query("link_uuid", job.link().toString())
                            .equals(job.link().toString()))
            .map(job -> describe(job, call.queries().containsKey("detailed")))
            .toList();
    call.reply(
        jobs.isEmpty() ? 400 : 200,
        jobs.isEmpty()
            ? ArchivematicaReplies.error("No jobs found for unit: " + call.path("uuid"))
            : jobs);
  }

  @Operation(
      verb = GET,
      path = "/api/v2beta/task/{uuid}",
      caller = ARCHIVIST,
      summary = "The task of a job",
      reply = @Content(schema = "Object"))
  void amTask(ApiCall call) throws IOException {
    String uuid = call.path("uuid");
    Optional<ObjectNode> task =
        jobsOf(Names.fit(uuid, SHARED_START), any -> true).stream()
            .flatMap(
                job ->
                    job.tasks().stream()
                        .filter(each -> each.uuid().toString().equalsIgnoreCase(uuid))
                        .map(each -> describe(job, each, true)))
            .findFirst();
    call.reply(
        task.isPresent() ? 200 : 400,
        task.orElseGet(
            () -> ArchivematicaReplies.error("Task with UUID " + uuid + " does not exist")));
  }

  private List<ArchivematicaJobs.Job> jobsOf(String typed, Predicate<ArchivematicaNames.Name> named)
      throws IOException {
    TransferState state;
    try {
      state = journal.transfers().get(typed);
    } catch (NotFound e) {
      return List.of();
    }
    ArchivematicaJobs jobs =
        new ArchivematicaJobs(
            new ArchivematicaUnit(journal, transfers.home(), reingests, state, false),
            transfers.load(state.uuid()));
    return Stream.concat(jobs.stages().stream(), jobs.named(named).stream()).toList();
  }

  private static ObjectNode describe(ArchivematicaJobs.Job job, boolean detailed) {
    ObjectNode reply =
        Json.object()
            .put("uuid", job.uuid().toString())
            .put("name", job.name())
            .put("status", job.status())
            .put("microservice", job.microservice())
            .put("link_uuid", job.link().toString());
    reply
        .putArray("tasks")
        .addAll(job.tasks().stream().map(task -> describe(job, task, detailed)).toList());
    return reply;
  }

  private static ObjectNode describe(
      ArchivematicaJobs.Job job, ArchivematicaJobs.Task task, boolean detailed) {
    ObjectNode reply =
        Json.object().put("uuid", task.uuid().toString()).put("exit_code", task.exitCode());
    Instant ended = requireNonNull(job.ended());
    return !detailed
        ? reply
        : reply
            .put("file_uuid", task.file() == null ? null : task.file().toString())
            .put("file_name", task.fileName())
            .put("time_created", TIME.format(job.started()))
            .put("time_started", TIME.format(job.started()))
            .put("time_ended", TIME.format(ended))
            .put("duration", Duration.between(job.started(), ended).toSeconds());
  }
}
