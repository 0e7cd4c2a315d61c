package org.serai.preserve.examine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.serai.job.FileJob;
import org.serai.job.PlainCause;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.policy.Command;
import org.serai.policy.Engine;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.policy.Variable;
import org.serai.rights.Hold;
import org.serai.support.disk.StoredNames;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.tool.ToolResult;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.Commands;
import org.serai.transfer.Entry;
import org.serai.transfer.Option;
import org.serai.transfer.SensitiveHit;
import org.serai.transfer.Use;

/**
 * Looks for sensitive data. What a command finds goes into the AIP's logs, with a finding. A likely
 * card or social security number also holds the file.
 */
@RouteBean("examiner")
public record Examiner(Commands commands) {
  private static final Command OWN_SEARCH =
      Command.builtin(Engine.SENSITIVE_DATA, "", Command.Usage.EXAMINATION, null);

  /** The search reads no text in these, so a failure on one hides nothing. */
  private static final Set<String> WITHOUT_TEXT = Set.of("Audio", "Video", "Image (Raster)");

  private static final String ADVICE = "; look at it, then lift the hold with serai rights clear";

  @Step("Looks for sensitive data in the file.")
  public void examine(FileJob file) throws IOException {
    List<RuleSet.Step> steps = file.rules().steps(Purpose.EXAMINATION);
    boolean searched = false;
    for (RuleSet.Step step : steps) {
      Optional<Command> command = commands.usable(file, step.command());
      if (command.isPresent()) {
        boolean own = command.get().runs(Engine.SENSITIVE_DATA);
        searched |= own;
        file.changes()
            .count(
                step.rule().id(),
                own ? search(file, command.get(), file.entry()) : run(file, command.get()));
      }
    }
    if (steps.isEmpty() || !file.setup().wants(Option.EXAMINE_CONTENTS)) {
      return;
    }
    // A script reports in sentences, on which no hold can rest.
    if (!searched && holds(file)) {
      search(file, OWN_SEARCH, file.entry());
    }
    // A supplied copy can have text where its original is only a picture.
    for (Entry copy : file.contents().entries().copies(file.entry().uuid())) {
      if (copy.use() == Use.ACCESS && copy.source() != null) {
        search(file, OWN_SEARCH, copy);
      }
    }
  }

  /**
   * For a survey: what the search finds, with no log and no hold. Nothing if it could not be
   * searched.
   */
  public Optional<List<SensitiveHit>> look(FileJob file) throws IOException {
    ToolResult result = commands.run(CommandCall.on(file, OWN_SEARCH));
    return result.ok()
        ? Optional.of(Json.read(result.stdout(), SensitiveData.Found.class).hits())
        : Optional.of(List.<SensitiveHit>of())
            .filter(
                unused ->
                    WITHOUT_TEXT.contains(
                        file.setup().policy().formats().get(file.entry().formatId()).group()));
  }

  /** What is found in the text that OCR read counts for its original. */
  public void examineOcr(FileJob file, Entry text) throws IOException {
    if (file.setup().wants(Option.EXAMINE_CONTENTS)) {
      search(file, OWN_SEARCH, text);
    }
  }

  private static boolean holds(FileJob file) {
    return file.setup().choice(Option.ON_PERSONAL_DATA).equals("hold");
  }

  private boolean search(FileJob file, Command command, Entry subject) throws IOException {
    boolean ocr = subject.use() == Use.OCR;
    boolean isCopy = ocr || subject.use() == Use.ACCESS;
    ToolResult result =
        commands.run(
            isCopy
                ? CommandCall.on(file, command, subject, file.contents().area().file(subject))
                : CommandCall.on(file, command));
    if (!result.ok()) {
      String group = file.setup().policy().formats().get(subject.formatId()).group();
      fail(file, command, result, holds(file) && !WITHOUT_TEXT.contains(group));
      return false;
    }
    SensitiveData.Found found = Json.read(result.stdout(), SensitiveData.Found.class);
    if (found.counts().isEmpty()) {
      return true;
    }
    List<SensitiveHit> hits =
        found.hits().stream().map(hit -> new SensitiveHit(hit.kind(), hit.context(), ocr)).toList();
    hits.forEach(hit -> file.changes().state(file.entry().uuid(), SensitiveHit.FACT, hit));
    List<String> lines = hits.stream().map(SensitiveHit::line).toList();
    Files.writeString(
        log(file, isCopy ? command.id() + "-" + subject.uuid() : command.id()),
        found.summary() + "\n" + String.join("\n", lines) + "\n");
    boolean held = found.holds() && holds(file);
    if (held) {
      file.changes().state(file.entry().uuid(), Hold.FACT, Hold.PERSONAL_DATA);
    }
    file.warn(
        "sensitive-data",
        (ocr ? "its OCR text" : isCopy ? "its supplied access copy" : "it")
            + " may hold sensitive data ("
            + found.summary()
            + ")"
            + (held ? ", so the file is held" + ADVICE : "")
            + "; see "
            + logs(file),
        String.join("; ", lines));
    return true;
  }

  private static void fail(FileJob file, Command command, ToolResult result, boolean held) {
    if (held) {
      file.changes().state(file.entry().uuid(), Hold.FACT, Hold.PERSONAL_DATA);
    }
    // A parser may quote the text that it tripped over.
    String reason =
        Pattern.compile("\\d[\\d -]{7,}\\d")
            .matcher(result.reason())
            .replaceAll(number -> SensitiveData.mask(number.group()));
    file.warn(
        "examination-failed",
        "it could not be searched for sensitive data"
            + PlainCause.of(reason).map(cause -> ": " + cause).orElse("")
            + (held ? ". The file is held" + ADVICE : ""),
        command.label() + ": " + reason);
  }

  private boolean run(FileJob file, Command command) throws IOException {
    Path folder = file.newFolder();
    ToolResult result =
        commands.run(CommandCall.on(file, command).with(Variable.OUTPUT_DIRECTORY, folder + "/"));
    if (!result.ok()) {
      fail(file, command, result, false);
      return false;
    }
    Trees.eachFile(
        folder,
        (report, attributes) -> {
          if (attributes.isRegularFile() && attributes.size() > 0) {
            Trees.move(
                report,
                file.contents()
                    .area()
                    .file(logs(file) + StoredNames.clean(folder.relativize(report).toString())));
          }
        });
    Optional<String> summary = result.stdout().lines().filter(line -> !line.isBlank()).findFirst();
    if (summary.isPresent()) {
      Files.write(log(file, command.id()), result.bytes());
      file.warn(
          "sensitive-data",
          "it may hold sensitive data (" + summary.get() + "); see " + logs(file));
    }
    return true;
  }

  private static String logs(FileJob file) {
    return "logs/bulk-" + file.entry().uuid() + "/";
  }

  private static Path log(FileJob file, String name) throws IOException {
    return Trees.prepare(
        file.contents().area().file(logs(file) + StoredNames.clean(name + ".txt")));
  }
}
