package org.serai.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.home.Act;
import org.serai.home.ActivityLog;
import org.serai.home.Configurations;
import org.serai.home.Home;
import org.serai.intake.ConfigurationCheck;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Trees;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;

/** Saves a processing configuration that can work here, and gives it a watched folder. */
public record ConfigurationEditor(
    Configurations configurations, ConfigurationCheck check, Home home, ActivityLog activity) {
  /** Returns its watched folder. */
  public Path save(String name, Map<String, String> values, String by) throws IOException {
    values.forEach((key, value) -> BadRequest.at(key, () -> Option.of(key).check(value)));
    ProcessingConfig config =
        (configurations.names().contains(name)
                ? configurations.named(name)
                : ProcessingConfig.DEFAULT)
            .with(values);
    Map<Option, String> obstacles = check.jobs().prerequisites().obstacles(config);
    if (!obstacles.isEmpty()) {
      throw new BadRequest(
          obstacles.keySet().iterator().next().toString(), String.join("; ", check.unmet(config)));
    }
    check.check(config);
    configurations.save(name, values);
    activity.add(by, Act.Action.SETTINGS, "saved the configuration " + name);
    return Files.createDirectories(home.watch().resolve(name));
  }

  /** Changes whenever the configuration does. */
  public String version(String name) throws IOException {
    return Digests.sha256(name + configurations.named(name).values());
  }

  /** For a form that showed one configuration. Another name must be a new one. */
  public Path saveAs(
      String name, String shown, String version, Map<String, String> values, String by)
      throws IOException {
    if (!name.equals(shown) && configurations.names().stream().anyMatch(name::equalsIgnoreCase)) {
      throw new Conflict(
          "name",
          "there is already a configuration \""
              + name
              + "\"; open that one to change it, or choose another name");
    } else if (name.equals(shown) && !version(name).equals(version)) {
      throw new Conflict(
          "someone else changed \""
              + name
              + "\" after you opened it; open it again and repeat your edit");
    }
    return save(name, values, by);
  }

  /** Its watched folder goes with it, unless something lies in that. */
  public void delete(String name, String by) throws IOException {
    configurations.delete(name);
    activity.add(by, Act.Action.SETTINGS, "removed the configuration " + name);
    if (!configurations.names().contains(name)
        && Trees.children(home.watch().resolve(name)).isEmpty()) {
      Files.deleteIfExists(home.watch().resolve(name));
    }
  }
}
