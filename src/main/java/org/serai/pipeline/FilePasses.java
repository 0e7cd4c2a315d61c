package org.serai.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Iterator;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.RuntimeCamelException;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.home.Scratch;
import org.serai.job.FileJob;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferJob;
import org.serai.journal.Transfers;
import org.serai.pipeline.loader.StepLocator;
import org.serai.policy.RuleSet;
import org.serai.preserve.item.Purposes;
import org.serai.tool.Processes;
import org.serai.transfer.Entry;
import org.serai.transfer.FilePass;
import org.serai.transfer.Pass;

/** Splits a transfer into its files for one pass, and stores each file's results. */
@RouteBean("filePasses")
public record FilePasses(
    Routes routes,
    Processes processes,
    Scratch scratch,
    Transfers transfers,
    Cancellations cancellations,
    Overlap overlap) {

  private static final String PASS_RUN = "serai.sweep";

  /** One pass over one transfer. The first failure ends it. */
  public static final class PassRun {
    public final TransferJob job;
    public final FilePass pass;
    public final Iterable<Entry> files;
    private final GroupCommit results;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /**
     * Inspected files that can have their copies now. Any that it has no room for wait for their
     * stage.
     */
    private final Queue<Entry> ready = new ArrayBlockingQueue<>(4 * GroupCommit.SIZE);

    private PassRun(TransferJob job, FilePass pass, boolean overlaps) {
      this.job = job;
      this.pass = pass;
      this.files = job.entries().pending(pass);
      this.results =
          new GroupCommit(
              job,
              group -> {
                if (overlaps) {
                  group.stream()
                      .filter(file -> file.pass() == Pass.INSPECT && Overlap.standsAlone(file))
                      .map(FileJob::entry)
                      .forEach(ready::offer);
                }
              });
    }
  }

  void run(TransferJob job, FilePass pass) {
    warnIfOvertaken(job, pass);
    PassRun run = new PassRun(job, pass, pass == Pass.INSPECT && overlap.isPossibleIn(job));
    routes.send("direct:each-file", run);
    // A site's own file-aggregate may not call finish.
    run.results.flush();
  }

  /**
   * The loader refuses such an order, but cannot see one that a route computes or that changes
   * under a waiting transfer.
   */
  private void warnIfOvertaken(TransferJob job, FilePass pass) {
    Set<String> begun = transfers.finishedStages(job.uuid());
    if (pass instanceof Pass ranked && !begun.contains("files:" + pass)) {
      Pass.routed()
          .filter(later -> later.rank() > ranked.rank() && begun.contains("files:" + later))
          .findFirst()
          .ifPresent(
              later ->
                  job.addFinding(
                      "routes",
                      Finding.warning(
                          "pass-skipped",
                          null,
                          "The routes ran files:"
                              + later
                              + " before files:"
                              + pass
                              + ", so the files did not get files:"
                              + pass
                              + ".")));
      transfers.finishStage(job.uuid(), "files:" + pass);
    }
  }

  /**
   * Read from the journal as the splitter asks for them. One that can go on to its copies comes
   * first.
   */
  @Step("Gives the files that still need the pass.")
  public Iterator<FileJob> pending(Exchange exchange) {
    PassRun run = requireNonNull(exchange.getMessage().getBody(PassRun.class));
    exchange.setProperty(PASS_RUN, run);
    Iterator<Entry> files = run.files.iterator();
    Supplier<Optional<FileJob>> next =
        () ->
            Optional.ofNullable(run.ready.poll())
                .map(entry -> new FileJob(run.job, Pass.NORMALIZE, entry, scratch))
                .or(
                    () ->
                        files.hasNext()
                            ? Optional.of(new FileJob(run.job, run.pass, files.next(), scratch))
                            : Optional.empty());
    return Stream.generate(next)
        .takeWhile(file -> file.isPresent() && run.failure.get() == null && !processes.isStopping())
        .map(Optional::orElseThrow)
        .iterator();
  }

  @Step("Tells whether a file has yet to be inspected.")
  public boolean anyUninspected(TransferJob job) {
    return job.entries().pending(Pass.INSPECT).iterator().hasNext();
  }

  /** Begins a file's pass on this thread, and {@link #cleanUp} ends it. */
  @Step("Begins the pass over the file, and names its route.")
  public String routeFor(FileJob file) {
    processes.guard(cancellations.guardOf(file.job()));
    processes.checkRunning();
    return "direct:" + file.pass() + "-file";
  }

  /** What is no record by itself has none for copies. */
  @Step("Gives the rules for the format of the file.")
  public RuleSet rulesFor(FileJob file) {
    return Purposes.rulesFor(file.setup().policy(), file.entry());
  }

  /** A worker has no PassRun: it must store a result before it acknowledges the task. */
  @Step("Stores the results of the pass over one file.")
  public void commit(Exchange exchange) {
    FileJob file = requireNonNull(exchange.getMessage().getBody(FileJob.class));
    PassRun run = exchange.getProperty(PASS_RUN, PassRun.class);
    if (run == null) {
      file.commit();
    } else {
      run.results.add(file, file.age());
    }
  }

  @Step("Ends the pass over the file, and deletes its temporary files.")
  public void cleanUp(FileJob file) throws IOException {
    processes.unguard();
    file.cleanUp();
  }

  /**
   * What gets this far is no fault of the file. Nothing of it is recorded, so a retry redoes it.
   */
  @Step("Keeps the first failure of a pass, and stops the pass.")
  public void fail(Exchange exchange) {
    Throwable failure =
        requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Throwable.class));
    StepLocator.blameLostBody(exchange, failure);
    requireNonNull(exchange.getProperty(PASS_RUN, PassRun.class))
        .failure
        .compareAndSet(null, failure);
  }

  @Step("Stores the last results of a pass, and throws its failure if it had one.")
  public void finish(PassRun run) {
    run.results.flush();
    processes.checkRunning();
    Throwable failure = run.failure.get();
    if (failure != null) {
      throw RuntimeCamelException.wrapRuntimeException(failure);
    }
  }
}
