package org.serai.preserve.extract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.serai.intake.ArrivalEvents;
import org.serai.intake.FolderListing;
import org.serai.job.ExpansionLimit;
import org.serai.job.FileJob;
import org.serai.job.StepFailure;
import org.serai.job.TransferJob;
import org.serai.job.WorkArea;
import org.serai.policy.Command;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.policy.Variable;
import org.serai.rights.Inheritance;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.tool.ToolRequest;
import org.serai.tool.ToolResult;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.Commands;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Facts;
import org.serai.transfer.Option;
import org.serai.transfer.Pass;
import org.serai.transfer.Use;

/** Opens packages. Their files join the transfer only if the command succeeds within the limits. */
public record Extractor(Commands commands) {
  /** A command prints this before each reason why the package holds more than it extracted. */
  static final String INCOMPLETE = "incomplete: ";

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH_mm_ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  public void extract(FileJob file) throws IOException {
    Optional<RuleSet.Step> step = file.rules().step(Purpose.EXTRACTION);
    if (step.isEmpty()
        || file.entry().use() != Use.ORIGINAL
        || !file.job().wants(Option.EXTRACT_PACKAGES)) {
      return;
    }
    Optional<Command> command = commands.usable(file, step.get().command());
    if (command.isPresent()) {
      try {
        run(file, command.get());
        file.changes().count(step.get().rule().id(), true);
      } catch (StepFailure | ExpansionLimit.Exceeded e) {
        file.changes().count(step.get().rule().id(), false);
        file.warn(
            "extraction-failed",
            "kept as it is, because "
                + command.get().id()
                + " could not extract it: "
                + e.getMessage());
      }
    }
  }

  private void run(FileJob file, Command command) throws IOException {
    TransferJob job = file.job();
    Nesting nesting = Nesting.of(job, file.entry());
    if (nesting.depth() >= job.settings().limits().packageDepth()) {
      throw new StepFailure(
          "it lies within " + nesting.depth() + " other packages (limits.package-depth)");
    }
    ExpansionLimit limit = job.expansionLimitOf(nesting.outermost());
    Path output = file.newFolder().resolve("content");
    CommandCall call =
        CommandCall.on(file, command)
            .with(Variable.OUTPUT_DIRECTORY, output.toString())
            .guardedBy(new OutputGuard(output, limit));
    ToolResult result = commands.run(call);
    if (!result.ok()) {
      throw new StepFailure(result.reason());
    }
    Tally content = Tally.of(output);
    if (content.files == 0) {
      throw new StepFailure("there are no files in it");
    }
    String folder = file.entry().path() + "-" + STAMP.format(job.transfer().created());
    if (Math.max(folder.getBytes(UTF_8).length, file.entry().name().getBytes(UTF_8).length)
            + content.longestPath
        > FolderListing.MAX_PATH_BYTES) {
      throw new StepFailure(
          "a path in it would be longer than " + FolderListing.MAX_PATH_BYTES + " bytes");
    }
    limit.spend(content.entries, content.bytes);
    List<String> omissions =
        new ArrayList<>(
            result
                .stdout()
                .lines()
                .filter(line -> line.startsWith(INCOMPLETE))
                .map(line -> line.substring(INCOMPLETE.length()))
                .toList());
    register(file, output, folder, commands.detail(call), omissions);

    boolean delete = job.wants(Option.DELETE_PACKAGES);
    omissions.stream()
        .limit(20)
        .forEach(
            omission ->
                file.warn(
                    "extraction-incomplete",
                    omission + (delete ? "; so the package was kept" : "")));
    if (delete && omissions.isEmpty()) {
      file.event(
          Event.at(
              file.now(),
              "deletion",
              Event.BY_SERAI,
              "",
              "Deleted after its "
                  + content.files
                  + " files were extracted, as delete-packages asks"));
      file.update(file.entry().asRemoved());
    }
  }

  private static void register(
      FileJob file, Path output, String folder, String detail, List<String> omissions)
      throws IOException {
    Entry container = file.entry();
    WorkArea area = file.job().area();
    Facts ofContainer = file.job().rightsFacts(container.uuid());
    // An earlier try may have got this far before the process was killed.
    Trees.delete(area.file(folder));
    FolderListing.list(
        Trees.children(output),
        new FolderListing.Place(folder, container.name(), Use.ORIGINAL),
        Set.of(),
        (path, place, attributes) -> {
          String originalName =
              container.originalName() + place.name().substring(container.name().length());
          if (attributes.isDirectory()) {
            file.changes().add(FolderListing.folder(path, place, originalName), Pass.ALL);
          } else if (!attributes.isRegularFile()) {
            omissions.add("\"" + place.name() + "\" is a link or device, and was not kept");
          } else {
            Entry entry =
                new Entry(
                    UUID.randomUUID(),
                    Use.ORIGINAL,
                    place.stored(),
                    place.name(),
                    originalName,
                    container.uuid(),
                    null,
                    Entry.Content.of(path),
                    null,
                    Entry.isClutter(place.name()));
            Changes changes = file.changes().add(entry, Pass.COPY);
            changes.event(
                entry,
                Event.at(
                    file.now(),
                    "unpacking",
                    "Unpacked from: "
                        + container.originalName()
                        + " ("
                        + container.uuid()
                        + "); "
                        + detail,
                    "",
                    ""));
            ArrivalEvents.record(file.now(), entry, changes);
            Inheritance.passDown(ofContainer, entry, changes);
            if (!entry.removed()) {
              Trees.move(path, area.file(entry));
            }
          }
        });
  }

  private static final class Tally {
    private long files;
    private long entries;
    private long bytes;
    private int longestPath;

    static Tally of(Path root) throws IOException {
      Tally tally = new Tally();
      tally.add(root, root.toString().getBytes(UTF_8).length);
      return tally;
    }

    /** Archives may store folders and files that their own user cannot read. */
    private void add(Path folder, int rootLength) throws IOException {
      for (Path child : Trees.children(folder)) {
        entries++;
        longestPath = Math.max(longestPath, child.toString().getBytes(UTF_8).length - rootLength);
        if (Files.isDirectory(child, NOFOLLOW_LINKS)
            && longestPath <= FolderListing.MAX_PATH_BYTES) {
          Files.setPosixFilePermissions(child, PosixFilePermissions.fromString("rwxr-xr-x"));
          add(child, rootLength);
        } else if (Files.isRegularFile(child, NOFOLLOW_LINKS)) {
          Files.setPosixFilePermissions(child, PosixFilePermissions.fromString("rw-r--r--"));
          files++;
          bytes += Files.size(child);
        }
      }
    }
  }

  /** Stops an external extractor as soon as it has written too much. */
  private static final class OutputGuard implements ToolRequest.Guard {
    private final Path output;
    private final ExpansionLimit limit;
    private long nextCheck = System.nanoTime();

    OutputGuard(Path output, ExpansionLimit limit) {
      this.output = output;
      this.limit = limit;
    }

    @Override
    public Optional<String> check() {
      long start = System.nanoTime();
      if (start - nextCheck < 0) {
        return Optional.empty();
      }
      try {
        TreeState written = TreeState.of(output);
        return limit.objection(written.files(), written.bytes());
      } catch (IOException stillChanging) {
        return Optional.empty();
      } finally {
        // Counting may take a fifth of the time, however many files there are.
        nextCheck = System.nanoTime() + 4 * (System.nanoTime() - start);
      }
    }
  }
}
