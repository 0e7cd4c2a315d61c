package org.serai.job;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.home.SiteRoutes;
import org.serai.policy.Command;
import org.serai.policy.Policy;
import org.serai.policy.Purpose;
import org.serai.policy.Specification;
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
    return obstacles(config).entrySet().stream()
        .map(each -> each.getKey() + ": " + each.getValue())
        .toList();
  }

  public Map<Option, String> obstacles(ProcessingConfig config) {
    Map<Option, String> causes = new EnumMap<>(Option.class);
    Stream.of(Option.values())
        .filter(
            option -> option != Option.DIP_LOCATION || !config.get(Option.STORE_DIP).equals("no"))
        .forEach(
            option ->
                obstacle(option, config.get(option)).ifPresent(cause -> causes.put(option, cause)));
    return causes;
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
    if (option == Option.SPECIFICATION && !value.isEmpty()) {
      try {
        Specification.named(value, home);
      } catch (IOException | InvalidInput e) {
        return Optional.of(Fault.describe(e));
      }
    }
    if (option.namesLocation()
        && !List.of(Option.ASK, "default").contains(value)
        && !settings.locationNames().contains(value)) {
      return Optional.of(
          "there is no location \"" + value + "\"; add it under locations in " + home.settings());
    }
    return Optional.empty();
  }

  /** Why a choice cannot work, if it cannot. */
  private Optional<String> obstacle(Option option, String value) {
    return unknown(option, value)
        .or(
            () ->
                switch (option) {
                  // A site may do these steps by other means, in a route of its own.
                  case BIND_PIDS ->
                      value.equals("yes")
                          ? handlesObstacle()
                              .filter(unused -> !new SiteRoutes(home).doWithout("bind", "handles"))
                          : Optional.empty();
                  case VIRUS_SCAN, QUARANTINE ->
                      value.equals("yes")
                          ? scannerObstacle()
                              .filter(
                                  unused -> !new SiteRoutes(home).doWithout("inspect", "virusScan"))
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

  /** What the settings lack for binding PIDs, if anything. */
  public Optional<String> handlesObstacle() {
    if (!settings.handles().certificate().isEmpty()
        && settings.handles().login().url().startsWith("http:")) {
      return Optional.of(
          "handles.certificate is set, so handles.url must start with https:// in "
              + home.settings());
    }
    return Optional.of(
            "binding needs handles.url, user (index:handle), password, prefix and target (with {uuid}) in "
                + home.settings())
        .filter(unused -> !settings.handles().isComplete());
  }

  /** The question for an option, with only the choices that can work. */
  public Question question(Option option) {
    Map<String, String> withheld = withheld(option);
    String text =
        option.question()
            + withheld.entrySet().stream()
                .map(each -> " \"" + each.getKey() + "\" is not offered: " + each.getValue() + ".")
                .collect(joining());
    return new Question(
        option.toString(),
        text,
        choices(option).stream().filter(choice -> !withheld.containsKey(choice)).toList(),
        null,
        false);
  }

  /** The choices that cannot work, each with the reason. */
  Map<String, String> withheld(Option option) {
    Map<String, String> withheld = new LinkedHashMap<>();
    for (String choice : choices(option)) {
      obstacle(option, choice)
          .or(() -> missingTool(option, choice))
          .ifPresent(reason -> withheld.put(choice, reason));
    }
    return withheld;
  }

  private List<String> choices(Option option) {
    if (option.namesLocation()) {
      return settings.locationNames();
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
                    Stream.concat(
                        Stream.of(command), policy.active(command.related().fallback()).stream()))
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

  private Optional<String> scannerObstacle() {
    return missingForScanner().map(cause -> "the virus scan could not run: " + cause);
  }

  /** Loading the signatures takes many seconds, so this only looks for them. */
  private Optional<String> missingForScanner() {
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
