package org.serai.archivesspace.server;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.archivesspace.Backend;
import org.serai.archivesspace.mapping.RecordMapping;
import org.serai.archivesspace.mapping.StatementMapping;
import org.serai.finding.Fault;
import org.serai.home.Settings;
import org.serai.support.text.Values;

/** Tries the settings against the server, and writes nothing there. */
public final class ConnectionCheck {
  private static final Pattern VERSION = Pattern.compile("(\\d+)\\.(\\d+)(\\.\\d+)?");

  /**
   * The first with representative file versions, and with languages and large sizes as Serai sends
   * them.
   */
  private static final int OLDEST_MAJOR = 3;

  private final Settings.ArchivesSpace settings;
  private final Backend backend;
  private final String repository;
  private final List<Check> checks = new ArrayList<>();

  public enum Result {
    OK,
    /** It works, within a limit. */
    NOTE,
    PROBLEM;

    @JsonValue
    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  public record Check(String name, Result result, String message) {}

  private ConnectionCheck(Settings.ArchivesSpace settings) {
    this.settings = settings;
    this.backend = Backend.forCheck(settings.login());
    this.repository = "/repositories/" + settings.repository();
  }

  /** Every problem is named, unless it keeps the later checks from being made. */
  public static List<Check> run(Settings.ArchivesSpace settings) {
    ConnectionCheck preflight = new ConnectionCheck(settings);
    if (preflight.attempt("login", preflight::logIn)) {
      preflight.attempt("version", preflight::checkVersion);
      if (preflight.attempt("repository", preflight::findRepository)) {
        preflight.attempt("permissions", preflight::checkPermissions);
      }
      preflight.attempt("values", preflight::checkValues);
    }
    return preflight.checks;
  }

  public static List<String> problems(List<Check> checks) {
    return checks.stream()
        .filter(check -> check.result() == Result.PROBLEM)
        .map(Check::message)
        .toList();
  }

  /** Runs a step that returns what to say if it has found nothing. */
  private boolean attempt(String name, Supplier<String> step) {
    int before = problems(checks).size();
    int place = checks.size();
    try {
      String fine = step.get();
      if (problems(checks).size() == before) {
        checks.add(place, new Check(name, Result.OK, fine));
      }
      return true;
    } catch (Backend.Unavailable e) {
      checks.add(new Check(name, Result.PROBLEM, Fault.describe(e)));
      return false;
    }
  }

  private void add(String name, Result result, boolean holds, String message) {
    if (holds) {
      checks.add(new Check(name, result, message));
    }
  }

  private String logIn() {
    backend.logIn();
    return "Logged in at " + backend.url() + " as \"" + backend.userName() + "\".";
  }

  private String checkVersion() {
    Matcher version = VERSION.matcher(backend.get("/version").body().path("text").asText());
    if (!version.find()) {
      add(
          "version",
          Result.NOTE,
          true,
          "Serai needs ArchivesSpace " + OLDEST_MAJOR + ".0 or later.");
      return "The server does not tell its version.";
    }
    int major = Integer.parseInt(version.group(1));
    add(
        "version",
        Result.PROBLEM,
        major < OLDEST_MAJOR,
        "ArchivesSpace "
            + version.group()
            + " is too old; Serai needs "
            + OLDEST_MAJOR
            + ".0 or later");
    add(
        "version",
        Result.NOTE,
        major == 3,
        "Before 4.0, Load via Spreadsheet ignores restrictions and notes. The API does not.");
    add(
        "version",
        Result.NOTE,
        major > 4 || (major == 4 && Integer.parseInt(version.group(2)) > 2),
        "Serai follows ArchivesSpace 4.2. The spreadsheet's columns differ in later versions.");
    return "ArchivesSpace " + version.group() + ".";
  }

  private String findRepository() {
    Backend.Reply reply = backend.get(repository);
    if (reply.status() == 400 || reply.status() == 404) {
      throw new Backend.Unavailable(
          "ArchivesSpace has no repository "
              + settings.repository()
              + "; check archivesspace.repository");
    }
    JsonNode record = backend.require(reply, "find repository " + settings.repository());
    add(
        "repository",
        Result.NOTE,
        !record.path("publish").asBoolean(true),
        "The repository is unpublished, so the public sees none of its records.");
    return "Connected to the repository \"" + record.path("name").asText("") + "\".";
  }

  private String checkPermissions() {
    Permissions account = new Permissions(backend, repository);
    BiConsumer<String, String> lacks =
        (permission, purpose) ->
            add(
                "permissions",
                Result.PROBLEM,
                true,
                "the account \""
                    + backend.userName()
                    + "\" needs "
                    + permission
                    + " in "
                    + repository
                    + ", to "
                    + purpose);
    Stream.of(
            Map.entry("view_repository", "read records"),
            Map.entry("update_digital_object_record", "create and close digital objects"),
            Map.entry("update_resource_record", "link them to their parents"))
        .filter(needed -> !account.has(needed.getKey()))
        .forEach(needed -> lacks.accept(needed.getKey(), needed.getValue()));
    if (settings.target().createAgents() && !account.mayManage("agent")) {
      lacks.accept("manage_agent_record", "create agents (archivesspace.create-agents)");
    }
    if (account.has("view_repository")) {
      account.blindness().ifPresent(cause -> add("permissions", Result.PROBLEM, true, cause));
    }
    Repositories repositories = Repositories.of(backend, repository);
    add(
        "permissions",
        Result.NOTE,
        !repositories.denied().isEmpty(),
        "Serai cannot tell a record that was deleted from one that was transferred to another repository, and alerts if it must close either. To end that: "
            + repositories.grantToSearch()
            + ".");
    add(
        "permissions",
        Result.NOTE,
        !account.mayManage("enumeration"),
        "Without manage_enumeration_record, a file version goes without its format name unless the list has it.");
    return "The account may do all that the settings ask for.";
  }

  private String checkValues() {
    Settings.Extras extras = settings.extras();
    require(
        "digital_object_digital_object_type",
        "archivesspace.object-type",
        !settings.values().objectType().isEmpty(),
        settings.values().objectType());
    require(
        "file_version_use_statement",
        "archivesspace.use-statement",
        !settings.values().useStatement().isEmpty(),
        settings.values().useStatement());
    require(
        "file_version_checksum_methods",
        "every file version",
        !settings.uriPrefix().isEmpty(),
        "sha-256");
    require(
        "file_version_use_statement",
        "archivesspace.thumbnails",
        extras.thumbnails(),
        RecordMapping.THUMBNAIL);
    require("date_label", "archivesspace.title", extras.titleFromMetadata(), "creation");
    require(
        "name_source", "archivesspace.create-agents", settings.target().createAgents(), "local");
    String statements = "archivesspace.rights-statements";
    require(
        "rights_statement_other_rights_basis",
        statements,
        extras.rightsStatements(),
        "donor",
        "policy");
    require(
        "rights_statement_act_restriction",
        statements,
        extras.rightsStatements(),
        "allow",
        "conditional",
        "disallow");
    require(
        "rights_statement_act_type",
        statements,
        extras.rightsStatements(),
        StatementMapping.ACTS.toArray(String[]::new));
    add(
        "values",
        Result.NOTE,
        settings.uriPrefix().isEmpty(),
        "Without archivesspace.uri-prefix, records have no file versions.");
    return "The server's lists have every value that the settings use.";
  }

  private void require(String name, String user, boolean isUsed, String... values) {
    if (isUsed) {
      ControlledList list = ControlledList.read(backend, name);
      for (String value : values) {
        add(
            "values",
            Result.PROBLEM,
            !list.accepts(value),
            user
                + " needs \""
                + value
                + "\", which is not in ArchivesSpace's list "
                + name
                + ", so records would be refused; it has "
                + String.join(", ", list.values()));
      }
    }
  }
}
