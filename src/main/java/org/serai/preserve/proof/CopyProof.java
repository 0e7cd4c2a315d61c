package org.serai.preserve.proof;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.job.FileJob;
import org.serai.job.StepFailure;
import org.serai.policy.Command;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.policy.Trait;
import org.serai.policy.Variable;
import org.serai.tool.ToolResult;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.CommandOutput;
import org.serai.tool.command.Commands;
import org.serai.transfer.CopyVerdict;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Identification;
import org.serai.transfer.Use;
import org.serai.transfer.Verification;

/** Measures one copy and its source, and records the verdict. */
record CopyProof(Commands commands, CommandOutput.Made made, Purpose purpose, Entry copy) {
  private static final String ADVICE =
      ". Open it, and if it will not do, supply a copy of your own";
  private static final Set<Trait> BEYOND_THE_SCREEN =
      EnumSet.of(
          Trait.BIT_DEPTH,
          Trait.ALPHA,
          Trait.CONTENT,
          Trait.METADATA,
          Trait.PROFILE,
          Trait.RESOLUTION,
          Trait.FEATURES);

  /**
   * The event that holds the verdict; none if nothing need be kept.
   *
   * @throws StepFailure if the copy is wrong
   */
  Optional<Event> compare() throws IOException {
    Set<Trait> required = required();
    if (required.isEmpty()) {
      return Optional.empty();
    }
    Measurement ofCopy;
    try {
      ofCopy = measure(copy, made.path(), required.contains(Trait.CONTENT) ? "own" : "");
    } catch (StepFailure unreadable) {
      throw refusal("the copy cannot be read", Fault.describe(unreadable));
    }
    Measurement converter = ConverterWarnings.in(made.result());
    CopyAccount account = account(ofCopy, converter, required);
    if (account.outcome() == CopyVerdict.WRONG) {
      throw refusal(account.whyWrong(), account.evidence());
    }
    for (Measurement.Listed remark : converter.list(Measurement.REMARK)) {
      account.agrees(remark.label());
      addFinding(
          Finding.Severity.INFO,
          "copy-remark",
          "in " + name() + ", " + remark.label(),
          remark.identity().equals(remark.label()) ? "" : remark.identity());
    }
    if (account.outcome() == CopyVerdict.FAITHFUL) {
      return Optional.of(event(account.outcome(), account.agreements()));
    }
    boolean needsALook = account.lacksContent() || account.mayBeDamaged();
    addFinding(
        needsALook ? Finding.Severity.WARNING : Finding.Severity.INFO,
        "copy-partial",
        name() + " " + account.shortfall() + (needsALook ? ADVICE : ""),
        account.evidence());
    return Optional.of(
        event(
            account.outcome(),
            "it "
                + account.shortfall()
                + (account.agreements().isEmpty() ? "" : ". It keeps: " + account.agreements())));
  }

  private Set<Trait> required() {
    return Trait.required(purpose, made.call().command().output().mayChange());
  }

  private void addFinding(Finding.Severity severity, String code, String message, String detail) {
    file()
        .changes()
        .addFinding(
            new Finding(severity, code, file().entry().name(), message)
                .about(purpose.topics())
                .because(detail));
  }

  private CopyAccount account(Measurement ofCopy, Measurement converter, Set<Trait> required)
      throws IOException {
    Measurement ofSource;
    try {
      ofSource = measureSource(ofCopy, ofCopy.get(Measurement.DECODE_AS));
    } catch (StepFailure unreadable) {
      String why =
          "no second reader could open the original"
              + unreadable.plainCause().map(cause -> " (" + cause + ")").orElse("");
      CopyAccount account = Comparison.of(new Measurement(), ofCopy, converter, required);
      account.unreadable(why, Fault.describe(unreadable));
      return account;
    }
    CopyAccount account = Comparison.of(ofSource, ofCopy, converter, required);
    // Decoders have faults too, so one that disagrees with the converter is not the last word.
    String other = ofSource.get(Measurement.SECOND_OPINION);
    if (account.isWrongOnlyBecause(LookComparison.DIFFERS) && !other.isEmpty()) {
      account = Comparison.of(measureSource(ofCopy, other), ofCopy, converter, required);
    }
    for (Trait trait : Trait.required(purpose, Set.of())) {
      if (purpose == Purpose.PRESERVATION
          && !required.contains(trait)
          && !ofSource.list(trait).isEmpty()) {
        account.agrees("its command may change the " + trait.words(2));
      }
    }
    return account;
  }

  private Measurement measureSource(Measurement ofCopy, String decodeAs) throws IOException {
    return ofCopy.isEmpty()
        ? ofCopy
        : measure(made.call().subject(), made.call().input(), decodeAs);
  }

  private Measurement measure(Entry subject, Path path, String decodeAs) throws IOException {
    Optional<RuleSet.Step> step =
        file().setup().policy().rulesFor(subject.formatId()).step(Purpose.MEASUREMENT);
    Optional<Command> command = step.flatMap(each -> commands.usable(file(), each.command()));
    if (command.isEmpty()) {
      return new Measurement();
    }
    ToolResult result =
        commands.runOnce(
            CommandCall.on(file(), command.get(), subject, path)
                .with(Variable.DECODE_AS, decodeAs)
                .forScreen(Collections.disjoint(required(), BEYOND_THE_SCREEN)));
    file().changes().count(step.get().rule().id(), result.ok());
    return Measurement.read(result.orFail().stdout());
  }

  /** Records that the copy is not kept. */
  StepFailure refusal(String why, String evidence) {
    file()
        .event(
            event(
                CopyVerdict.WRONG,
                "The "
                    + purpose
                    + " copy was not kept: "
                    + why
                    + (evidence.isEmpty() ? "" : " (" + evidence + ")")));
    return StepFailure.plainly(why, evidence);
  }

  private Event event(CopyVerdict verdict, String note) {
    return Verification.event(
        file().now(), Use.valueOf(purpose.name()), made.call().command().id(), verdict, note);
  }

  private String name() {
    Identification format = copy.format();
    if (purpose != Purpose.PRESERVATION) {
      return "the " + purpose + " copy";
    }
    return format != null && format.name().contains("PDF/A")
        ? "the PDF/A"
        : "the preservation copy";
  }

  private FileJob file() {
    return made.call().file();
  }
}
