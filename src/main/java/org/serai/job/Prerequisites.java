package org.serai.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.policy.Command;
import org.serai.policy.Policy;
import org.serai.policy.Purpose;
import org.serai.policy.Tool;
import org.serai.support.disk.Programs;
import org.serai.support.disk.Trees;
import org.serai.support.text.Spelling;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Question;

/** What the choices of a processing configuration need of this site. */
public record Prerequisites(Settings settings, Policy policy, Programs programs, Home home) {
  private static final Path DEBIAN_SIGNATURES = Path.of("/var/lib/clamav");
  private static final Map<Option, Purpose> STEPS =
      Map.of(
          Option.TRANSCRIBE,
          Purpose.TRANSCRIPTION,
          Option.EXAMINE_CONTENTS,
          Purpose.EXAMINATION,
          Option.POLICY_CHECK_ORIGINALS,
          Purpose.POLICY_CHECK,
          Option.POLICY_CHECK_PRESERVATION,
          Purpose.POLICY_CHECK,
          Option.POLICY_CHECK_ACCESS,
          Purpose.POLICY_CHECK);

  /** What would end a transfer with this configuration in an error, each with its key. */
  public List<String> unmet(ProcessingConfig config) {
    return Stream.of(Option.values())
        .filter(
            option -> option != Option.DIP_LOCATION || !config.get(Option.STORE_DIP).equals("no"))
        .flatMap(
            option ->
                obstacle(option, config.get(option)).map(cause -> option + ": " + cause).stream())
        .toList();
  }

  /** Why a value names something that this site does not have, if it does. */
  public Optional<String> unknown(Option option, String value) {
    if (option.namesCommand()
        && !List.of(Option.ASK, "no", "existing").contains(value)
        && policy
            .active(value)
            .filter(command -> command.usage() == Command.Usage.IDENTIFICATION)
            .isEmpty()) {
      return Optional.of(
          "there is no enabled identification command \""
              + value
              + "\""
              + Spelling.hint(value, option.choices()));
    }
    if (option.namesLocation()
        && !List.of(Option.ASK, "default").contains(value)
        && !settings.locations().containsKey(value)) {
      return Optional.of(
          "there is no location \"" + value + "\"; add it under locations in " + home.settings());
    }
    return Optional.empty();
  }

  /** Why a choice cannot work, if it cannot. */
  public Optional<String> obstacle(Option option, String value) {
    return unknown(option, value)
        .or(
            () ->
                switch (option) {
                  case BIND_PIDS ->
                      Optional.of(
                              "binding needs handles.url, user (index:handle), password, prefix and target (with {uuid}) in "
                                  + home.settings())
                          .filter(
                              unused -> value.equals("yes") && !settings.handles().isComplete());
                  case VIRUS_SCAN, QUARANTINE ->
                      value.equals("yes")
                          ? scannerObstacle().map(cause -> "the virus scan could not run: " + cause)
                          : Optional.empty();
                  case AIP_LOCATION, DIP_LOCATION ->
                      Optional.ofNullable(settings.locations().get(value))
                          .filter(
                              folder ->
                                  !value.equals("default")
                                      && !Files.isDirectory(folder)
                                      && !Files.isDirectory(Trees.parent(folder)))
                          .map(
                              folder ->
                                  "cannot write to the store: "
                                      + Trees.parent(folder)
                                      + " does not exist; is its disk mounted?");
                  default -> Optional.empty();
                });
  }

  /** The question for an option, with only the choices that can work. */
  public Question question(Option option) {
    List<String> offered = new ArrayList<>();
    StringBuilder text = new StringBuilder(option.question());
    for (String choice : choices(option)) {
      Optional<String> reason = obstacle(option, choice).or(() -> missingTool(option, choice));
      if (reason.isPresent()) {
        text.append(" \"")
            .append(choice)
            .append("\" is not offered: ")
            .append(reason.get())
            .append('.');
      } else {
        offered.add(choice);
      }
    }
    return new Question(option.toString(), text.toString(), offered, null, false);
  }

  private List<String> choices(Option option) {
    if (option.namesLocation()) {
      return Stream.concat(Stream.of("default"), settings.locations().keySet().stream())
          .distinct()
          .toList();
    }
    Stream<String> own =
        policy.commands().stream()
            .filter(
                command ->
                    option.namesCommand()
                        && command.enabled()
                        && command.usage() == Command.Usage.IDENTIFICATION)
            .map(Command::id);
    return Stream.concat(option.choices().stream(), own).distinct().toList();
  }

  /**
   * A step without its tool only gives a finding, so it is not offered, and not refused either. In
   * a cluster the tools are the workers'.
   */
  private Optional<String> missingTool(Option option, String choice) {
    Purpose purpose = STEPS.get(option);
    if (purpose == null || !choice.equals("yes") || settings.cluster().broker().isSet()) {
      return Optional.empty();
    }
    List<Tool> tools =
        policy.rules().stream()
            .filter(rule -> rule.enabled() && rule.purpose() == purpose)
            .flatMap(rule -> policy.active(rule.command()).stream())
            .flatMap(
                command ->
                    Stream.concat(Stream.of(command), policy.active(command.fallback()).stream()))
            .map(policy::toolOf)
            .toList();
    return tools.stream().anyMatch(this::isInstalled)
        ? Optional.empty()
        : Optional.of(
            tools.isEmpty()
                ? "the policy has no rule for it"
                : tools.get(0).name() + " is not installed");
  }

  private boolean isInstalled(Tool tool) {
    return tool.enabled() && tool.programs().stream().allMatch(programs::has);
  }

  /** Loading the signatures takes many seconds, so this only looks for them. */
  private Optional<String> scannerObstacle() {
    if (policy.tools().stream()
        .noneMatch(tool -> tool.id().equals("clamav") && isInstalled(tool))) {
      return Optional.of("ClamAV is not installed. To install it: apt install clamav");
    }
    if (!settings.clamavDatabase().isEmpty()) {
      Path database = home.root().resolve(settings.clamavDatabase());
      return Optional.of("there is no " + database + " (clamav.database)")
          .filter(unused -> !Files.exists(database));
    }
    String[] signatures =
        DEBIAN_SIGNATURES.toFile().list((folder, name) -> !name.equals("freshclam.dat"));
    boolean isDebians =
        programs
            .find("clamscan")
            .filter(program -> program.startsWith("/usr/bin") || program.startsWith("/bin"))
            .isPresent();
    return Optional.of("ClamAV has no signatures; freshclam fetches them")
        .filter(unused -> isDebians && signatures != null && signatures.length == 0);
  }
}
