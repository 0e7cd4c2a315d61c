package org.serai.pipeline.loader;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.PropertiesFunction;
import org.serai.finding.InvalidInput;
import org.serai.finding.Secrets;
import org.serai.home.Home;
import org.serai.home.SettingsFile;
import org.serai.support.disk.Digests;
import org.serai.support.text.Spelling;

/** What a route reads as {{secret:NAME}} and {{env:NAME}}. Each value is hidden once it is read. */
public record Placeholders(SettingsFile settings, Map<String, String> environment) {
  private static final Pattern VARIABLE = Pattern.compile("\\{(?:sys)?env[:.(]([\\w.-]+)");

  /** Masking a user such as serai would garble every path in a message. */
  private static final Pattern NO_SECRET =
      Pattern.compile("(?i).*(user|name|host|port|region|bucket|dir|folder|home|path)");

  void install(CamelContext camel, Home home) {
    Properties values = new Properties();
    values.putAll(
        Map.of(
            "serai.home",
            home.root().toString(),
            "serai.workers",
            Integer.toString(settings.current().workers())));
    camel.getPropertiesComponent().setOverrideProperties(values);
    camel
        .getPropertiesComponent()
        .addPropertiesFunction(
            new PropertiesFunction() {
              @Override
              public String getName() {
                return "secret";
              }

              @Override
              public String apply(String name) {
                return secret(name);
              }
            });
  }

  private String secret(String name) {
    Map<String, String> secrets = settings.current().secrets().byName();
    String value =
        secrets.getOrDefault(name, secrets.get(name.toLowerCase(Locale.ROOT).replace('_', '-')));
    if (value == null) {
      throw new InvalidInput(
          "there is no secret \""
              + name
              + "\"; add it under secrets in serai.yaml"
              + Spelling.hint(name, secrets.keySet()));
    }
    return Secrets.hide(value);
  }

  /** Hides the variables that a file of routes reads, but for those that say who or where. */
  public void hideVariablesOf(String routes) {
    variablesOf(routes).stream()
        .filter(name -> !NO_SECRET.matcher(name).matches())
        .map(name -> environment.getOrDefault(name, ""))
        .filter(value -> !(value.startsWith("/") && Files.exists(Path.of(value))))
        .forEach(Secrets::hide);
  }

  /** The environment variables that a file of routes may read. */
  public static List<String> variablesOf(String routes) {
    return VARIABLE
        .matcher(routes)
        .results()
        .flatMap(
            match ->
                Stream.of(
                    match.group(1),
                    match.group(1).toUpperCase(Locale.ROOT).replaceAll("[.-]", "_")))
        .toList();
  }

  /** Differs when a file must be loaded again because a secret has changed. */
  String versionFor(String routes) {
    return routes.replace("\0", "").contains("{{secret:")
        ? Digests.sha256(settings.current().secrets().byName().toString())
        : "";
  }
}
