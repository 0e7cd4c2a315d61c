package org.serai.home;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.rights.DateOrder;
import org.serai.rights.FlagOverride;
import org.serai.support.disk.Names;
import org.serai.support.text.Spelling;
import org.serai.support.text.Values;
import org.serai.support.text.YamlNode;

/** Turns the layers of settings into typed records, and refuses unknown keys and bad values. */
final class SettingValues {
  private static final List<String> OPEN_SECTIONS = List.of("locations", "sources", "secrets");
  private static final String SECRET_VARIABLE = "SERAI_SECRETS_";

  private static final List<String> BUCKET_KEYS =
      List.of("s3", "endpoint", "region", "access-key", "secret-key");

  private final Home home;
  private final Map<String, YamlNode> values = new LinkedHashMap<>();
  private final List<String> bucketNames = new ArrayList<>();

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
              && !(value.isBlank()
                  && (defaults.containsKey(key)
                      || values.keySet().stream()
                          .anyMatch(known -> known.startsWith(key + "."))))) {
            throw value.mistake(
                "unknown setting \"" + key + "\"" + Spelling.hint(key, values.keySet()));
          }
        });
    values.putAll(given);
    file.field("locations").map(YamlNode::asMap).orElse(Map.of()).forEach(this::addIfBucket);
    environment.keySet().stream()
        .filter(name -> name.startsWith(SECRET_VARIABLE))
        .forEach(
            name ->
                values.putIfAbsent(
                    "secrets."
                        + name.substring(SECRET_VARIABLE.length())
                            .toLowerCase(Locale.ROOT)
                            .replace('_', '-'),
                    YamlNode.of("")));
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

  /** Each of its keys gets a value, so that an environment variable can set it. */
  private void addIfBucket(String name, YamlNode location) {
    if (location instanceof YamlNode.Mapping) {
      location.allowOnly(BUCKET_KEYS);
      location.required("s3");
      bucketNames.add(name);
      BUCKET_KEYS.forEach(
          key ->
              values.putIfAbsent(
                  "locations." + name + "." + key, new YamlNode.Scalar(location.where(), "")));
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
    return new Settings(
        new Settings.Repository(
            get("repository.code", SettingValues::agentName),
            get("repository.name", SettingValues::agentName)),
        ingest(),
        limits(),
        new Settings.Storage(
            folders("locations"), buckets(), replicas(), duration("audit.interval")),
        new Settings.Rights(
            get("rights.date-order", text -> Values.constant(text, DateOrder.class)),
            flag("rights.restrictions-lapse"),
            flag("rights.open-by-itself")),
        archivesSpace(),
        services(),
        new Settings.Deployment(
            new Settings.Server(
                text("server.address"), number("server.port"), flag("open-access.serve")),
            new Settings.Cluster(
                login("database", text("database.url")), login("broker", text("broker.url"))),
            SignOn.read(this)));
  }

  private Settings.Ingest ingest() {
    int workers = number("processing.workers");
    return new Settings.Ingest(
        folders("sources"),
        duration("watch.quiet-period"),
        duration("watch.keep-stored"),
        workers == 0 ? Runtime.getRuntime().availableProcessors() + 1 : workers,
        flag("processing.trust-supplied-configuration"));
  }

  private Settings.Services services() {
    return new Settings.Services(
        new Settings.Handles(
            webLogin("handles"),
            text("handles.prefix"),
            text("handles.target"),
            text("handles.certificate")),
        text("clamav.database"),
        get("pronom.url", SettingValues::webAddress),
        NoticeSettings.read(this),
        secrets());
  }

  private Settings.RouteSecrets secrets() {
    Map<String, String> secrets = new TreeMap<>();
    values.forEach(
        (key, value) -> {
          if (key.startsWith("secrets.")) {
            secrets.put(key.substring("secrets.".length()), value.asText());
          }
        });
    return new Settings.RouteSecrets(secrets);
  }

  /** A list, or a text with commas. */
  List<String> list(String key, Function<String, String> conversion) {
    return requireNonNull(values.get(key), key).asList().stream()
        .flatMap(
            item ->
                Stream.of(item.asText().split(",", -1))
                    .filter(text -> !text.isBlank())
                    .map(text -> new YamlNode.Scalar(item.where(), text.strip()).as(conversion)))
        .distinct()
        .toList();
  }

  /** A list whose items may hold commas, as the groups of a directory do. */
  List<String> names(String key) {
    return requireNonNull(values.get(key), key).asList().stream()
        .map(item -> item.asText().strip())
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private Map<String, Settings.Bucket> buckets() {
    Map<String, Settings.Bucket> buckets = new TreeMap<>();
    for (String name : bucketNames) {
      String in = "locations." + name + ".";
      String place = get(in + "s3", SettingValues::bucketAndPrefix);
      String bucket = place.replaceFirst("/.*", "");
      String region = get(in + "region", SettingValues::region);
      if (text(in + "access-key").isEmpty() != text(in + "secret-key").isEmpty()) {
        throw requireNonNull(values.get(in + "s3"))
            .mistake("give both access-key and secret-key, or neither");
      }
      buckets.put(
          name,
          new Settings.Bucket(
              bucket,
              place.substring(bucket.length()).replaceFirst("^/", ""),
              get(in + "endpoint", SettingValues::webAddress),
              region,
              text(in + "access-key"),
              text(in + "secret-key")));
    }
    return buckets;
  }

  private static String bucketAndPrefix(String text) {
    String place =
        text.strip().replaceFirst("(?i)^s3://", "").replaceAll("/+", "/").replaceFirst("/$", "");
    if (!place.matches("[\\w.-]{3,255}(/.+)?")
        || Names.segments(place).stream().anyMatch(part -> part.matches("\\.\\.?"))) {
      throw new InvalidInput(
          "expected a bucket's name, or that and a prefix, such as archive/aips");
    }
    return place;
  }

  private static String region(String text) {
    if (!text.strip().matches("[\\w-]*")) {
      throw new InvalidInput("expected a region such as eu-west-1");
    }
    return text.isBlank() ? "us-east-1" : text.strip();
  }

  private List<String> replicas() {
    List<String> known =
        Stream.of(List.of(Settings.OWN_LOCATION), folders("locations").keySet(), bucketNames)
            .flatMap(Collection::stream)
            .toList();
    return list(
        "replicas",
        name -> {
          if (!known.contains(name)) {
            throw new InvalidInput(
                "there is no location \"" + name + "\"" + Spelling.hint(name, known));
          }
          return name;
        });
  }

  private Settings.Limits limits() {
    return new Settings.Limits(
        duration("limits.tool-timeout"),
        size("limits.tool-output"),
        new Settings.ParserLimits(duration("limits.parser-timeout"), size("limits.parser-memory")),
        new Settings.PackageLimits(
            number("limits.package-depth"),
            number("limits.package-entries"),
            size("limits.package-size"),
            number("limits.package-ratio")),
        number("limits.transfer-files"),
        size("limits.identification-scan"),
        size("limits.upload"));
  }

  private Settings.ArchivesSpace archivesSpace() {
    String in = "archivesspace.";
    return new Settings.ArchivesSpace(
        get(in + "uri-prefix", SettingValues::uriPrefix),
        new Settings.RecordValues(
            text(in + "object-type"),
            text(in + "use-statement"),
            get(
                in + "xlink-actuate",
                text -> Values.oneOf(text, List.of("none", "onLoad", "onRequest", "other"))),
            get(
                in + "xlink-show",
                text -> Values.oneOf(text, List.of("embed", "new", "none", "other", "replace"))),
            text(in + "access-conditions"),
            text(in + "use-conditions")),
        new Settings.Flags(
            overrule(in + "restrictions"),
            overrule(in + "publish"),
            flag(in + "publish-under-unpublished")),
        new Settings.Inherited(
            flag(in + "inherit-notes"), flag(in + "inherit-agents"), flag(in + "inherit-subjects")),
        new Settings.Target(
            webLogin("archivesspace"),
            number(in + "repository"),
            duration(in + "retry-after"),
            flag(in + "create-agents")),
        new Settings.Extras(
            get(in + "grouping", text -> Values.oneOf(text, List.of("file", "parent")))
                .equals("parent"),
            get(in + "title", text -> Values.oneOf(text, List.of("filename", "metadata")))
                .equals("metadata"),
            flag(in + "thumbnails"),
            get(in + "thumbnail-prefix", SettingValues::uriPrefix),
            flag(in + "rights-statements"),
            flag(in + "withhold-restricted")));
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

  static String webAddress(String text) {
    if (!text.isBlank() && !text.strip().matches("https?://[\\w.:\\[\\]-]+(/[\\w./~%-]*)?")) {
      throw new InvalidInput(
          "expected an address such as https://host:8089, with no user name or password in it");
    }
    return text.strip().replaceAll("/+$", "");
  }

  private Settings.Login webLogin(String section) {
    return login(section, get(section + ".url", SettingValues::webAddress));
  }

  Settings.Login login(String section, String url) {
    return new Settings.Login(
        url, text(section + ".user"), get(section + ".password", Function.identity()));
  }

  private Map<String, Path> folders(String section) {
    Map<String, Path> folders = new TreeMap<>();
    values.forEach(
        (key, value) -> {
          if (key.startsWith(section + ".")
              && !value.isBlank()
              && bucketNames.stream()
                  .noneMatch(bucket -> key.startsWith("locations." + bucket + "."))) {
            folders.put(
                key.substring(section.length() + 1),
                home.root().resolve(value.asText()).normalize());
          }
        });
    return folders;
  }

  private FlagOverride overrule(String key) {
    return get(key, text -> Values.constant(text, FlagOverride.class));
  }

  Home home() {
    return home;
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

  <T> T get(String key, Function<String, T> conversion) {
    return requireNonNull(values.get(key), key).as(conversion);
  }
}
