package org.serai.policy;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.serai.support.text.ShellWords;
import org.serai.support.text.Values;
import org.serai.support.text.YamlNode;

/** A script and how to run it. Empty text means unset. */
public record Command(
    String id,
    String tool,
    String description,
    Usage usage,
    Invocation invocation,
    Output output,
    Related related,
    boolean enabled) {
  public record Invocation(
      ScriptType type, String script, boolean manualVariables, @Nullable Duration timeout) {}

  /**
   * What it makes or prints.
   *
   * @param mayChange what a derivative need not share with its source, if not the purpose's default
   * @param printsPuid an identification command prints a format id, rather than text for rules
   */
  public record Output(
      String format, String location, @Nullable Set<Trait> mayChange, boolean printsPuid) {}

  /**
   * The ids of other commands.
   *
   * @param precondition a verification command that must accept the input first
   * @param fallback the command that does the job where this one's tool is not installed
   * @param supersedes an older command that runs in place of this one at a site that has changed it
   */
  public record Related(
      String precondition,
      String verification,
      String eventDetail,
      String fallback,
      String supersedes) {}

  private static final Pattern INPUT =
      Pattern.compile(
          "(?i)file.?full.?name|input.?file|(relative|original|current).?location|file.?directory|argv\\[\\d+]|\\$\\{?\\d");

  static final List<String> KEYS =
      List.of(
          "id",
          "tool",
          "description",
          "usage",
          "script-type",
          "script",
          "output-format",
          "output-location",
          "verification",
          "event-detail",
          "fallback",
          "supersedes",
          "precondition",
          "timeout",
          "variables",
          "may-change",
          "prints",
          "enabled",
          "replaces",
          "modified");

  public enum Usage {
    IDENTIFICATION,
    CHARACTERIZATION,
    EXTRACTION,
    NORMALIZATION,
    TRANSCRIPTION,
    VALIDATION,
    VERIFICATION,
    EVENT_DETAIL,
    MEASUREMENT,
    EXAMINATION;

    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  public enum ScriptType {
    COMMAND("command"),
    BASH("bashScript"),
    PYTHON("pythonScript"),
    AS_IS("asIs"),
    BUILTIN("builtin");

    private final String label;

    ScriptType(String label) {
      this.label = label;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  static Command read(YamlNode node) {
    return new Command(
        node.required("id").asText(),
        node.text("tool"),
        node.text("description"),
        node.required("usage")
            .as(
                text ->
                    Values.word(text).matches("policy.check")
                        ? Usage.VALIDATION
                        : Values.constant(text, Usage.class)),
        new Invocation(
            node.required("script-type").as(text -> Values.constant(text, ScriptType.class)),
            node.required("script").asText().replace("\r\n", "\n"),
            choice(node, "variables", "code", "manual").equals("manual"),
            node.field("timeout").map(value -> value.as(Values::duration)).orElse(null)),
        new Output(
            node.text("output-format"),
            node.text("output-location"),
            node.field("may-change").map(Command::traits).orElse(null),
            choice(node, "prints", "puid", "mime", "extension").equals("puid")),
        new Related(
            node.text("precondition"),
            node.text("verification"),
            node.text("event-detail"),
            node.text("fallback"),
            node.text("supersedes")),
        node.flag("enabled", true));
  }

  /** One that Serai runs whatever the policy says, because a hold depends on it. */
  public static Command builtin(
      Engine engine, String argument, Usage usage, @Nullable Duration timeout) {
    return new Command(
        engine.toString(),
        "",
        "",
        usage,
        new Invocation(ScriptType.BUILTIN, (engine + " " + argument).strip(), false, timeout),
        new Output("", "", null, false),
        new Related("", "", "", "", ""),
        true);
  }

  private static String choice(YamlNode node, String key, String... choices) {
    return node.field(key)
        .map(value -> value.as(text -> Values.oneOf(text, List.of(choices))))
        .orElse(choices[0]);
  }

  private static Set<Trait> traits(YamlNode list) {
    return list.asList().stream()
        .flatMap(item -> item.as(Trait::meantBy).stream())
        .collect(Collectors.toSet());
  }

  public ScriptType scriptType() {
    return invocation.type();
  }

  public String script() {
    return invocation.script();
  }

  public boolean runs(Engine engine) {
    return scriptType() == ScriptType.BUILTIN
        && Values.constant(words().get(0), Engine.class) == engine;
  }

  /** Whether it came from Archivematica's registry. */
  public boolean isImported() {
    return id.startsWith(FprDump.PREFIX);
  }

  /**
   * How a finding names it. An imported command's id says nothing, so its description goes first.
   */
  public String label() {
    return isImported() && !description.isEmpty() ? "\"" + description + "\" (" + id + ")" : id;
  }

  /** Whether its script mentions the file that it is run on, by any of the names for it. */
  public boolean readsInput() {
    return INPUT.matcher(script()).find();
  }

  /** The words of a builtin's script: its name, then its arguments. */
  public List<String> words() {
    return ShellWords.split(script());
  }
}
