package org.serai.preserve.identify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.serai.container.set.FileSet;
import org.serai.finding.Rejection;
import org.serai.job.FileJob;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.policy.Command;
import org.serai.policy.Engine;
import org.serai.policy.Format;
import org.serai.policy.Policy;
import org.serai.support.disk.Names;
import org.serai.tool.ToolResult;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.Commands;
import org.serai.transfer.Bundles;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Identification;
import org.serai.transfer.MacFiles;
import org.serai.transfer.Option;
import org.serai.transfer.SetMembership;
import org.serai.transfer.Use;

/** Finds the format of a file with the command that the configuration names. */
@RouteBean("identifier")
public record FormatIdentifier(Commands commands) {
  private static final String CUT = "cut-short";

  @Step("Finds the format of the file, and whether it is locked, cut short or no record.")
  public void identify(FileJob file) throws IOException {
    Use use = file.entry().use();
    boolean documentation = use == Use.METADATA || use == Use.SUBMISSION_DOCUMENTATION;
    identifyBy(
        file, file.setup().choice(documentation ? Option.IDENTIFY_DOCUMENTATION : Option.IDENTIFY));
  }

  /** The same with one command, whatever the configuration says. */
  public void identifyBy(FileJob file, String command) throws IOException {
    // A later version keeps the records that the AIP has.
    boolean isOriginal = file.entry().use() == Use.ORIGINAL;
    if ((isOriginal || file.entry().parent() != null)
        && file.contents().reingest().isEmpty()
        && !MacFiles.isNamedSo(file.entry().name())) {
      if (isOriginal && file.entry().nature() == null) {
        NonRecords.mark(file);
      }
      if (!isNoRecord(file.entry()) && Conditions.check(commands, file)) {
        file.remember(CUT, file.entry().uuid(), "");
      }
    }
    identifyWith(file, command);
  }

  private static boolean isNoRecord(Entry entry) {
    return entry.nature() != null && entry.nature().isNoRecord();
  }

  /** Whether a finding on its format would only repeat a plainer one, or concern no one. */
  private static boolean needsNoRemark(FileJob file) {
    Entry entry = file.entry();
    return isNoRecord(entry)
        || (entry.nature() != null && Bundles.around(entry.name()).isPresent())
        || file.recall(CUT, entry.uuid()).isPresent();
  }

  /** A second opinion before normalization. The first stands against none, or against a guess. */
  @Step("Identifies the file a second time, if the configuration asks.")
  public void identifyAgain(FileJob file) throws IOException {
    identifyWith(file, file.setup().choice(Option.IDENTIFY_INGEST));
  }

  private void identifyWith(FileJob file, String id) throws IOException {
    Identification known = file.entry().format();
    Optional<Identification> sidecar = FormatRefinement.ofSidecar(file);
    if (sidecar.isPresent() && known == null) {
      record(file, Event.BY_SERAI, sidecar.get(), "");
    }
    if (id.equals("no")
        || id.equals("existing")
        || sidecar.isPresent()
        || (known != null && isSettled(file, known))) {
      return;
    }
    run(
        file,
        file.setup()
            .policy()
            .active(id)
            .filter(command -> command.usage() == Command.Usage.IDENTIFICATION)
            .orElseThrow(
                () ->
                    new Rejection(
                        "configuration-invalid",
                        null,
                        "There is no enabled identification command \"" + id + "\".")));
  }

  /** No tool that looks at one file alone knows better than its place in a mailbox or a set. */
  private static boolean isSettled(FileJob file, Identification known) {
    return known.basis().equals(Identification.BY_LAYOUT)
        || known.id().equals(FileSet.PART_FORMAT)
        || !file.contents().facts(file.entry().uuid(), SetMembership.FACT).isEmpty();
  }

  public void run(FileJob file, Command wanted) throws IOException {
    Optional<Command> command = commands.usable(file, wanted);
    if (command.isEmpty()) {
      return;
    }
    CommandCall call = CommandCall.on(file, command.get());
    ToolResult result = file.entry().size() == 0 ? ToolResult.success("") : commands.run(call);
    Optional<Identification> found = interpret(call, result);
    String detail = commands.detail(call);
    boolean byName = command.get().script().strip().equals(Engine.EXTENSION.toString());
    Optional<Identification> better =
        file.entry().size() == 0
            ? Optional.empty()
            : FormatRefinement.improve(file, found, !byName);
    if (better.isPresent()) {
      detail =
          Event.BY_SERAI
              + "; after "
              + detail
              + found.map(each -> ", which gave " + each.id()).orElse("");
      found = better;
    }
    if (found.isEmpty()) {
      file.event(
          Event.at(
              file.now(), "format identification", detail, "Not identified", "No Matching Format"));
      if (file.entry().format() == null && file.entry().size() > 0 && !needsNoRemark(file)) {
        String why =
            result.ok() ? (result.stdout() + " " + result.stderr()).strip() : result.reason();
        file.warn(
            "not-identified",
            "the format is unknown, so no copy can be made. Ask the donor which program opens it",
            Names.fit((command.get().id() + " found no match. " + why).strip(), 400));
      }
      return;
    }
    Identification known = file.entry().format();
    boolean isGuess = FormatRefinement.isGuess(found.get()) || (byName && better.isEmpty());
    if (known != null && isGuess && !FormatRefinement.isGuess(known)) {
      file.event(
          Event.at(
              file.now(),
              "format identification",
              detail + "; basis=\"" + found.get().basis() + "\"",
              "Not used",
              "Its guess, "
                  + found.get().id()
                  + ", does not replace "
                  + known.id()
                  + ", which rests on "
                  + known.basis()));
      return;
    }
    String mismatch = ExtensionCheck.mismatch(file, found.get());
    record(
        file,
        detail,
        found.get(),
        mismatch.isEmpty() || FormatRefinement.explainsExtension(file, found.get())
            ? ""
            : mismatch);
  }

  private static void record(FileJob file, String detail, Identification format, String mismatch) {
    file.event(
        Event.at(
            file.now(),
            "format identification",
            detail
                + "; basis=\""
                + format.basis()
                + "\""
                + (mismatch.isEmpty() ? "" : "; extension-mismatch=\"true\""),
            "Positive",
            format.id()));
    file.update(file.entry().withFormat(format));
    if (!mismatch.isEmpty() && !needsNoRemark(file)) {
      if (ExtensionCheck.promisesAnotherKind(file, format)) {
        file.warn("extension-mismatch", mismatch + ". See whether it is the file that was meant");
      } else {
        file.inform("extension-mismatch", mismatch, "");
      }
    }
  }

  /** The format of a copy that Serai made, always from its content. */
  public Optional<Identification> ofDerivative(FileJob file, Entry copy, Path path)
      throws IOException {
    Optional<Command> droid = file.setup().policy().command("droid");
    if (droid.isEmpty()) {
      return Optional.empty();
    }
    CommandCall call = CommandCall.on(file, droid.get(), copy, path);
    return interpret(call, commands.run(call));
  }

  private static Optional<Identification> interpret(CommandCall call, ToolResult result) {
    String output = result.ok() ? result.stdout().strip() : "";
    Policy policy = call.setup().policy();
    Optional<Format> format =
        Optional.of(output)
            .filter(
                id ->
                    call.command().output().printsPuid()
                        && (Identification.isPuid(id) || policy.formats().knows(id)))
            .map(policy.formats()::get)
            .or(() -> policy.formatFor(call.command(), output));
    String basis = Names.fit(result.stderr().strip().replaceAll("\\s+", " "), 300);
    return format.map(
        each -> each.identifiedBy(basis.isEmpty() ? "command " + call.command().id() : basis));
  }
}
