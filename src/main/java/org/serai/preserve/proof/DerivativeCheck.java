package org.serai.preserve.proof;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.job.FileJob;
import org.serai.job.StepFailure;
import org.serai.policy.Command;
import org.serai.policy.Engine;
import org.serai.policy.Format;
import org.serai.policy.Policy;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.policy.Trait;
import org.serai.policy.Variable;
import org.serai.preserve.identify.FormatIdentifier;
import org.serai.preserve.validate.FormatValidator;
import org.serai.preserve.validate.Verdict;
import org.serai.tool.ToolResult;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.Commands;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Identification;

/** Proves a derivative: identifies it, validates it and compares it with its source. */
public record DerivativeCheck(
    Commands commands, FormatIdentifier identifier, FormatValidator validator) {

  public record Proof(
      @Nullable Identification format, List<Event> events, Optional<Event> comparison) {}

  /**
   * Returns the evidence for a derivative.
   *
   * @throws StepFailure with the reason why the derivative must not be shipped
   */
  public Proof prove(CommandCall conversion, Purpose purpose, Entry candidate, Path path)
      throws IOException {
    Entry source = conversion.subject();
    if (candidate.content().sha256().equals(source.content().sha256())
        && (candidate.size() > 0 || purpose == Purpose.ACCESS)) {
      return new Proof(source.format(), List.of(), Optional.empty());
    }
    if (candidate.size() == 0) {
      throw new StepFailure("the output is empty");
    }
    FileJob file = conversion.file();
    Policy policy = file.job().policy();
    String declared = conversion.command().outputFormat();
    if (conversion.command().script().strip().equals(Engine.PLACEHOLDER.toString())) {
      return new Proof(
          policy.formats().get(declared).identifiedBy("declared by the command"),
          List.of(),
          Optional.empty());
    }
    List<Event> events = new ArrayList<>();
    Identification format = identify(conversion, candidate, path, events);
    Entry copy = candidate.withFormat(format);

    // What the command calls its output must be true, so the declared format's rules run too.
    Set<String> seen = new HashSet<>();
    List<RuleSet.Step> steps =
        Stream.of(copy.formatId(), declared)
            .filter(id -> !id.isEmpty())
            .flatMap(id -> policy.rulesFor(id).steps(Purpose.VALIDATION).stream())
            .filter(step -> seen.add(step.command().id()))
            .toList();
    for (FormatValidator.Outcome outcome : validator.run(file, copy, path, steps)) {
      if (!outcome.is(Verdict.PASS) && !outcome.is(Verdict.PARTIAL)) {
        throw refusal(file, purpose, Event.BY_SERAI, outcome.remark());
      }
      if (outcome.is(Verdict.PARTIAL)) {
        file.warn("derivative-imperfect", purpose + " copy: " + outcome.remark());
      }
      outcome.event().ifPresent(events::add);
    }
    return new Proof(format, events, compare(conversion, purpose, copy, path));
  }

  private @Nullable Identification identify(
      CommandCall conversion, Entry candidate, Path path, List<Event> events) throws IOException {
    FileJob file = conversion.file();
    Policy policy = file.job().policy();
    Optional<Format> declared =
        Optional.of(conversion.command().outputFormat())
            .filter(id -> !id.isEmpty())
            .map(policy.formats()::get);
    Optional<Identification> found = identifier.ofDerivative(file, candidate, path);
    if (declared.isPresent()
        && found.filter(each -> each.basis().contains("signature")).isEmpty()) {
      if (declared.get().hasSignature()) {
        throw new StepFailure(
            "the output is not "
                + declared.get().label()
                + found.map(each -> ", but " + each.label()).orElse(""));
      }
      return declared.get().identifiedBy("declared by the command");
    }
    if (found.isPresent()) {
      events.add(
          Event.at(
              file.now(),
              "format identification",
              commands.detail(conversion.as(policy.command("droid").orElseThrow()))
                  + "; basis=\""
                  + found.get().basis()
                  + "\"",
              "Positive",
              found.get().id()));
      if (declared.isPresent()
          && !declared.get().group().equals(policy.formats().get(found.get().id()).group())) {
        file.warn(
            "derivative-format",
            conversion.command().id()
                + " declares "
                + declared.get().label()
                + " but made "
                + found.get().label());
      }
    }
    return found.orElse(null);
  }

  private Optional<Event> compare(CommandCall conversion, Purpose purpose, Entry copy, Path path)
      throws IOException {
    Set<Trait> required = EnumSet.allOf(Trait.class);
    required.removeAll(
        requireNonNullElse(
            conversion.command().mayChange(),
            switch (purpose) {
              case PRESERVATION -> Set.<Trait>of();
              case ACCESS ->
                  EnumSet.complementOf(EnumSet.of(Trait.PAGES, Trait.STREAMS, Trait.DURATION));
              default -> EnumSet.allOf(Trait.class);
            }));
    if (required.isEmpty()) {
      return Optional.empty();
    }
    FileJob file = conversion.file();
    String detail =
        Event.BY_SERAI
            + "; purpose=\""
            + purpose
            + "\"; command=\""
            + conversion.command().id()
            + "\"";
    Measurement made;
    try {
      made = measure(file, copy, path, required.contains(Trait.CONTENT) ? "own" : "");
    } catch (StepFailure unreadable) {
      throw refusal(file, purpose, detail, "the output cannot be read: " + unreadable.getMessage());
    }
    Measurement source;
    try {
      source =
          made.isEmpty()
              ? made
              : measure(file, conversion.subject(), conversion.input(), made.get("decode-as"));
    } catch (StepFailure unreadable) {
      throw refusal(
          file,
          purpose,
          detail,
          "the source cannot be measured, so the copy is unproved: " + unreadable.getMessage());
    }
    Comparison comparison = Comparison.of(source, made, required);
    if (!comparison.differences().isEmpty()) {
      throw refusal(
          file,
          purpose,
          detail,
          "it differs from its source: " + String.join("; ", comparison.differences()));
    }
    if (!source.get("caveat").isEmpty() && purpose == Purpose.PRESERVATION) {
      file.warn("derivative-imperfect", purpose + " copy: " + source.get("caveat"));
    }
    return Optional.of(
        comparison.agreements().isEmpty()
            ? Event.at(
                file.now(),
                "verification",
                detail,
                "not compared",
                "The two formats have no measurable property in common")
            : Event.at(
                file.now(),
                "verification",
                detail,
                Verdict.PASS,
                String.join("; ", comparison.agreements())));
  }

  private Measurement measure(FileJob file, Entry subject, Path path, String decodeAs)
      throws IOException {
    Optional<RuleSet.Step> step =
        file.job().policy().rulesFor(subject.formatId()).step(Purpose.MEASUREMENT);
    Optional<Command> command = step.flatMap(each -> commands.usable(file, each.command()));
    if (command.isEmpty()) {
      return Measurement.read("");
    }
    ToolResult result =
        commands.run(
            CommandCall.on(file, command.get(), subject, path).with(Variable.DECODE_AS, decodeAs));
    file.changes().count(step.get().rule().id(), result.ok());
    if (!result.ok()) {
      throw new StepFailure(result.reason());
    }
    return Measurement.read(result.stdout());
  }

  private static StepFailure refusal(FileJob file, Purpose purpose, String detail, String reason) {
    file.event(
        Event.at(
            file.now(),
            "verification",
            detail,
            Verdict.FAIL,
            "The " + purpose + " copy was not kept: " + reason));
    return new StepFailure(reason);
  }
}
