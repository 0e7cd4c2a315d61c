package org.serai.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Conflict;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Configurations;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferJobs;
import org.serai.reingest.VersionOutcome;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.location.PackageName;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.SavedText;
import org.serai.transfer.Changes;
import org.serai.transfer.FactType;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Reingest;

/**
 * Reingests as Archivematica's clients ask for them: the request, its metadata and its approval
 * come one by one, in any order. Where the configuration needs no more of them, the request still
 * waits a moment for a client that has more to say.
 */
@RouteBean("clientReingests")
public record ClientReingests(
    TransferJobs jobs,
    Holdings holdings,
    Configurations configurations,
    ReingestRequests requests) {
  /** A client takes a full reingest for failed unless it sees it wait for approval. */
  private static final Duration FOR_APPROVAL = Duration.ofSeconds(10);

  private static final Duration FOR_FIRST_FILE = Duration.ofSeconds(20);
  private static final Duration FOR_NEXT_FILE = Duration.ofSeconds(15);
  private static final Duration FOR_NEXT_FILE_ONCE_APPROVED = Duration.ofSeconds(5);

  /**
   * A request that has not started.
   *
   * @param approved it needs no approval, or no more
   * @param confirmed a client has approved it
   * @param pauses its configuration waits for metadata however long that takes
   * @param due when it starts by itself
   */
  public record Pending(
      boolean metadataOnly,
      boolean approved,
      Map<String, String> choices,
      String by,
      boolean confirmed,
      boolean pauses,
      @Nullable Instant due) {
    Pending dueAt(@Nullable Instant time) {
      return new Pending(metadataOnly, approved, choices, by, confirmed, pauses, time);
    }

    Pending withApproval(boolean given) {
      return new Pending(metadataOnly, given, choices, by, given, pauses, null);
    }
  }

  public static final FactType<Pending> PENDING = new FactType<>("client-reingest", Pending.class);

  /** It needs an approval if the configuration asks for one. It replaces a pending request. */
  public void request(UUID uuid, boolean metadataOnly, String configuration, String by)
      throws IOException {
    holdings.aip(uuid);
    requests.requireOriginals(uuid);
    ProcessingConfig config = configurations.named(configuration);
    Map<String, String> choices =
        Stream.of(Option.NORMALIZE, Option.THUMBNAILS, Option.APPROVE_NORMALIZATION)
            .filter(unused -> !metadataOnly)
            .collect(Collectors.toMap(Option::toString, config::get));
    boolean asks = config.get(Option.APPROVE_TRANSFER).equals(Option.ASK);
    try (Locks.Held unused = lock(uuid)) {
      if (jobs.journal().reingests().find(uuid).isPresent()) {
        throw new Conflict("Package " + uuid + " is already being reingested.");
      }
      Trees.delete(inbox(uuid));
      Files.createDirectories(inbox(uuid));
      keep(
          uuid,
          new Pending(
              metadataOnly,
              metadataOnly && !asks,
              choices,
              by,
              false,
              config.get(Option.ADD_METADATA).equals(Option.ASK),
              asks || metadataOnly ? null : in(FOR_APPROVAL)));
    }
  }

  /**
   * One that has started takes it without complaint. A second approval ends a pause for metadata.
   */
  public void approve(UUID uuid) throws IOException {
    try (Locks.Held unused = lock(uuid)) {
      Optional<Pending> found = pending(uuid);
      if (found.isEmpty()) {
        if (jobs.journal().reingests().find(uuid).isEmpty()
            && holdings.aip(uuid).current().number() == 1) {
          throw new Conflict("There is no reingest of " + uuid + " to approve.");
        }
      } else if (!found.get().metadataOnly()
          || hasMetadata(uuid)
          || (found.get().pauses() && found.get().confirmed())) {
        start(uuid, found.get());
      } else {
        keep(
            uuid,
            found.get().withApproval(true).dueAt(found.get().pauses() ? null : in(FOR_FIRST_FILE)));
      }
    }
  }

  public void addMetadata(UUID uuid, List<Submissions.Upload> files) throws IOException {
    try (Locks.Held unused = lock(uuid)) {
      Pending pending =
          pending(uuid)
              .orElseThrow(
                  () ->
                      new Conflict(
                          "No reingest of "
                              + uuid
                              + " waits for metadata; ask for one, and send the files before it starts."));
      for (Submissions.Upload file : files) {
        Files.deleteIfExists(inbox(uuid).resolve(file.name()));
        Submissions.save(file, inbox(uuid), SavedText.MAX_BYTES);
      }
      keep(
          uuid,
          pending.dueAt(
              pending.confirmed()
                  ? in(FOR_NEXT_FILE_ONCE_APPROVED)
                  : pending.approved() || pending.due() != null ? in(FOR_NEXT_FILE) : null));
    }
  }

  @Step(
      value =
          "Starts the reingests that Archivematica's clients asked for, once they have waited long enough.",
      anywhere = true)
  public void startDue() throws IOException {
    for (UUID uuid : all()) {
      try (Locks.Held unused = lock(uuid)) {
        for (Pending pending :
            pending(uuid)
                .filter(each -> each.due() != null && !each.due().isAfter(jobs.clock().instant()))
                .stream()
                .toList()) {
          try {
            start(uuid, pending);
          } catch (Fault | IOException e) {
            keep(uuid, pending.withApproval(false));
            jobs.journal()
                .of(uuid)
                .commit(
                    VersionOutcome.REJECTED,
                    new Changes()
                        .addFinding(
                            Finding.warning(
                                VersionOutcome.REJECTED,
                                null,
                                "The reingest could not start, and waits to be approved again: "
                                    + Fault.describe(e))));
          }
        }
      }
    }
  }

  /** Whether a client is expected to approve it or to add metadata, and it has no files yet. */
  public boolean awaitsClient(UUID uuid) {
    try {
      Optional<Pending> pending = pending(uuid);
      return pending.isPresent()
          && (pending.get().due() == null || (pending.get().metadataOnly() && !hasMetadata(uuid)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The AIPs with a request that has not started. */
  public List<UUID> all() throws IOException {
    return Trees.children(inboxes()).stream()
        .flatMap(folder -> PackageName.uuidIn(TrueNames.of(folder)).stream())
        .filter(uuid -> pending(uuid).isPresent())
        .toList();
  }

  public Optional<Pending> pending(UUID uuid) {
    return jobs.journal().of(uuid).last(uuid, PENDING);
  }

  private void start(UUID uuid, Pending pending) throws IOException {
    Path inbox = Files.createDirectories(inbox(uuid));
    requests.submitIfIdle(
        uuid,
        new ReingestRequests.Wish(
            pending.by(),
            "it was asked for through the Storage Service's API",
            Reingest.Metadata.AS_ARCHIVEMATICA,
            inbox,
            pending.metadataOnly() ? Reingest.Remake.NONE : Reingest.Remake.ALL,
            "",
            pending.choices()));
    jobs.journal().of(uuid).set(PENDING, List.of());
    Trees.delete(inbox);
  }

  private void keep(UUID uuid, Pending pending) {
    jobs.journal().of(uuid).set(PENDING, List.of(pending));
  }

  private boolean hasMetadata(UUID uuid) throws IOException {
    return !Trees.children(inbox(uuid)).isEmpty();
  }

  private Instant in(Duration wait) {
    return jobs.clock().instant().plus(wait);
  }

  private Path inboxes() {
    return jobs.home().uploads().resolve("reingests");
  }

  private Path inbox(UUID uuid) {
    return inboxes().resolve(uuid.toString());
  }

  private Locks.Held lock(UUID uuid) throws IOException {
    return jobs.home().locks().lock("client reingest " + uuid);
  }
}
