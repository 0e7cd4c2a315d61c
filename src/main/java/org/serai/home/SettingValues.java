package org.serai.home;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.serai.finding.InvalidInput;
import org.serai.rights.DateOrder;
import org.serai.rights.Overrule;
import org.serai.support.text.Spelling;
import org.serai.support.text.Values;
import org.serai.support.text.YamlNode;

/** Turns the layers of settings into typed records, and refuses unknown keys and bad values. */
final class SettingValues {
  private static final List<String> OPEN_SECTIONS = List.of("locations", "sources");

  private final Home home;
  private final Map<String, YamlNode> values = new LinkedHashMap<>();

  SettingValues(
      Home home, Map<String, YamlNode> defaults, YamlNode file, Map<String, String> environment) {
    this.home = home;
    flatten("", defaults, values);
    Map<String, YamlNode> given = new LinkedHashMap<>();
    flatten("", file.asMap(), given);
    given.forEach(
        (key, value) -> {
          boolean open = OPEN_SECTIONS.stream().anyMatch(section -> key.startsWith(section + "."));
          if (!open
              && !values.containsKey(key)
              && !(value.isBlank() && defaults.containsKey(key))) {
            throw value.mistake(
                "unknown setting \"" + key + "\"" + Spelling.hint(key, values.keySet()));
          }
        });
    values.putAll(given);
    for (String key : List.copyOf(values.keySet())) {
      String upper = key.toUpperCase(Locale.ROOT).replace('.', '_');
      for (String name :
          List.of(
              upper.replace("-", ""),
              upper.replace('-', '_'),
              "SERAI_" + upper.replace('-', '_'))) {
        String value = environment.get(name);
        if (value != null) {
          values.put(key, new YamlNode.Scalar("environment variable " + name, value));
        }
      }
    }
  }

  private static void flatten(
      String prefix, Map<String, YamlNode> fields, Map<String, YamlNode> into) {
    fields.forEach(
        (key, value) -> {
          if (value instanceof YamlNode.Mapping) {
            flatten(prefix + key + ".", value.asMap(), into);
          } else {
            into.put(prefix + key, value);
          }
        });
  }

  Settings settings() {
    int workers = number("processing.workers");
    return new Settings(
        get("repository.code", SettingValues::agentName),
        get("repository.name", SettingValues::agentName),
        duration("watch.quiet-period"),
        duration("watch.keep-stored"),
        workers == 0 ? Runtime.getRuntime().availableProcessors() : workers,
        flag("processing.trust-supplied-configuration"),
        limits(),
        folders("locations"),
        folders("sources"),
        new Settings.Rights(
            get("rights.date-order", text -> Values.constant(text, DateOrder.class)),
            flag("rights.restrictions-lapse")),
        archivesSpace(),
        new Settings.Handles(webLogin("handles"), text("handles.prefix"), text("handles.target")),
        text("clamav.database"),
        get("pronom.url", SettingValues::webAddress),
        duration("audit.interval"),
        new Settings.Server(text("server.address"), number("server.port")),
        new Settings.Cluster(
            login("database", text("database.url")), login("broker", text("broker.url"))));
  }

  private Settings.Limits limits() {
    return new Settings.Limits(
        duration("limits.tool-timeout"),
        duration("limits.parser-timeout"),
        size("limits.parser-memory"),
        size("limits.tool-output"),
        number("limits.package-depth"),
        number("limits.package-entries"),
        size("limits.package-size"),
        number("limits.package-ratio"),
        number("limits.transfer-files"),
        size("limits.identification-scan"),
        size("limits.upload"));
  }

  private Settings.ArchivesSpace archivesSpace() {
    String in = "archivesspace.";
    return new Settings.ArchivesSpace(
        get(in + "uri-prefix", SettingValues::uriPrefix),
        text(in + "object-type"),
        text(in + "use-statement"),
        get(
            in + "xlink-actuate",
            text -> Values.oneOf(text, List.of("none", "onLoad", "onRequest", "other"))),
        get(
            in + "xlink-show",
            text -> Values.oneOf(text, List.of("embed", "new", "none", "other", "replace"))),
        text(in + "access-conditions"),
        text(in + "use-conditions"),
        overrule(in + "restrictions"),
        overrule(in + "publish"),
        flag(in + "inherit-notes"),
        flag(in + "inherit-agents"),
        flag(in + "inherit-subjects"),
        flag(in + "create-agents"),
        flag(in + "publish-under-unpublished"),
        webLogin("archivesspace"),
        number(in + "repository"),
        duration(in + "retry-after"));
  }

  private static String agentName(String text) {
    if (text.isBlank()) {
      throw new InvalidInput(
          "the repository is an agent in every AIP, so it needs a code and a name");
    }
    return text.strip();
  }

  private static String uriPrefix(String text) {
    String prefix = text.strip();
    if (prefix.length() > 218) {
      throw new InvalidInput(
          "the prefix and a UUID must fit in the 255 characters of an ArchivesSpace identifier");
    }
    return prefix.isEmpty() || prefix.matches(".*[/:=#_-]") ? prefix : prefix + "/";
  }

  private static String webAddress(String text) {
    if (!text.isBlank() && !text.strip().matches("https?://[\\w.:\\[\\]-]+(/[\\w./~%-]*)?")) {
      throw new InvalidInput(
          "expected an address such as https://host:8089, with no user name or password in it");
    }
    return text.strip().replaceAll("/+$", "");
  }

  private Settings.Login webLogin(String section) {
    return login(section, get(section + ".url", SettingValues::webAddress));
  }

  private Settings.Login login(String section, String url) {
    return new Settings.Login(
        url, text(section + ".user"), get(section + ".password", Function.identity()));
  }

  private Map<String, Path> folders(String section) {
    Map<String, Path> folders = new TreeMap<>();
    values.forEach(
        (key, value) -> {
          if (key.startsWith(section + ".") && !value.isBlank()) {
            folders.put(
                key.substring(section.length() + 1),
                home.root().resolve(value.asText()).normalize());
          }
        });
    return folders;
  }

  private Overrule overrule(String key) {
    return get(key, text -> Values.constant(text, Overrule.class));
  }

  String text(String key) {
    return get(key, String::strip);
  }

  private boolean flag(String key) {
    return get(key, Values::flag);
  }

  private int number(String key) {
    return get(key, Values::number);
  }

  private long size(String key) {
    return get(key, Values::size);
  }

  private Duration duration(String key) {
    return get(key, Values::duration);
  }

  private <T> T get(String key, Function<String, T> conversion) {
    return requireNonNull(values.get(key), key).as(conversion);
  }
}
