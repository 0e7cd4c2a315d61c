package org.serai.preserve.hidden;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.serai.container.FileStart;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.Topic;
import org.serai.job.FileJob;
import org.serai.job.StepFailure;
import org.serai.policy.Command;
import org.serai.policy.Engine;
import org.serai.policy.Policy;
import org.serai.policy.Variable;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.tool.ToolResult;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.CommandOutput;
import org.serai.tool.command.Commands;
import org.serai.transfer.CopyVerdict;
import org.serai.transfer.Entry;
import org.serai.transfer.Option;
import org.serai.transfer.Use;
import org.serai.transfer.Verification;

/**
 * Decides whether the copies that one original gives to the public are fit for that, whatever made
 * them. It cleans those that it can, and holds the file for what remains.
 */
public final class Screening {
  /** The policy's command that cleans. A policy without it is from before copies were screened. */
  public static final String REMOVAL = "remove-hidden-content";

  /** An engine remembers this of a document whose access copy it made without what is hidden. */
  public static final String PRINTED_CLEAN = "printed-clean";

  public static final String HELD = "hidden-content";
  public static final String CLEANED = "hidden-content-removed";

  private static final Set<Hidden> PRINTABLE =
      EnumSet.of(Hidden.DELETIONS, Hidden.SHEETS, Hidden.SLIDES);
  private static final String TO_ODS = "workbook-to-ods";
  private static final Command CHECK =
      Command.builtin(Engine.HIDDEN_CONTENT, "check", Command.Usage.VERIFICATION, null);
  private static final Command KEEP_POSITION =
      Command.builtin(Engine.HIDDEN_CONTENT, "keep-position", Command.Usage.NORMALIZATION, null);

  private final Commands commands;
  private final FileJob file;
  private final boolean allowed;
  private final ContentHold hold;
  private final Set<Use> made = EnumSet.noneOf(Use.class);

  /** Why no clean copy could be made. */
  private String obstacle = "";

  public Screening(Commands commands, FileJob file) {
    this.commands = commands;
    this.file = file;
    allowed = isAllowed(file);
    hold = new ContentHold(file);
  }

  private static boolean isAllowed(FileJob file) {
    return file.setup().choice(Option.HIDDEN_CONTENT).equals("allow");
  }

  /** Whether its pages, or those of its preservation copy, can show what is not to be public. */
  public static boolean mayShowMore(FileJob file) throws IOException {
    FileKind kind = FileKind.of(file.contents().area().file(file.entry()));
    return !isAllowed(file) && (kind == FileKind.PDF || kind.isOffice());
  }

  /**
   * Looks at the copies that stay as they are, and then holds the file or lifts its hold.
   *
   * @param earlier its copies from before; those that a new one has replaced are passed over
   */
  public void finish(List<Entry> earlier) throws IOException {
    for (Entry copy : allowed ? List.<Entry>of() : earlier) {
      if ((copy.use() == Use.ACCESS || copy.use() == Use.THUMBNAIL) && !made.contains(copy.use())) {
        ofKept(copy);
      }
    }
    hold.settle(allowed);
  }

  /** It is never changed, because a supplied copy is part of the transfer. */
  private void ofKept(Entry copy) throws IOException {
    boolean supplied = copy.source() != null;
    boolean atHand = Files.exists(path(copy));
    if (!atHand || (copy.use() == Use.ACCESS && !supplied)) {
      hold.mustNotLift();
    }
    if (atHand) {
      List<Disclosure> found = new ArrayList<>(check(copy, path(copy)));
      if (supplied) {
        found.addAll(mayBePrinted(copy, file.entry()));
      }
      hold.add(nameOf(copy), found, "");
    }
  }

  private static String nameOf(Entry copy) {
    return copy.use() == Use.THUMBNAIL
        ? "its thumbnail"
        : copy.source() == null ? "its access copy" : "its supplied access copy";
  }

  /**
   * Returns the access copy or thumbnail as it now is.
   *
   * @param preservation the copy that was just made of the same source, which may save a conversion
   */
  public Entry ofMade(Entry fresh, Entry source, Optional<Entry> preservation) throws IOException {
    made.add(fresh.use());
    if (allowed) {
      return fresh.use() == Use.ACCESS ? withPosition(fresh, source) : fresh;
    }
    Entry copy = fresh;
    obstacle = "";
    List<Disclosure> found = check(copy, path(copy));
    Optional<Cleaned> cleaned =
        found.stream().allMatch(each -> each.kind() == Hidden.UNCHECKED)
            ? Optional.empty()
            : clean(copy, preservation);
    if (cleaned.isPresent()) {
      List<Disclosure> left = check(cleaned.get().entry(), cleaned.get().made().path());
      Set<Hidden> gone = Disclosure.kinds(found);
      gone.removeAll(Disclosure.kinds(left));
      gone.remove(Hidden.UNCHECKED);
      if (!gone.isEmpty()) {
        copy = replace(copy, cleaned.get(), gone);
        found = left;
      }
    }
    if (copy.use() == Use.ACCESS && file.recall(PRINTED_CLEAN, path(source)).isEmpty()) {
      found = Stream.concat(found.stream(), mayBePrinted(copy, source).stream()).toList();
    }
    hold.add(nameOf(copy), found, obstacle);
    return copy;
  }

  private List<Disclosure> check(Entry copy, Path path) throws IOException {
    FileKind kind = FileKind.of(path);
    if (HiddenContentEngine.isSimple(file, copy, kind)) {
      return Positions.in(path, kind)
          ? List.of(new Disclosure(Hidden.POSITION, "", ""))
          : List.of();
    }
    ToolResult result = commands.run(CommandCall.on(file, CHECK, copy, path));
    return result.ok()
        ? Json.read(result.stdout(), Disclosure.Report.class).found()
        : List.of(new Disclosure(Hidden.UNCHECKED, "", result.reason()));
  }

  /**
   * Someone else's converter may have put on the page what the source hides, where it is text like
   * any other.
   */
  private List<Disclosure> mayBePrinted(Entry copy, Entry source) throws IOException {
    if (copy.content().sha256().equals(source.content().sha256())
        || !FileKind.of(path(source)).isOffice()
        || FileKind.of(path(copy)).isOffice()) {
      return List.of();
    }
    return check(source, path(source)).stream()
        .filter(each -> each.where().isEmpty() && PRINTABLE.contains(each.kind()))
        .map(
            each ->
                new Disclosure(
                    Hidden.UNCHECKED,
                    "",
                    "the original has "
                        + each.kind().words()
                        + ", which the program that made the copy may have printed"))
        .toList();
  }

  private record Cleaned(Entry entry, CommandOutput.Made made) {}

  private Optional<Cleaned> clean(Entry copy, Optional<Entry> preservation) throws IOException {
    Policy policy = file.setup().policy();
    Optional<Command> removal = policy.active(REMOVAL);
    if (removal.isEmpty()) {
      return Optional.empty();
    }
    Optional<Cleaned> cleaned = remove(removal.get(), copy, path(copy), copy);
    Optional<Command> toOds = policy.active(TO_ODS);
    if (cleaned.isPresent()
        || toOds.isEmpty()
        || !policy.formats().get(copy.formatId()).group().equals("Spreadsheet")) {
      return cleaned;
    }
    // A workbook that cannot be cleaned in its own format can be as an ODS.
    Optional<Path> ods = preservation.filter(each -> each.path().endsWith(".ods")).map(this::path);
    if (ods.isEmpty() && commands.usable(file, toOds.get()).isPresent()) {
      ods = run(toOds.get(), copy, path(copy)).map(CommandOutput.Made::path);
    }
    Entry asOds =
        copy.withRole(copy.use(), copy.parent(), Names.withoutSuffix(copy.path()) + ".ods")
            .withFormat(
                policy
                    .formats()
                    .get(toOds.get().output().format())
                    .identifiedBy("declared by the command"));
    return ods.isEmpty() ? Optional.empty() : remove(removal.get(), copy, ods.get(), asOds);
  }

  private Optional<Cleaned> remove(Command removal, Entry copy, Path input, Entry becomes)
      throws IOException {
    Optional<CommandOutput.Made> made = run(removal, copy, input);
    return made.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Cleaned(
                Entry.derivative(
                    copy.uuid(),
                    copy.use(),
                    becomes.path(),
                    file.entry(),
                    Entry.Content.of(made.get().path()),
                    becomes.format()),
                made.get()));
  }

  private Optional<CommandOutput.Made> run(Command command, Entry copy, Path input)
      throws IOException {
    Path folder = file.newFolder();
    try {
      return Optional.of(
          CommandOutput.make(
              commands,
              CommandCall.on(file, command, copy, input)
                  .with(Variable.OUTPUT_DIRECTORY, folder + "/"),
              folder));
    } catch (StepFailure e) {
      obstacle = e instanceof StepFailure.Declined ? obstacle : Fault.describe(e);
      return Optional.empty();
    }
  }

  private Entry replace(Entry copy, Cleaned cleaned, Set<Hidden> gone) throws IOException {
    Files.delete(path(copy));
    Trees.move(cleaned.made().path(), path(cleaned.entry()));
    file.changes().update(cleaned.entry());
    if (copy.use() == Use.ACCESS) {
      file.event(
          Verification.event(
              file.now(),
              Use.ACCESS,
              REMOVAL,
              CopyVerdict.FAITHFUL,
              "it leaves out "
                  + Hidden.words(gone)
                  + "; "
                  + cleaned.made().result().stdout().strip()));
      file.changes()
          .addFinding(
              Finding.info(
                      CLEANED,
                      file.entry().name(),
                      "its access copy leaves out "
                          + Hidden.words(gone)
                          + "; the original is unchanged")
                  .about(Set.of(Topic.ACCESS_COPY)));
    }
    return cleaned.entry();
  }

  /** The shipped commands write a photograph's copy without any metadata. */
  private Entry withPosition(Entry copy, Entry source) throws IOException {
    if (!FileStart.of(path(copy)).startsWith("\377\330")
        || Positions.in(path(copy), FileKind.BINARY)
        || !Positions.in(path(source), FileKind.BINARY)) {
      return copy;
    }
    ToolResult result =
        commands.run(
            CommandCall.on(file, KEEP_POSITION, source, path(source))
                .with(Variable.OUTPUT_LOCATION, path(copy).toString()));
    if (!result.ok()) {
      file.changes()
          .addFinding(
              Finding.warning(
                      "copy-partial", file.entry().name(), "the access copy lacks the GPS position")
                  .about(Set.of(Topic.ACCESS_COPY))
                  .because(result.reason()));
      return copy;
    }
    Entry changed = copy.withContent(null, Entry.Content.of(path(copy)));
    file.changes().update(changed);
    return changed;
  }

  private Path path(Entry entry) {
    return file.contents().area().file(entry);
  }
}
