package org.serai.watch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.finding.Notices;
import org.serai.home.SettingsFile;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.journal.TransferState;
import org.serai.journal.Transfers;
import org.serai.support.disk.OpenFiles;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Entry;

/** Tells when copying into a drop has stopped, and hands it in as one transfer. */
@RouteBean("watcher")
public final class Watcher {
  private static final Duration LONGEST_GAP = Duration.ofSeconds(1);

  private final Transfers transfers;
  private final SettingsFile settings;
  private final DropSubmitter submitter;
  private final Clock clock;
  private final Notices notices;
  private final Map<Path, Observation> observations = new HashMap<>();
  private final Map<Path, String> told = new ConcurrentHashMap<>();

  /** A file or folder that has not changed for the quiet period. */
  public record Drop(Path path, TreeState state) {}

  private record Observation(TreeState state, Instant since, Instant lookAgain) {}

  public Watcher(
      Transfers transfers,
      SettingsFile settings,
      DropSubmitter submitter,
      Clock clock,
      Notices notices) {
    this.transfers = transfers;
    this.settings = settings;
    this.submitter = submitter;
    this.clock = clock;
    this.notices = notices;
  }

  /** The drops in one configuration's folder that are ready. */
  @Step("Gives the drops in a watched folder that have stopped changing.")
  public List<Drop> settled(File configurationFolder) throws IOException {
    Path folder = configurationFolder.toPath();
    if (!Files.isDirectory(folder)) {
      tellOnce(
          folder,
          "it must go into a configuration's folder, such as " + folder.resolveSibling("default"));
      return List.of();
    }
    Set<Path> present = new LinkedHashSet<>(Trees.children(folder));
    Stream.of(observations, told)
        .forEach(
            known ->
                known
                    .keySet()
                    .removeIf(path -> folder.equals(path.getParent()) && !present.contains(path)));
    List<Drop> drops = new ArrayList<>();
    for (Path path : present) {
      if (!Entry.isClutter(path.toString())
          && !path.endsWith(RetainedDrop.BESIDE_THE_DROPS)
          && holder(path).filter(transfer -> !transfer.status().isFinal()).isEmpty()) {
        Optional<TreeState> state = unchanged(path);
        if (state.isPresent() && isWhole(path, state.get())) {
          drops.add(new Drop(path, state.get()));
        }
      }
    }
    Map<Path, Path> open = OpenFiles.writtenInEach(drops.stream().map(Drop::path).toList());
    open.forEach((path, file) -> tellOnce(path, TrueNames.of(file) + " is still open for writing"));
    drops.removeIf(drop -> open.containsKey(drop.path()));
    return drops;
  }

  private Optional<TransferState> holder(Path path) {
    return transfers.holding(TrueNames.save(path));
  }

  private Optional<TreeState> unchanged(Path path) throws IOException {
    Observation last = observations.get(path);
    Instant start = clock.instant();
    if (last != null && start.isBefore(last.lookAgain())) {
      return Optional.empty();
    }
    TreeState state = TreeState.of(path);
    Instant now = clock.instant();
    Duration quiet = settings.current().quietPeriod();
    Instant since = last != null && last.state().equals(state) ? last.since() : now;
    // A drop of 100,000 files takes a while to look at, so it is looked at less often.
    Duration gap =
        Collections.max(
            List.of(
                Collections.min(List.of(quiet.dividedBy(4), LONGEST_GAP)),
                Duration.between(start, now).multipliedBy(5)));
    observations.put(
        path,
        new Observation(
            state, since, now.plus(last == null ? Collections.min(List.of(gap, quiet)) : gap)));
    return since.plus(quiet).isBefore(start) ? Optional.of(state) : Optional.empty();
  }

  private boolean isWhole(Path path, TreeState state) {
    boolean hidden = String.valueOf(path.getFileName()).startsWith(".");
    if (hidden || state.partial() || state.files() == 0) {
      tellOnce(
          path,
          hidden
              ? "its name starts with a dot"
              : state.partial()
                  ? "a name in it ends in .part, .partial or the like"
                  : "there are no files in it that can be read");
      return false;
    }
    return true;
  }

  @Step("Makes a transfer of one drop.")
  public void handIn(Drop drop) throws IOException {
    try {
      submitter
          .submit(drop.path(), drop.state())
          .ifPresent(
              transfer -> {
                observations.remove(drop.path());
                told.remove(drop.path());
                notices.tell("Took " + transfer.name() + " as " + transfer.uuid());
              });
    } catch (InvalidInput e) {
      tellOnce(drop.path(), Fault.describe(e));
    }
  }

  /** The drops that are not taken, each with the reason. */
  public Map<Path, String> waiting() {
    Map<Path, String> waiting = new TreeMap<>(told);
    waiting.keySet().removeIf(path -> !Files.exists(path) || holder(path).isPresent());
    return waiting;
  }

  private void tellOnce(Path path, String reason) {
    if (!reason.equals(told.put(path, reason))) {
      notices.tell(path + " waits: " + reason);
    }
  }
}
