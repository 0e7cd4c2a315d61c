package org.serai.service;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.serai.archivesspace.server.ConnectionCheck;
import org.serai.finding.Conflict;
import org.serai.home.Act;
import org.serai.home.ActivityLog;
import org.serai.home.SettingsFile;
import org.serai.journal.Deliveries;
import org.serai.journal.Journal;

/** The settings for ArchivesSpace, and the deliveries that are not through. */
public record ArchivesSpaceAdministration(
    SettingsFile file, Journal journal, ActivityLog activity) {
  private static final String SECTION = "archivesspace";

  /** A delivery that is pending or needs a person. */
  public record Unfinished(
      UUID uuid, String name, Deliveries.State state, int attempts, Instant due, String message) {}

  /** The password is never given out. */
  public Map<String, String> settings() {
    file.current();
    Map<String, String> settings = file.section(SECTION);
    settings.remove("password");
    return settings;
  }

  /** An empty password leaves the stored one as it is. */
  public void save(Map<String, String> typed, String by) throws IOException {
    Map<String, String> changes = new LinkedHashMap<>(typed);
    changes.remove("password", "");
    settings().forEach(changes::remove);
    file.update(SECTION, changes);
    changes.forEach(
        (key, value) ->
            activity.add(
                by,
                Act.Action.SETTINGS,
                SECTION
                    + "."
                    + key
                    + (key.equals("password") ? " was changed" : " is now \"" + value + "\"")));
  }

  public List<ConnectionCheck.Check> check() {
    return ConnectionCheck.run(file.current().archivesSpace());
  }

  /** What the checks say, in a line. A problem is a conflict. */
  public static String verdict(List<ConnectionCheck.Check> checks) {
    List<String> problems = ConnectionCheck.problems(checks);
    if (!problems.isEmpty()) {
      throw new Conflict(String.join("; ", problems));
    }
    return checks.stream()
        .filter(check -> check.name().equals("repository"))
        .map(ConnectionCheck.Check::message)
        .collect(joining(" "));
  }

  public List<Unfinished> deliveries() {
    return journal.deliveries().unfinished().stream()
        .map(
            delivery ->
                new Unfinished(
                    delivery.transfer(),
                    journal.transfers().get(delivery.transfer()).transfer().name(),
                    delivery.state(),
                    delivery.attempts(),
                    delivery.due(),
                    delivery.message()))
        .toList();
  }
}
