package org.serai.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.serai.intake.Submission;
import org.serai.service.ReingestRequests;
import org.serai.support.disk.TreeState;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.SiteTest;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Reingest;
import org.serai.transfer.Transfer;

class CancelTest extends SiteTest {
  private static Ingested cancel(UUID uuid) throws IOException {
    SITE.decisions().cancel(uuid, "archivist");
    return run(uuid);
  }

  @Test
  void aWaitingOrFailedTransferEndsAsRejectedAndTheListSaysWhy() throws Exception {
    Path source = transfer("a.txt", "a");
    Ingested waiting = ingest(source, NO_COPIES + " store-aip=ask").is("waiting");
    Ingested failed = ingest(source, "aip-location=nowhere").is("error");

    assertThat(cancel(failed.uuid()).is("rejected").problems())
        .singleElement()
        .asString()
        .contains("cancelled by archivist");
    assertThat(serai("cancel", waiting.uuid()).code()).isZero();

    assertThat(source.resolve("a.txt")).hasContent("a");
    assertThat(SITE.jobs().load(waiting.uuid()).area().root()).doesNotExist();
    assertThat(serai("status", "--status", "rejected").out())
        .containsPattern(waiting.uuid() + ".*It was cancelled by")
        .doesNotContain(" stored ");
    assertThat(serai("cancel", waiting.uuid()).err()).contains("nothing to cancel");
  }

  @Test
  void aRunningToolIsEnded() throws Exception {
    policy(
        """
        commands:
          - {id: slow, usage: normalization, script-type: bashScript, script: 'echo $$ >%s/pid; sleep 3600', output-location: out.txt}
        rules:
          - {id: slow, purpose: preservation, formats: [x-fmt/111], command: slow}
        """
            .formatted(tmp));
    Path source = transfer("a.txt", "words\n");
    UUID uuid =
        SITE.queue()
            .submit(
                UUID.randomUUID(),
                Submission.of(
                    source,
                    Transfer.Origin.COMMAND_LINE,
                    "default",
                    ProcessingConfig.DEFAULT,
                    Map.of()),
                TreeState.of(source))
            .uuid();
    FutureTask<Ingested> running = new FutureTask<>(() -> run(uuid));
    new Thread(running).start();
    await()
        .atMost(Launched.PATIENCE)
        .ignoreExceptions()
        .until(() -> Files.readString(tmp.resolve("pid")).endsWith("\n"));

    SITE.decisions().cancel(uuid, "");

    assertThat(
            running.get(Launched.PATIENCE.toSeconds(), TimeUnit.SECONDS).is("rejected").problems())
        .singleElement()
        .asString()
        .contains("It was cancelled.");
    await()
        .until(
            () ->
                ProcessHandle.of(Long.parseLong(Files.readString(tmp.resolve("pid")).strip()))
                    .isEmpty());
  }

  @Test
  void aCancelledReingestLeavesItsAipAndTheNextOneRuns() throws Exception {
    Ingested stored = ingest(transfer("a.txt", "a"), NO_COPIES);
    ReingestRequests.Wish wish =
        ReingestRequests.Wish.forCopies(
            "", "", Reingest.Remake.ALL, "", Map.of("approve-normalization", "ask"));
    SITE.reingests().submit(stored.uuid(), wish);
    run(stored.uuid()).is("waiting");

    assertThat(cancel(stored.uuid()).isSound().json().path("version").asInt()).isEqualTo(1);

    SITE.reingests().submit(stored.uuid(), wish);
    assertThat(decide(run(stored.uuid()), "yes").json().path("version").asInt()).isEqualTo(2);
  }

  @Test
  void onceTheAipIsStoredItIsTooLate() throws Exception {
    Fixtures.files(
        SITE.home().routes(),
        "mine.yaml",
        "- route: {id: publish, from: {uri: 'direct:publish', steps: [{throwException: {exceptionType: java.io.IOException, message: away}}]}}");
    UUID uuid = ingest(transfer("a.txt", "a"), NO_COPIES).is("error").uuid();
    assertThatThrownBy(() -> SITE.decisions().cancel(uuid, ""))
        .hasMessageContaining("stored already");

    // As if the request had come while the AIP was being written.
    SITE.transfers().setCancelledBy(uuid, "");
    Files.delete(SITE.home().routes().resolve("mine.yaml"));
    assertThat(run(uuid).isSound().findings("cancel-too-late")).hasSize(1);
  }
}
