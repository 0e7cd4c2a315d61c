package org.serai.preserve.normalize;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.job.FileJob;
import org.serai.job.StepFailure;
import org.serai.job.WorkArea;
import org.serai.policy.Command;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.policy.Variable;
import org.serai.preserve.proof.CopyCheck;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.CommandOutput;
import org.serai.tool.command.Commands;
import org.serai.transfer.Changes;
import org.serai.transfer.Derivation;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Option;
import org.serai.transfer.Pass;
import org.serai.transfer.Use;

/** Makes the copies of one source, trying each command of a rule until one can be kept. */
final class Copies {
  private static final String ADVICE =
      ". See whether the original opens, and if so supply a copy of your own";

  private record Failure(Purpose purpose, String cause, String toolOutput) {}

  private final Commands commands;
  private final CopyCheck check;
  private final FileJob file;
  private final Entry source;
  private final RuleSet rules;
  private final Map<String, Entry> madeBy = new HashMap<>();

  private final List<Failure> failures = new ArrayList<>();
  private boolean accessByDefault;

  Copies(Commands commands, CopyCheck check, FileJob file, Entry source, RuleSet rules) {
    this.commands = commands;
    this.check = check;
    this.file = file;
    this.source = source;
    this.rules = rules;
  }

  Optional<Entry> make(Purpose purpose) throws IOException {
    Optional<RuleSet.Step> own = rules.step(purpose);
    Optional<RuleSet.Step> fallback = rules.defaultStep(purpose);
    boolean noPlaceholder =
        purpose == Purpose.THUMBNAIL
            && file.setup().choice(Option.THUMBNAILS).equals("no-placeholder");
    if (own.isEmpty() || own.equals(fallback)) {
      MissingCopies.report(file, source, purpose);
    }
    if (own.isEmpty() || (noPlaceholder && own.equals(fallback))) {
      return Optional.empty();
    }
    Optional<Entry> copy = attempt(own.get());
    if (copy.isEmpty()
        && purpose != Purpose.PRESERVATION
        && !noPlaceholder
        && fallback.isPresent()
        && !own.equals(fallback)) {
      copy = attempt(fallback.get());
      accessByDefault |= purpose == Purpose.ACCESS && copy.isPresent();
    }
    return copy;
  }

  Optional<Entry> attempt(RuleSet.Step step) throws IOException {
    Purpose purpose = step.rule().purpose();
    List<Failure> tries = new ArrayList<>();
    boolean declined = false;
    for (Command wanted : step.commands().toList()) {
      Optional<Command> command = commands.usable(file, wanted);
      if (command.isEmpty()) {
        continue;
      }
      if (declined) {
        tries.remove(tries.size() - 1);
      }
      try {
        Entry copy = convert(command.get(), purpose);
        madeBy.put(command.get().id(), copy);
        boolean fellBack = step.rule().isImported() && !tries.isEmpty();
        if (fellBack) {
          commands.fellBack(file, step.command(), command.get(), tries.get(0).toolOutput());
        }
        file.changes().count(step.rule().id(), !fellBack);
        return Optional.of(copy);
      } catch (StepFailure e) {
        String tool = file.setup().policy().toolOf(command.get()).name();
        declined = e instanceof StepFailure.Declined;
        tries.add(
            new Failure(
                purpose,
                e.plainCause().orElse(tool + " could not convert it"),
                command.get().label() + ": " + Fault.describe(e)));
      }
    }
    if (tries.isEmpty()) {
      MissingCopies.reportMissingTool(file, purpose);
    } else {
      file.changes().count(step.rule().id(), false);
      failures.add(
          new Failure(
              purpose,
              tries.get(0).cause(),
              tries.stream().map(Failure::toolOutput).collect(joining(". "))));
    }
    return Optional.empty();
  }

  /** One finding for the file, however many of its copies failed. */
  void reportFailures() {
    if (failures.isEmpty()) {
      return;
    }
    List<Purpose> purposes = failures.stream().map(Failure::purpose).distinct().toList();
    List<Purpose> named =
        purposes.stream()
            .filter(each -> each != Purpose.THUMBNAIL || purposes.size() == 1)
            .toList();
    String message =
        "no "
            + named.stream().map(Purpose::toString).collect(joining(" or "))
            + " copy by its rule: "
            + failures.get(0).cause()
            + (accessByDefault ? "; for access, the default rule was used instead" : "");
    boolean grave = !purposes.equals(List.of(Purpose.THUMBNAIL));
    Finding.Severity severity = grave ? Finding.Severity.WARNING : Finding.Severity.INFO;
    file.changes()
        .addFinding(
            new Finding(
                    severity,
                    "normalization-failed",
                    file.entry().name(),
                    message + (grave ? ADVICE : ""))
                .about(named.stream().flatMap(each -> each.topics().stream()).collect(toSet()))
                .because(
                    failures.stream().map(Failure::toolOutput).distinct().collect(joining(". "))));
  }

  private Entry convert(Command command, Purpose purpose) throws IOException {
    Entry original = file.entry();
    WorkArea area = file.contents().area();
    UUID uuid = file.contents().copyUuid(original, purpose.toString());
    String prefix = purpose == Purpose.ACCESS ? original.uuid() + "-" : "";
    String postfix =
        purpose == Purpose.ACCESS
            ? ""
            : purpose == Purpose.THUMBNAIL ? original.uuid().toString() : "-" + uuid;
    String name = prefix + Names.stem(source.path()) + postfix;
    String stored =
        switch (purpose) {
          case PRESERVATION -> Names.folder(original.path()) + "/" + name;
          case ACCESS -> Entry.DIP + "objects/" + name;
          default -> "thumbnails/" + original.uuid();
        };
    Use use = Use.valueOf(purpose.name());

    // One command for both purposes runs once.
    Entry twin = madeBy.get(command.id());
    if (twin != null) {
      Entry copy =
          Entry.derivative(
              uuid,
              use,
              stored + Names.suffix(twin.path()),
              original,
              twin.content(),
              twin.format());
      Trees.copy(area.file(twin), area.file(copy));
      file.changes().add(copy, Pass.ALL);
      return copy;
    }
    Path folder = file.newFolder();
    CommandOutput.Made made =
        CommandOutput.make(
            commands,
            CommandCall.on(file, command, source, area.file(source))
                .with(Variable.OUTPUT_DIRECTORY, folder + "/")
                .with(Variable.PREFIX, prefix)
                .with(Variable.POSTFIX, postfix)
                .with(Variable.OUTPUT_FILE_NAME, name)
                .with(Variable.OUTPUT_FILE_PATH, folder + "/" + name)
                .with(Variable.OUTPUT_FILE_UUID, uuid.toString()),
            folder);
    String suffix = Names.suffix(made.path().toString());
    Entry candidate =
        Entry.derivative(
            uuid,
            use,
            stored + (suffix.matches("\\.[\\p{L}\\p{Nd}_-]{1,25}") ? suffix : ""),
            original,
            Entry.Content.of(made.path()),
            null);
    CopyCheck.Proof proof = check.prove(made, purpose, candidate);
    Entry copy = candidate.withFormat(proof.format());
    Changes changes = file.changes().add(copy, Pass.ALL);
    if (purpose == Purpose.PRESERVATION) {
      String detail = commands.detail(made.call()) + "; command=\"" + command.id() + "\"";
      Derivation.link(
          changes,
          original.uuid(),
          uuid,
          Event.at(file.now(), "normalization", detail, "", copy.originalName()));
      changes
          .event(copy, Event.at(file.now(), "creation", detail, "", ""))
          .event(copy, Event.digest(file.now(), copy.content().sha256()));
      proof.events().forEach(event -> changes.event(copy, event));
    }
    proof
        .comparison()
        .ifPresent(
            event -> changes.event(purpose == Purpose.PRESERVATION ? copy : original, event));
    Trees.move(made.path(), area.file(copy));
    // A site's script may crop or stamp the copy, which the thumbnail is not to show.
    if (purpose == Purpose.ACCESS && command.scriptType() == Command.ScriptType.BUILTIN) {
      file.remember(Builtin.ACCESS_COPY, area.file(source), area.file(copy).toString());
    }
    if (copy.content().sha256().equals(source.content().sha256())) {
      Files.setLastModifiedTime(area.file(copy), Files.getLastModifiedTime(area.file(source)));
    }
    return copy;
  }
}
