package org.serai.service;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.serai.archivesspace.Backend;
import org.serai.finding.Conflict;
import org.serai.finding.Fault;
import org.serai.home.Settings;
import org.serai.job.Desk;
import org.serai.job.Site;
import org.serai.journal.Deliveries;
import org.serai.tool.InstalledTools;
import org.serai.transfer.ProcessingConfig;

/** The settings and states that administrators look after. */
public record Administration(Site site, InstalledTools installed) {
  private static final String SECTION = "archivesspace";

  /** A delivery that is pending or needs a person. */
  public record Unfinished(
      UUID uuid, String name, Deliveries.State state, int attempts, Instant due, String message) {}

  public List<InstalledTools.State> tools() throws IOException {
    return installed.survey(site.policies().current());
  }

  /** The password is never given out. */
  public Map<String, String> archivesSpace() {
    site.settings().current();
    Map<String, String> settings = site.settings().section(SECTION);
    settings.remove("password");
    return settings;
  }

  /** An empty password leaves the stored one as it is. */
  public void saveArchivesSpace(Map<String, String> typed) throws IOException {
    Map<String, String> changes = new LinkedHashMap<>(typed);
    changes.remove("password", "");
    archivesSpace().forEach(changes::remove);
    site.settings().update(SECTION, changes);
  }

  public String testArchivesSpace() {
    Settings.ArchivesSpace settings = site.settings().current().archivesSpace();
    try {
      return new Backend(settings.login()).test(settings.repository());
    } catch (Backend.Unavailable e) {
      throw new Conflict(Fault.describe(e));
    }
  }

  public List<Unfinished> deliveries() {
    return site.journal().deliveries().unfinished().stream()
        .map(
            delivery ->
                new Unfinished(
                    delivery.transfer(),
                    site.journal().transfers().get(delivery.transfer()).transfer().name(),
                    delivery.state(),
                    delivery.attempts(),
                    delivery.due(),
                    delivery.message()))
        .toList();
  }

  public void saveConfiguration(String name, Map<String, String> values) throws IOException {
    new Desk(site).check(ProcessingConfig.DEFAULT.with(values));
    site.configurations().save(name, values);
    Files.createDirectories(site.home().watch().resolve(name));
  }
}
