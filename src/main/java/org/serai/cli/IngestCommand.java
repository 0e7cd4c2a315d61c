package org.serai.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.intake.Submission;
import org.serai.journal.TransferState;
import org.serai.journal.Transfers;
import org.serai.pipeline.Pipeline;
import org.serai.service.Summary;
import org.serai.support.disk.Locks;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.TrueNames;
import org.serai.tool.Processes;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import picocli.CommandLine;

@CommandLine.Command(
    name = "ingest",
    description = "Ingests transfers, and never changes them.",
    footer = "%nExit codes: 0 all stored, 1 rejected or error, 2 usage, 3 waiting for a decision.")
final class IngestCommand extends SiteCommand {
  @CommandLine.Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "A folder, bag, zip or tar file, or any single file.")
  private List<Path> paths = new ArrayList<>();

  @CommandLine.Option(
      names = "--accession",
      paramLabel = "NUMBER",
      description = "Recorded in a registration event for each file.")
  private String accession = "";

  @CommandLine.Mixin private ConfigOptions config = new ConfigOptions();
  @CommandLine.Mixin private ForegroundRun foreground = new ForegroundRun();

  @Override
  boolean handsOver() {
    return true;
  }

  @Override
  int run(Site site, Terminal terminal) throws IOException {

    Set<Integer> codes = new HashSet<>();
    Pipeline.warmUp(site.policies(), site.signatures());
    try (Platform platform = start(site, terminal)) {
      Function<Path, Submission> submissions = config.submissions(site, workingFolder());
      for (Path path : paths) {
        Optional<Finding> objection = objection(site, path);
        codes.add(
            objection.isPresent()
                ? foreground.tell(
                    site,
                    terminal,
                    Summary.refused(String.valueOf(path.getFileName()), objection.get()))
                : ingest(
                    site,
                    terminal,
                    platform,
                    submissions.apply(path.toRealPath()).withAccession(accession)));
        if (platform.get(Processes.class).isStopping()) {
          terminal.complain("Stopped. The same command goes on from here.");
          return Main.FAILED;
        }
      }
      foreground.end(site, platform);
    }
    return codes.contains(Main.FAILED) ? Main.FAILED : Collections.max(codes);
  }

  static Optional<Finding> objection(Site site, Path path) {
    try {
      Path real = path.toRealPath();
      return site.home().root().startsWith(real)
          ? Optional.of(
              Finding.error(
                  "bad-source",
                  null,
                  path + " holds Serai's home, which cannot be part of a transfer"))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.of(Finding.error("bad-source", null, Fault.describe(e)));
    }
  }

  private int ingest(Site site, Terminal terminal, Platform platform, Submission submission)
      throws IOException {
    Transfers transfers = site.transfers();
    TreeState state = TreeState.of(submission.source());
    Optional<TransferState> unfinished =
        transfers
            .holding(TrueNames.save(submission.source()))
            .filter(
                earlier ->
                    earlier.transfer().origin() == Transfer.Origin.COMMAND_LINE
                        && earlier.status() != Status.DELETED);
    boolean resumes =
        unfinished
            .filter(
                earlier ->
                    earlier.transfer().config().equals(submission.effective())
                        && transfers.fingerprint(earlier.uuid()).equals(state.fingerprint()))
            .isPresent();
    UUID uuid = resumes ? unfinished.orElseThrow().uuid() : UUID.randomUUID();
    try (Locks.Held unused = site.home().locks().lock(Home.lockName(uuid))) {
      if (resumes) {
        terminal.complain(
            "Going on with " + uuid + ", which an earlier ingest of the same files began.");
      } else {
        unfinished
            .filter(earlier -> !earlier.status().isFinal())
            .ifPresent(
                earlier ->
                    terminal.complain(
                        "The files or the choices have changed since "
                            + earlier.uuid()
                            + " ("
                            + earlier.status()
                            + "), so this is a new transfer."));
        site.queue().submit(uuid, submission, state);
      }
      return foreground.runUntilItStops(site, terminal, platform, uuid);
    }
  }
}
