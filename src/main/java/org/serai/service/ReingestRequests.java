package org.serai.service;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.home.Act;
import org.serai.home.Home;
import org.serai.job.TransferJob;
import org.serai.job.TransferJobs;
import org.serai.journal.Journal;
import org.serai.policy.PolicyStore;
import org.serai.reingest.Choices;
import org.serai.reingest.NewMetadata;
import org.serai.reingest.NextVersion;
import org.serai.reingest.VersionOutcome;
import org.serai.rights.Hold;
import org.serai.storage.Fetcher;
import org.serai.storage.PresentVersion;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.StoredPackage;
import org.serai.storage.rebuild.JournalSync;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Values;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Event;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Product;
import org.serai.transfer.Reingest;
import org.serai.transfer.Status;
import org.serai.transfer.Use;

/** Asks for the next version of a stored AIP. It queues the work; running it is not its job. */
public record ReingestRequests(
    TransferJobs jobs, Holdings holdings, PresentVersion present, JournalSync sync) {
  /**
   * What a person wants.
   *
   * @param metadata a folder of control files, if {@code scope} asks for one; it is copied, and
   *     left as it is
   */
  public record Wish(
      String by,
      String reason,
      Reingest.Metadata scope,
      @Nullable Path metadata,
      Reingest.Remake remake,
      String rule,
      Map<String, String> set) {
    public static Wish forCopies(
        String by, String reason, Reingest.Remake remake, String rule, Map<String, String> set) {
      return new Wish(by, reason, Reingest.Metadata.NONE, null, remake, rule, set);
    }
  }

  /**
   * Sees what new rights would open and close before they are accepted, and throws to refuse them.
   */
  @FunctionalInterface
  public interface Confirmation {
    Confirmation NONE = outcome -> {};

    void check(MetadataTrial.Outcome outcome) throws IOException;

    /** Holds only while the list is the one that a person has seen. */
    static Confirmation of(String seen) {
      return outcome -> {
        if (!outcome.confirmation().equals(seen)) {
          throw new Conflict(
              "the files that would open or close are no longer those of the preview, so nothing was changed; look at the list again");
        }
      };
    }
  }

  /**
   * The same wish again takes up a reingest that was cut short, and another takes its place.
   * Returns the version to come.
   */
  public int submit(UUID uuid, Wish wish) throws IOException {
    return submit(uuid, wish, Confirmation.NONE);
  }

  public int submit(UUID uuid, Wish wish, Confirmation confirmation) throws IOException {
    Journal journal = jobs.journal();
    try (Locks.Held unused = jobs.home().locks().lock("reingest " + uuid)) {
      sync.catchUp(uuid);
      Fetcher.requireNoErasure(journal, uuid);
      Optional<Reingest> underWay = journal.reingests().find(uuid);
      if (underWay.isPresent()) {
        if (underWay.get().asksTheSameAs(request(uuid, wish))) {
          new Decisions(journal, journal.transfers(), jobs, jobs.clock()).requeueIfFailed(uuid);
          return underWay.get().version();
        }
        abandon(uuid, wish.by());
      }
      Reingest request = request(uuid, wish);
      TransferJob job = jobs.load(uuid);
      List<String> unmet =
          jobs.prerequisites().unmet(ProcessingConfig.DEFAULT.with(Choices.check(wish.set())));
      if (!unmet.isEmpty()) {
        throw new BadRequest(String.join("; ", unmet));
      }
      Path metadata = wish.metadata();
      boolean bringsRights = metadata != null && NewMetadata.bringsRights(metadata);
      if (metadata != null && bringsRights) {
        try (MetadataTrial trial = trial(uuid, request, metadata)) {
          confirmation.check(trial.outcome());
          queue(
              job,
              request,
              metadata,
              () -> {
                long restricted = trial.restrict(job);
                if (restricted > 0) {
                  journal
                      .versions()
                      .addEvent(
                          uuid,
                          Event.at(
                                  request.time(),
                                  "hold",
                                  Event.BY_SERAI
                                      + "; holds=\""
                                      + Values.label(Hold.UNSTORED_RIGHTS)
                                      + "\"",
                                  "success",
                                  "Stricter rights for "
                                      + restricted
                                      + (restricted == 1 ? " file" : " files")
                                      + " hold from now, ahead of version "
                                      + request.version())
                              .byUser(request.by()));
                }
                journal.rightsCalendar().makeDue(uuid);
              });
        }
      } else {
        queue(job, request, metadata, () -> {});
      }
      jobs.activity()
          .add(
              wish.by(),
              bringsRights ? Act.Action.RIGHTS : Act.Action.REINGEST,
              uuid,
              "asked for version "
                  + request.version()
                  + (bringsRights ? ", with new rights" : "")
                  + (wish.reason().isBlank() ? "" : ": " + wish.reason()));
      return request.version();
    }
  }

  private void queue(TransferJob job, Reingest request, @Nullable Path metadata, Runnable atOnce)
      throws IOException {
    Journal journal = jobs.journal();
    UUID uuid = job.uuid();
    Trees.delete(job.area().root());
    if (metadata != null) {
      Trees.copy(metadata, job.area().newMetadata());
      Durable.syncTree(job.area().newMetadata());
    }
    long revision = soundPolicy(request.remake());
    journal.atomically(
        () -> {
          if (journal.transfers().get(uuid).status() != Status.STORED) {
            throw new Conflict(
                "transfer " + uuid + " is " + journal.transfers().get(uuid).status());
          }
          journal.of(uuid).forget(VersionOutcome.REJECTED);
          journal.reingests().add(uuid, request);
          journal.transfers().setRevision(uuid, revision);
          journal.transfers().setStatus(uuid, Status.QUEUED, null);
          atOnce.run();
        });
    journal.flush();
    sync.trySave(uuid);
  }

  /** For a form, whose author must not end another person's reingest unawares. */
  public int submitIfIdle(UUID uuid, Wish wish) throws IOException {
    return submitIfIdle(uuid, wish, Confirmation.NONE);
  }

  public int submitIfIdle(UUID uuid, Wish wish, Confirmation confirmation) throws IOException {
    if (jobs.journal().reingests().find(uuid).isPresent()) {
      throw new Conflict("a reingest of this AIP is under way; wait for it, or call it off");
    }
    return submit(uuid, wish, confirmation);
  }

  /** Copies are not made again by other rules than a person has just written. */
  private long soundPolicy(Reingest.Remake remake) throws IOException {
    PolicyStore.Current policy = jobs.policies().refresh();
    if (remake != Reingest.Remake.NONE && !policy.mistakes().isEmpty()) {
      throw new Conflict("the policy files have a mistake: " + policy.mistakes());
    }
    return policy.revision();
  }

  /**
   * For a command, until {@link #told}: its version may be stored, and the command killed while it
   * makes the replicas.
   */
  public void awaitTelling(UUID uuid) {
    jobs.journal()
        .reingests()
        .find(uuid)
        .ifPresent(request -> jobs.journal().of(uuid).set(Reingest.UNTOLD, List.of(request)));
  }

  public void told(UUID uuid) {
    jobs.journal().of(uuid).dropFacts(uuid, Reingest.UNTOLD);
  }

  /**
   * The version that the same wish has made already, by the same policy, for a command that never
   * ended.
   */
  public OptionalInt untold(UUID uuid, Wish wish) throws IOException {
    Optional<Reingest> earlier =
        jobs.journal()
            .of(uuid)
            .last(uuid, Reingest.UNTOLD)
            .filter(unused -> jobs.journal().reingests().find(uuid).isEmpty());
    AipVersion current = holdings.aip(uuid).current();
    return earlier.isPresent()
            && earlier.get().version() == current.number()
            && current.revision() == jobs.policies().refresh().revision()
            && earlier.get().asksTheSameAs(request(uuid, wish))
            && earlier.get().choices().entrySet().containsAll(Choices.check(wish.set()).entrySet())
        ? OptionalInt.of(current.number())
        : OptionalInt.empty();
  }

  /** Calls off a reingest that waits or has failed. */
  public void abandon(UUID uuid, String by) throws IOException {
    try (Locks.Held unused =
        jobs.home()
            .locks()
            .tryLock(Home.lockName(uuid))
            .orElseThrow(() -> new Conflict("a reingest of " + uuid + " is running"))) {
      if (jobs.journal().reingests().find(uuid).isEmpty()) {
        throw new Conflict("no reingest of " + uuid + " is under way");
      }
      new VersionOutcome(jobs.journal(), jobs, present).takeBack(uuid, List.of());
      jobs.activity().add(by, Act.Action.REINGEST, uuid, "called off the reingest");
      sync.trySave(uuid);
    }
  }

  private Reingest request(UUID uuid, Wish wish) throws IOException {
    if (wish.scope() == Reingest.Metadata.NONE && wish.remake() == Reingest.Remake.NONE) {
      throw new BadRequest("say what is to change: the metadata, the copies, or both");
    }
    requireOriginals(uuid);
    StoredAip aip = holdings.aip(uuid);
    Path metadata = wish.metadata();
    return new Reingest(
        aip.current().number() + 1,
        wish.by(),
        wish.reason(),
        jobs.clock().instant(),
        wish.scope(),
        metadata == null ? "" : digestOf(metadata),
        wish.remake(),
        wish.rule(),
        choices(aip, wish));
  }

  /**
   * @throws Conflict for an AIC
   */
  void requireOriginals(UUID uuid) {
    if (jobs.journal().of(uuid).entries().count(Use.ORIGINAL) == 0) {
      throw new Conflict(
          "it has no originals, so it cannot be reingested; if it is an AIC, reingest the AIPs that it lists");
    }
  }

  private Map<String, String> choices(StoredAip aip, Wish wish) throws IOException {
    boolean hasDip = holdings.of(aip.uuid(), Product.DIP).filter(StoredPackage::exists).isPresent();
    return Choices.of(
        jobs.load(aip.uuid()).configOfIngest(),
        aip.name(),
        aip.primary().location(),
        hasDip,
        wish.remake(),
        wish.set());
  }

  private static String digestOf(Path folder) throws IOException {
    List<String> files = new ArrayList<>();
    Trees.eachFile(
        folder,
        (file, attributes) ->
            files.add(
                TrueNames.relative(folder, file)
                    + " "
                    + (attributes.isRegularFile() ? Digests.sha256(file) : "")));
    return Digests.sha256(files.stream().sorted().collect(joining("\n")));
  }

  /** Reads new metadata against the AIP, and changes nothing. */
  public MetadataTrial tryMetadata(UUID uuid, Wish wish) throws IOException {
    if (jobs.journal().reingests().find(uuid).isPresent()) {
      throw new Conflict("a reingest of " + uuid + " is under way");
    }
    return trial(uuid, request(uuid, wish), requireNonNull(wish.metadata()));
  }

  private MetadataTrial trial(UUID uuid, Reingest request, Path metadata) throws IOException {
    return new MetadataTrial(
        jobs, new NextVersion(jobs.journal(), holdings, present), uuid, request, metadata);
  }
}
