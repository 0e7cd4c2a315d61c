package org.serai.preserve.normalize;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.serai.job.FileJob;
import org.serai.job.StepFailure;
import org.serai.job.TransferJob;
import org.serai.job.WorkArea;
import org.serai.policy.Command;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.policy.Variable;
import org.serai.preserve.proof.DerivativeCheck;
import org.serai.preserve.validate.FormatValidator;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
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

/** Makes the preservation, access and thumbnail copies of an original. */
public record Normalizer(Commands commands, DerivativeCheck check, FormatValidator validator) {

  public void normalize(FileJob file) throws IOException {
    TransferJob job = file.job();
    String choice = job.choice(Option.NORMALIZE);
    List<Entry> supplied = job.entries().copies(file.entry().uuid());
    Optional<Entry> service =
        only(supplied, Use.SERVICE).filter(unused -> choice.equals("service-access"));
    Work work =
        new Work(
            file,
            service.orElse(file.entry()),
            service.map(each -> job.policy().rulesFor(each.formatId())).orElse(file.rules()));

    Optional<Entry> preservation = only(supplied, Use.PRESERVATION);
    if (preservation.isEmpty() && choice.startsWith("preservation")) {
      preservation = work.make(Purpose.PRESERVATION);
    }
    Optional<Entry> access = only(supplied, Use.ACCESS);
    if (access.isEmpty() && choice.endsWith("access")) {
      access = work.make(Purpose.ACCESS);
    }
    if (job.wants(Option.THUMBNAILS)) {
      work.make(Purpose.THUMBNAIL);
    }
    checkPolicy(file, preservation, Option.POLICY_CHECK_PRESERVATION);
    checkPolicy(file, access, Option.POLICY_CHECK_ACCESS);
  }

  /** Makes one copy by the file's rules, whatever the configuration says. */
  public Optional<Entry> make(FileJob file, Purpose purpose) throws IOException {
    return new Work(file, file.entry(), file.rules()).make(purpose);
  }

  /** A thumbnail by the format's own rule, or none. */
  public Optional<Entry> preview(FileJob file) throws IOException {
    Optional<RuleSet.Step> step = file.rules().step(Purpose.THUMBNAIL);
    return step.isEmpty()
        ? Optional.empty()
        : new Work(file, file.entry(), file.rules()).attempt(step.get(), "");
  }

  private static Optional<Entry> only(List<Entry> entries, Use use) {
    return entries.stream().filter(entry -> entry.use() == use).findFirst();
  }

  private void checkPolicy(FileJob file, Optional<Entry> copy, Option option) throws IOException {
    if (copy.isPresent() && file.job().wants(option)) {
      validator.checkAgainstPolicy(
          file, copy.get(), file.job().policy().rulesFor(copy.get().formatId()));
    }
  }

  /** The copies of one source. */
  private final class Work {
    private final FileJob file;
    private final Entry source;
    private final RuleSet rules;
    private final Map<String, Entry> madeBy = new HashMap<>();

    Work(FileJob file, Entry source, RuleSet rules) {
      this.file = file;
      this.source = source;
      this.rules = rules;
    }

    Optional<Entry> make(Purpose purpose) throws IOException {
      Optional<RuleSet.Step> own = rules.step(purpose);
      Optional<RuleSet.Step> fallback = rules.defaultStep(purpose);
      boolean noPlaceholder =
          purpose == Purpose.THUMBNAIL
              && file.job().choice(Option.THUMBNAILS).equals("no-placeholder");
      if (own.isEmpty() || (noPlaceholder && own.equals(fallback))) {
        return Optional.empty();
      }
      boolean secondTry =
          purpose != Purpose.PRESERVATION
              && !noPlaceholder
              && fallback.isPresent()
              && !own.equals(fallback);
      Optional<Entry> copy =
          attempt(
              own.get(),
              secondTry
                  ? "; the default rule (" + fallback.get().command().id() + ") was used instead"
                  : "");
      return copy.isEmpty() && secondTry ? attempt(fallback.get(), "") : copy;
    }

    private Optional<Entry> attempt(RuleSet.Step step, String consequence) throws IOException {
      Optional<Command> command = commands.usable(file, step.command());
      if (command.isEmpty()) {
        return Optional.empty();
      }
      Purpose purpose = step.rule().purpose();
      try {
        Entry copy = convert(command.get(), purpose);
        madeBy.put(command.get().id(), copy);
        file.changes().count(step.rule().id(), true);
        return Optional.of(copy);
      } catch (StepFailure e) {
        file.changes().count(step.rule().id(), false);
        file.warn(
            "normalization-failed",
            "no "
                + purpose
                + " copy from "
                + command.get().id()
                + ": "
                + e.getMessage()
                + consequence);
        return Optional.empty();
      }
    }

    private Entry convert(Command command, Purpose purpose) throws IOException {
      Entry original = file.entry();
      WorkArea area = file.job().area();
      UUID uuid = Digests.derive(original.uuid(), purpose.toString());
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
      DerivativeCheck.Proof proof = check.prove(made.call(), purpose, candidate, made.path());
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
      return copy;
    }
  }
}
