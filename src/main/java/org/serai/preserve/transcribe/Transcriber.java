package org.serai.preserve.transcribe;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.serai.finding.Fault;
import org.serai.job.FileJob;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.StepFailure;
import org.serai.policy.Command;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.policy.Variable;
import org.serai.policy.pronom.PlainText;
import org.serai.preserve.examine.Examiner;
import org.serai.preserve.hidden.Screening;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.StoredNames;
import org.serai.support.disk.Trees;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.CommandOutput;
import org.serai.tool.command.Commands;
import org.serai.transfer.Derivation;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Identification;
import org.serai.transfer.Option;
import org.serai.transfer.Pass;
import org.serai.transfer.Use;

/** Reads the text in an image into {@code metadata/OCRfiles}. */
@RouteBean("transcriber")
public record Transcriber(Commands commands, Examiner examiner) {
  public static final String FOLDER = "objects/metadata/OCRfiles/";

  /** With no rule for the original, the first copy that has one is read. */
  @Step("Reads the text in an image.")
  public void transcribe(FileJob file) throws IOException {
    List<Entry> readable = new ArrayList<>(List.of(file.entry()));
    file.contents().entries().copies(file.entry().uuid()).stream()
        .filter(copy -> copy.use() == Use.PRESERVATION || copy.use() == Use.ACCESS)
        .forEach(readable::add);
    // The text goes into the DIP, so it must not say more than the access copy does.
    if (readable.stream().anyMatch(copy -> copy.use() == Use.ACCESS)
        && Screening.mayShowMore(file)) {
      readable.removeIf(each -> each.use() != Use.ACCESS);
    }
    for (Entry subject : readable) {
      List<RuleSet.Step> steps =
          (subject.use() == Use.ORIGINAL
                  ? file.rules()
                  : file.setup().policy().rulesFor(subject.formatId()))
              .steps(Purpose.TRANSCRIPTION);
      for (int i = 0; i < steps.size(); i++) {
        Optional<Command> command = commands.usable(file, steps.get(i).command());
        if (command.isPresent()) {
          file.changes()
              .count(
                  steps.get(i).rule().id(),
                  run(
                      file,
                      subject,
                      command.get(),
                      steps.get(i).next(),
                      i == 0 ? "" : "-" + (i + 1)));
        }
      }
      if (!steps.isEmpty()) {
        return;
      }
    }
  }

  private boolean run(
      FileJob file, Entry subject, Command command, Optional<RuleSet.Step> standIn, String number)
      throws IOException {
    Entry original = file.entry();
    Path folder = file.newFolder();
    CommandCall call =
        CommandCall.on(file, command, subject, file.contents().area().file(subject))
            .with(Variable.OUTPUT_DIRECTORY, folder + "/")
            .with(Variable.OCR_LANGUAGE, file.setup().choice(Option.OCR_LANGUAGE));
    try {
      CommandOutput.Made made = CommandOutput.make(commands, call, folder);
      String path =
          FOLDER
              + Names.stem(original.path())
              + "-"
              + original.uuid()
              + number
              + StoredNames.clean("x" + Names.suffix(made.path().toString())).substring(1);
      Identification format =
          file.setup()
              .policy()
              .formats()
              .get(command.output().format().isEmpty() ? PlainText.PUID : command.output().format())
              .identifiedBy("declared by the command");
      Entry text =
          Entry.derivative(
              Digests.derive(original.uuid(), "text" + number),
              Use.OCR,
              path,
              original,
              Entry.Content.of(made.path()),
              format);
      Trees.move(made.path(), file.contents().area().file(text));
      String detail = commands.detail(made.call()) + "; command=\"" + command.id() + "\"";
      file.changes()
          .add(text, Pass.ALL)
          .event(text, Event.at(file.now(), "creation", detail, "", ""))
          .event(text, Event.digest(file.now(), text.content().sha256()));
      Derivation.link(
          file.changes(),
          original.uuid(),
          text.uuid(),
          Event.at(file.now(), "transcription", detail, "transcribed", text.originalName()));
      examiner.examineOcr(file, text);
      return true;
    } catch (StepFailure e) {
      Optional<Command> instead = standIn.flatMap(step -> commands.usable(file, step.command()));
      if (instead.isPresent()) {
        commands.fellBack(file, command, instead.get(), Fault.describe(e));
        run(file, subject, instead.get(), Optional.empty(), number);
        return false;
      }
      file.event(
          Event.at(
              file.now(),
              "transcription",
              commands.detail(call),
              "not transcribed",
              Fault.describe(e)));
      file.warn(
          "transcription-failed",
          "its text could not be read" + e.plainCause().map(cause -> ": " + cause).orElse(""),
          command.label() + ": " + e.getMessage());
      return false;
    }
  }
}
