package org.serai.watch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.intake.DiskSpace;
import org.serai.job.Report;
import org.serai.job.TransferJob;
import org.serai.job.TransferJobs;
import org.serai.journal.TransferState;
import org.serai.journal.Transfers;
import org.serai.storage.PackageName;
import org.serai.storage.ReadBack;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Names;
import org.serai.support.disk.OpenFiles;
import org.serai.support.disk.Space;
import org.serai.support.disk.Stamp;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Drops that have left the watched folder and are not deleted yet. A writer that could not be seen
 * may still add to one, so each is compared again first, and what has changed goes back.
 */
public final class RestingDrops implements DiskSpace {
  /** Where drops rest when their folder is on another disk than the home's stored/. */
  static final String BESIDE_THE_DROPS = ".stored";

  private static final Logger LOG = LoggerFactory.getLogger(RestingDrops.class);
  private static final Duration SHORTEST_GAP = Duration.ofSeconds(5);
  private static final Duration PAUSE_AFTER_TROUBLE = Duration.ofHours(1);
  private static final long ENOUGH_FREE_BYTES = 10_000_000_000L;

  private final Home home;
  private final Transfers transfers;
  private final TransferJobs jobs;
  private final ReadBack readBack;
  private final Map<Path, Instant> nextLook = new ConcurrentHashMap<>();
  private final Set<Path> troubled = ConcurrentHashMap.newKeySet();
  private final Clock clock;

  /** The folder in which one transfer's drop rests. */
  private record Resting(Path folder, TransferState state) {
    Path drop() {
      return folder.resolve(state.transfer().sourcePath().getFileName());
    }
  }

  public RestingDrops(
      Home home, Transfers transfers, TransferJobs jobs, ReadBack readBack, Clock clock) {
    this.home = home;
    this.transfers = transfers;
    this.jobs = jobs;
    this.readBack = readBack;
    this.clock = clock;
  }

  /** Renames a drop, or a file of it, and returns where it is now. */
  static Path moveIn(Home home, TransferJob job, Path relative) throws IOException {
    Path source = job.transfer().sourcePath();
    for (Path area : List.of(home.stored(), source.resolveSibling(BESIDE_THE_DROPS))) {
      Path folder = area.resolve(job.transfer().packageName());
      Path target = folder.resolve(source.getFileName()).resolve(relative);
      // After a crash a new drop may lie in the place of one that has been moved.
      if (Files.exists(target, NOFOLLOW_LINKS) || Trees.rename(source.resolve(relative), target)) {
        return target;
      }
      Trees.prune(folder);
    }
    throw new IOException(
        source.resolve(relative) + " cannot be renamed, because it is on a disk of its own");
  }

  /** Deletes those whose time is up, and looks at the others for late writes. */
  public void review() throws IOException {
    Map<Path, Boolean> shortDisks = new HashMap<>();
    Predicate<Path> onShortDisk =
        folder -> shortDisks.computeIfAbsent(Trees.parent(folder), RestingDrops::isShort);
    for (Resting resting :
        all(
            folder ->
                !nextLook.getOrDefault(folder, Instant.MIN).isAfter(clock.instant())
                    || (!troubled.contains(folder) && onShortDisk.test(folder)))) {
      look(resting, !endOf(resting).isAfter(clock.instant()) || isShort(resting.folder()));
    }
  }

  @Override
  public void reclaim(Path place, long bytes) throws IOException {
    for (Resting resting : Space.free(place) < bytes ? all(folder -> true) : List.<Resting>of()) {
      if (Space.free(place) < bytes && Space.isSameDisk(place, resting.folder())) {
        look(resting, true);
      }
    }
  }

  private Instant endOf(Resting resting) {
    return resting.state().progress().updated().plus(jobs.settings().current().keepStored());
  }

  private static boolean isShort(Path place) {
    return Space.free(place) < Math.min(ENOUGH_FREE_BYTES, place.toFile().getTotalSpace() / 10);
  }

  /** The oldest first. A folder that belongs to no finished transfer is left alone. */
  private List<Resting> all(Predicate<Path> wanted) throws IOException {
    List<Path> folders = new ArrayList<>(Trees.children(home.stored()));
    for (Path watched : Trees.children(home.watch())) {
      if (Files.isDirectory(watched.resolve(BESIDE_THE_DROPS))) {
        folders.addAll(Trees.children(watched.resolve(BESIDE_THE_DROPS)));
      }
    }
    Set<Path> present = Set.copyOf(folders);
    nextLook.keySet().retainAll(present);
    troubled.retainAll(present);
    return folders.stream()
        .filter(wanted)
        .flatMap(
            folder ->
                PackageName.of(TrueNames.of(folder))
                    .flatMap(name -> transfers.find(name.uuid()))
                    .filter(
                        state ->
                            state.status().isFinal()
                                && state.transfer().origin() == Transfer.Origin.WATCH)
                    .map(state -> new Resting(folder, state))
                    .stream())
        .sorted(Comparator.comparing(resting -> resting.state().progress().updated()))
        .toList();
  }

  private void look(Resting resting, boolean delete) throws IOException {
    Optional<Locks.Held> lock = home.locks().tryLock("resting " + resting.state().uuid());
    if (lock.isEmpty()) {
      return;
    }
    try (Locks.Held unused = lock.get()) {
      TransferJob job = jobs.load(resting.state().uuid());
      long findings = job.findings().count();
      long start = System.nanoTime();
      Instant next;
      try {
        if (!delete) {
          returnChanged(job, resting);
        } else if (OpenFiles.writtenIn(resting.folder()).isEmpty()) {
          delete(job, resting);
        }
        troubled.remove(resting.folder());
        next =
            delete
                ? clock.instant()
                : nextLookAt(resting, Duration.ofNanos(System.nanoTime() - start));
      } catch (IOException | Fault e) {
        LOG.warn("Keeping {}", resting.folder(), e);
        job.find(
            SourceFiles.TAG,
            Finding.warning(
                "source-kept",
                null,
                "The source stays in " + resting.folder() + ": " + Fault.describe(e)));
        troubled.add(resting.folder());
        next = clock.instant().plus(PAUSE_AFTER_TROUBLE);
      }
      nextLook.put(resting.folder(), next);
      if (job.findings().count() != findings) {
        Report.save(home, job, resting.state().status());
      }
    }
  }

  /** A drop is looked at less often the longer it has rested, and the longer a look takes. */
  private Instant nextLookAt(Resting resting, Duration took) {
    Instant now = clock.instant();
    Duration gap =
        Collections.max(
            List.of(
                SHORTEST_GAP,
                took.multipliedBy(100),
                Duration.between(resting.state().progress().updated(), now).dividedBy(10)));
    return Collections.min(List.of(now.plus(gap), endOf(resting)));
  }

  /** Goes by size and date alone, which is cheap. Whatever that misses is found before deleting. */
  private static void returnChanged(TransferJob job, Resting resting) throws IOException {
    if (resting.state().status() != Status.STORED) {
      return;
    }
    Path late = lateFolder(resting).resolve(resting.drop().getFileName());
    new SourceFiles(job)
        .each(
            read -> {
              Path file = resting.drop().resolve(read.relative());
              if (Files.exists(file, NOFOLLOW_LINKS)
                  && !Stamp.of(file).looksLike(read.stamp())
                  && !read.hasItsContentAt(file)) {
                Trees.rename(file, late.resolve(read.relative()));
              }
            });
    handBack(job, late);
  }

  private void delete(TransferJob job, Resting resting) throws IOException {
    if (resting.state().status() == Status.STORED) {
      Optional<String> objection = readBack.objection(job, true);
      if (objection.isPresent()) {
        throw new Fault(objection.get());
      }
      new SourceFiles(job)
          .each(
              read -> {
                Path file = resting.drop().resolve(read.relative());
                Optional<Stamp> before =
                    Files.exists(file, NOFOLLOW_LINKS)
                        ? Optional.of(Stamp.of(file))
                        : Optional.empty();
                if (read.hasItsContentAt(file) && before.equals(Optional.of(Stamp.of(file)))) {
                  Files.delete(file);
                }
              });
    } else if (TreeState.of(resting.drop())
        .fingerprint()
        .equals(transfers.fingerprint(job.uuid()))) {
      Trees.delete(resting.drop());
    }
    handBack(job, lateFolder(resting).resolve(resting.drop().getFileName()));
    handBack(job, resting.drop());
    Trees.prune(resting.folder());
  }

  /** Changed files gather here, so that they go back in one step. */
  private static Path lateFolder(Resting resting) {
    return resting.folder().resolve(resting.state().uuid().toString());
  }

  /** Puts files back in the watched folder, under the drop's name if that is free. */
  private static void handBack(TransferJob job, Path files) throws IOException {
    Trees.prune(files);
    if (!Files.exists(files, NOFOLLOW_LINKS)) {
      return;
    }
    Path source = job.transfer().sourcePath();
    Path target = source;
    for (int n = 1; Files.exists(target, NOFOLLOW_LINKS); n++) {
      target =
          source.resolveSibling(
              "late-"
                  + n
                  + "-"
                  + Names.fit(Names.stem(TrueNames.of(source)), 200)
                  + Names.fit(Names.suffix(TrueNames.of(source)), 20));
    }
    new SourceFiles(job)
        .reportLate(
            files,
            file -> true,
            "it went back to the watched folder, and will be taken as a new transfer");
    if (!Trees.rename(files, target)) {
      throw new IOException(Trees.parent(target) + " is now on another disk");
    }
  }
}
