package org.serai.preserve.hidden;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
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
import org.serai.rights.Hold;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.CommandOutput;
import org.serai.tool.command.Commands;
import org.serai.transfer.CopyVerdict;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;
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

  public static final String HELD = "hidden-content";
  public static final String CLEANED = "hidden-content-removed";

  /** The SHA-256 of the copy that the file was last held for; empty once that copy is replaced. */
  static final FactType<String> HELD_COPY = new FactType<>("held-copy", String.class);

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

  /** Why no clean copy could be made. */
  private String obstacle = "";

  public Screening(Commands commands, FileJob file) {
    this.commands = commands;
    this.file = file;
    allowed = file.setup().choice(Option.HIDDEN_CONTENT).equals("allow");
  }

  /** A supplied copy is part of the transfer, so it is never changed. */
  public void ofSupplied(Entry copy) throws IOException {
    List<Disclosure> found = new ArrayList<>();
    if (!allowed) {
      found.addAll(check(copy, path(copy)));
      found.addAll(mayBePrinted(copy, file.entry()));
    }
    settle(copy, found, "its supplied access copy");
  }

  /**
   * Returns the access copy or thumbnail as it now is.
   *
   * @param preservation the copy that was just made of the same source, which may save a conversion
   */
  public Entry ofMade(Entry made, Entry source, Optional<Entry> preservation) throws IOException {
    boolean access = made.use() == Use.ACCESS;
    Entry copy = allowed && access ? withPosition(made, source) : made;
    List<Disclosure> found = allowed ? List.of() : check(copy, path(copy));
    Optional<Cleaned> cleaned =
        found.stream().allMatch(each -> each.kind() == Hidden.UNCHECKED)
            ? Optional.empty()
            : clean(copy, preservation);
    if (cleaned.isPresent()) {
      List<Disclosure> left = check(cleaned.get().entry(), cleaned.get().made().path());
      Set<Hidden> gone = kinds(found);
      gone.removeAll(kinds(left));
      gone.remove(Hidden.UNCHECKED);
      if (!gone.isEmpty()) {
        copy = replace(copy, cleaned.get(), gone);
        found = left;
      }
    }
    if (access) {
      if (!allowed && file.recall(Builtin.ACCESS_COPY, path(source)).isEmpty()) {
        found = Stream.concat(found.stream(), mayBePrinted(copy, source).stream()).toList();
      }
      settle(copy, found, "its access copy");
    } else if (!found.isEmpty()) {
      hold(found, "its thumbnail");
    }
    return copy;
  }

  private List<Disclosure> check(Entry copy, Path path) throws IOException {
    FileKind kind = FileKind.of(path);
    if (HiddenContentEngine.isSimple(file, copy, kind)) {
      return kind != FileKind.TEXT && Positions.in(path, kind)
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
    if (!FileKind.of(path(source)).isOffice() || FileKind.of(path(copy)).isOffice()) {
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
              "it leaves out " + words(gone) + "; " + cleaned.made().result().stdout().strip()));
      file.changes()
          .addFinding(
              Finding.info(
                      CLEANED,
                      file.entry().name(),
                      "its access copy leaves out " + words(gone) + "; the original is unchanged")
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

  /** In a reingest, what a person decided about these very bytes stands. */
  private void settle(Entry copy, List<Disclosure> found, String name) {
    UUID original = file.entry().uuid();
    Facts before =
        file.contents().reingest().isPresent()
            ? file.contents().facts(original)
            : new Facts(List.of());
    String digest = found.isEmpty() ? "" : copy.content().sha256();
    boolean known = before.last(HELD_COPY).orElse("").equals(digest);
    if (!known) {
      file.changes().state(original, HELD_COPY, digest);
    }
    if (found.isEmpty() && isHeld(before)) {
      file.changes().state(original, Hold.LIFTED, Hold.HIDDEN_CONTENT);
    } else if (!found.isEmpty() && (!known || isHeld(before))) {
      hold(found, name);
    }
  }

  private static boolean isHeld(Facts facts) {
    return facts.list().lastIndexOf(Hold.FACT.of(Hold.HIDDEN_CONTENT))
        > facts.list().lastIndexOf(Hold.LIFTED.of(Hold.HIDDEN_CONTENT));
  }

  private void hold(List<Disclosure> found, String name) {
    Set<Hidden> kinds = kinds(found);
    boolean unchecked = kinds.remove(Hidden.UNCHECKED);
    String problem =
        kinds.isEmpty()
            ? " could not be checked for positions, comments and other hidden content"
            : " would give away "
                + words(kinds)
                + (unchecked ? ", and could not all be checked" : "");
    file.changes()
        .state(file.entry().uuid(), Hold.FACT, Hold.HIDDEN_CONTENT)
        .addFinding(
            Finding.warning(
                    HELD,
                    file.entry().name(),
                    name
                        + problem
                        + ", so the file is held. If the copy may be public as it is, lift the hold with serai rights clear")
                .about(Set.of(Topic.ACCESS_COPY))
                .because(
                    found.stream().map(Disclosure::line).collect(joining("; "))
                        + (obstacle.isEmpty()
                            ? ""
                            : ". No clean copy could be made: " + obstacle)));
  }

  private static Set<Hidden> kinds(List<Disclosure> found) {
    Set<Hidden> kinds = EnumSet.noneOf(Hidden.class);
    found.forEach(each -> kinds.add(each.kind()));
    return kinds;
  }

  private static String words(Set<Hidden> kinds) {
    return kinds.stream()
        .map(Hidden::words)
        .collect(joining(", "))
        .replaceFirst(", ([^,]+)$", " and $1");
  }

  private Path path(Entry entry) {
    return file.contents().area().file(entry);
  }
}
