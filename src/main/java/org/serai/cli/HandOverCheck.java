package org.serai.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.app.Site;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.home.SettingsFile;
import org.serai.pipeline.loader.Placeholders;
import org.serai.support.disk.Programs;
import org.serai.support.disk.TreeState;
import org.serai.support.text.YamlText;

/** Decides whether the service would do just what a command would do by itself. */
final class HandOverCheck {
  /** What Java, the libraries and the shipped tools read. */
  private static final Pattern ALWAYS_READ =
      Pattern.compile(
          "(?i)(SERAI_JAVA_OPTS|JAVA_TOOL_OPTIONS|AWS_.*|LD_.*|MAGICK_.*|PYTHON(PATH|HOME)|TESSDATA_PREFIX|.*_PROXY)");

  private static final Set<String> SET_BY_EACH_SHELL = Set.of("_", "PWD", "OLDPWD", "SHLVL");

  private final Site site;
  private final Surroundings own;
  private final List<Object> atStart;

  HandOverCheck(Site site, Surroundings own) throws IOException {
    this.site = site;
    this.own = own;
    this.atStart = readOnlyAtStart();
  }

  private List<Object> readOnlyAtStart() throws IOException {
    Settings settings = site.settings().current();
    return List.of(
        settings.workers(),
        settings.limits(),
        settings.cluster(),
        Files.exists(site.home().lib()) ? TreeState.of(site.home().lib()).fingerprint() : "");
  }

  /**
   * Why the command must run by itself, if it must.
   *
   * @param paths what the command finds at each of its arguments
   */
  Optional<String> objection(
      Surroundings command, Map<String, String> variables, Map<String, String> paths)
      throws IOException {
    Optional<String> difference = own.differenceFrom(command, site.clock().instant());
    if (difference.isPresent()) {
      return difference;
    } else if (paths.entrySet().stream()
        .anyMatch(
            path ->
                !Surroundings.describe(command.folder().resolve(path.getKey()))
                    .equals(path.getValue()))) {
      return Optional.of("it sees other files than the service");
    } else if (!new SettingsFile(site.home(), variables)
        .current()
        .equals(site.settings().current())) {
      return Optional.of("its environment gives other settings");
    } else if (!readOnlyAtStart().equals(atStart)) {
      return Optional.of("the service has not been restarted since its settings or lib/ changed");
    }
    Set<String> words = wordsOfTheSite();
    Optional<String> variable = otherVariable(variables, words);
    return variable.isPresent() ? variable : otherProgram(new Programs(variables), words);
  }

  /** Any word of the site's routes and policies may name a variable or a program. */
  private Set<String> wordsOfTheSite() throws IOException {
    Set<String> words = new HashSet<>();
    for (Path folder : List.of(site.home().routes(), site.home().policies())) {
      for (Path file : Home.yamlFiles(folder)) {
        String text = YamlText.load(file);
        Stream.of("\\w+", "\\w[\\w.+-]*")
            .flatMap(word -> Pattern.compile(word).matcher(text).results())
            .forEach(word -> words.add(word.group()));
        words.addAll(Placeholders.variablesOf(text));
      }
    }
    return words;
  }

  private Optional<String> otherVariable(Map<String, String> variables, Set<String> words) {
    Map<String, String> ours = site.programs().environment();
    return Stream.concat(variables.keySet().stream(), ours.keySet().stream())
        .filter(
            name ->
                !Objects.equals(variables.get(name), ours.get(name))
                    && !SET_BY_EACH_SHELL.contains(name))
        .filter(
            name ->
                words.contains(name)
                    || (variables.containsKey(name) && ALWAYS_READ.matcher(name).matches()))
        .findFirst()
        .map(name -> "it has another value of " + name);
  }

  private Optional<String> otherProgram(Programs theirs, Set<String> words) throws IOException {
    Programs ours = site.programs();
    if (Objects.equals(theirs.environment().get("PATH"), ours.environment().get("PATH"))) {
      return Optional.empty();
    }
    return Stream.concat(
            site.policies().current().tools().stream().flatMap(tool -> tool.programs().stream()),
            words.stream())
        .filter(
            program ->
                !theirs
                    .find(program)
                    .map(Surroundings::describe)
                    .equals(ours.find(program).map(Surroundings::describe)))
        .findFirst()
        .map(program -> "its PATH has another " + program);
  }
}
