package org.serai.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.serai.access.Ruling;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.Notices;
import org.serai.job.HookQueue;
import org.serai.job.Report;
import org.serai.job.RouteBean;
import org.serai.job.Rulings;
import org.serai.job.Step;
import org.serai.job.TransferContents;
import org.serai.job.TransferJobs;
import org.serai.journal.HookCalls;
import org.serai.journal.TransferJournal;
import org.serai.journal.TransferState;
import org.serai.pipeline.loader.RouteLoader;
import org.serai.storage.rebuild.JournalSync;
import org.serai.support.Backoff;
import org.serai.support.Daemons;
import org.serai.support.disk.Locks;
import org.serai.tool.Processes;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.HookMessage;
import org.serai.transfer.Question;
import org.serai.transfer.Status;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the calls of hooks and notices that the journal holds, until each has succeeded. */
@RouteBean("hooks")
public final class HookRunner {
  private static final Logger LOG = LoggerFactory.getLogger(HookRunner.class);
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(10);

  private final TransferJobs jobs;
  private final HookCalls calls;
  private final Routes routes;
  private final RouteLoader loader;
  private final Processes processes;
  private final Notices notices;
  private final JournalSync sync;
  private final Set<String> busy = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean started = new AtomicBoolean();

  HookRunner(
      TransferJobs jobs,
      Routes routes,
      RouteLoader loader,
      Processes processes,
      Notices notices,
      JournalSync sync) {
    this.sync = sync;
    this.jobs = jobs;
    this.calls = jobs.journal().hookCalls();
    this.routes = routes;
    this.loader = loader;
    this.processes = processes;
    this.notices = notices;
  }

  /** The first try at after-store. A failure is only a finding, because the AIP is safe. */
  @Step(value = "Calls the route after-store.", after = "store.storeAip", before = "outcome.stored")
  public void afterStore(TransferContents job) throws IOException {
    Optional<HookCalls.Call> call = jobs.hooks().afterStore(job);
    if (call.isPresent()) {
      try (Locks.Held unused = jobs.home().locks().lock(call.get().tag())) {
        if (calls.open(call.get().id()).isPresent()) {
          attempt(call.get(), job);
        }
      }
    }
  }

  /** For a site's copy of site-steps that calls after-store itself. */
  void afterStoreFailed(TransferContents job, Exception cause) {
    jobs.hooks().afterStore(job).ifPresent(call -> failed(call, cause));
  }

  /** For a service: each route has a thread, so that a dead server holds up no other. */
  @Step("Starts the calls of hooks and notices that are due.")
  public void startDue() {
    if (started.compareAndSet(false, true)) {
      calls.makeAllDue(jobs.clock().instant());
    }
    for (String route : calls.routesDue(jobs.clock().instant())) {
      if (busy.add(route)) {
        Daemons.named(
                route,
                () -> {
                  try {
                    runDue(route);
                  } catch (IOException | RuntimeException e) {
                    LOG.warn("The next tick will call {} again", route, e);
                  } finally {
                    busy.remove(route);
                  }
                })
            .start();
      }
    }
  }

  /** For a command, before it ends. */
  public void runDue() throws IOException {
    for (String route : calls.routesDue(jobs.clock().instant())) {
      runDue(route);
    }
  }

  /** Stops at the first failure, so that a dead server costs one time-out. */
  private void runDue(String route) throws IOException {
    loader.refresh();
    for (HookCalls.Call listed : calls.due(route, jobs.clock().instant())) {
      processes.checkRunning();
      Optional<Locks.Held> lock = jobs.home().locks().tryLock(listed.tag());
      if (lock.isPresent()) {
        try (Locks.Held unused = lock.get()) {
          if (calls.open(listed.id()).filter(listed::equals).isPresent() && !run(listed)) {
            return;
          }
        }
      }
    }
  }

  /** A call may be late, so the gate is asked again about each of its files. */
  private boolean runAboutAccess(HookCalls.Call call) {
    HookMessage message = call.message();
    UUID aip = requireNonNull(message.uuid());
    boolean opened = message.event().equals(HookMessage.OPENED);
    if (opened
        && (!sync.isSurelyCurrent(aip) || jobs.journal().hookCalls().open(call.id()).isEmpty())) {
      return true;
    }
    if (opened && jobs.journal().reingests().find(aip).isPresent()) {
      // What a reingest opens is open once that has ended.
      return true;
    }
    Optional<Rulings> rulings =
        Optional.of(aip).filter(jobs.journal().transfers()::isHeld).map(jobs::rulings);
    List<HookMessage.ChangedFile> stillSo =
        message.files().stream()
            .filter(
                file ->
                    opened
                        == rulings
                            .flatMap(
                                gate ->
                                    jobs.journal()
                                        .of(aip)
                                        .entries()
                                        .find(file.uuid())
                                        .filter(Entry::isPresent)
                                        .map(gate::rulingOn))
                            .filter(Ruling::isOpen)
                            .isPresent())
            .toList();
    if (stillSo.isEmpty()) {
      finish(call);
      return true;
    }
    return attempt(call, message.about(stillSo));
  }

  private boolean run(HookCalls.Call call) throws IOException {
    if (!call.message().files().isEmpty()) {
      return runAboutAccess(call);
    }
    if (call.route().equals(HookQueue.AFTER_STORE)
        && call.transfer() != null
        && (!sync.isSurelyCurrent(call.transfer()) || calls.open(call.id()).isEmpty())) {
      return true;
    }
    Optional<TransferState> state = stateOf(call);
    boolean succeeded = true;
    if (isOutdated(call, state)) {
      finish(call);
    } else {
      succeeded =
          attempt(
              call,
              call.route().equals(HookQueue.AFTER_STORE)
                  ? jobs.load(state.orElseThrow().uuid())
                  : call.message());
    }
    Optional<TransferState> now =
        stateOf(call)
            .filter(each -> !each.status().isRunnable() && each.status() != Status.DELETED);
    if (now.isPresent() && succeeded == (call.attempts() > 0)) {
      // Its finding has just come or gone.
      Report.save(jobs.home(), jobs.load(now.get().uuid()), now.get().status());
    }
    return succeeded;
  }

  private Optional<TransferState> stateOf(HookCalls.Call call) {
    return Optional.ofNullable(call.transfer()).flatMap(jobs.journal().transfers()::find);
  }

  /** Nobody needs to hear of a question that has its answer, or of an AIP that is deleted. */
  private boolean isOutdated(HookCalls.Call call, Optional<TransferState> state) {
    Optional<Question> question = state.map(each -> each.progress().question());
    return !jobs.hooks().isWanted(call.route())
        || state.filter(each -> each.status() == Status.DELETED).isPresent()
        || (call.message().event().equals("waiting")
            && question
                .filter(open -> jobs.hooks().asks(call.message(), state.orElseThrow().uuid(), open))
                .isEmpty());
  }

  private boolean attempt(HookCalls.Call call, Object body) {
    try {
      loader.require(call.route());
      routes.send("direct:" + call.route(), body);
    } catch (RuntimeException e) {
      failed(call, e);
      return false;
    }
    finish(call);
    return true;
  }

  private void finish(HookCalls.Call call) {
    jobs.journal()
        .atomically(
            () -> {
              calls.finish(call);
              recordOf(call).ifPresent(record -> record.forget(call.tag()));
            });
  }

  private void failed(HookCalls.Call call, Exception cause) {
    processes.checkRunning();
    LOG.warn("{} failed for {}", call.route(), call.message().name(), cause);
    String problem = Fault.describe(cause);
    Duration pause = Backoff.after(call.attempts(), FIRST_PAUSE);
    Finding finding =
        Finding.warning(
            call.route().equals(HookQueue.AFTER_STORE) ? "after-store-failed" : "hook-failed",
            null,
            "The route " + call.route() + " failed: " + problem);
    jobs.journal()
        .atomically(
            () -> {
              calls.postpone(call, jobs.clock().instant().plus(pause), problem);
              recordOf(call)
                  .ifPresent(
                      record -> {
                        record.forget(call.tag());
                        record.commit(call.tag(), new Changes().addFinding(finding));
                      });
            });
    if (!problem.equals(call.problem())) {
      notices.tell(describe(call, problem));
    }
  }

  /** A failure in a line. */
  public static String describe(HookCalls.Call call, String problem) {
    return "The route "
        + call.route()
        + " failed for "
        + call.message().name()
        + ", and will be tried again: "
        + problem;
  }

  private Optional<TransferJournal> recordOf(HookCalls.Call call) {
    return Optional.ofNullable(call.transfer())
        .or(
            () ->
                Optional.ofNullable(call.message().uuid())
                    .filter(jobs.journal().transfers()::isHeld))
        .flatMap(jobs.journal().transfers()::find)
        .map(state -> jobs.journal().of(state.uuid()));
  }
}
