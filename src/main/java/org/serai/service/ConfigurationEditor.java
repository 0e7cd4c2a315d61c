package org.serai.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.serai.home.Act;
import org.serai.home.ActivityLog;
import org.serai.home.Configurations;
import org.serai.home.Home;
import org.serai.intake.ConfigurationCheck;
import org.serai.transfer.ProcessingConfig;

/** Saves a processing configuration that can work here, and gives it a watched folder. */
public record ConfigurationEditor(
    Configurations configurations, ConfigurationCheck check, Home home, ActivityLog activity) {
  /** Returns its watched folder. */
  public Path save(String name, Map<String, String> values, String by) throws IOException {
    check.check(ProcessingConfig.DEFAULT.with(values));
    configurations.save(name, values);
    activity.add(by, Act.Action.POLICY, "saved the configuration " + name);
    return Files.createDirectories(home.watch().resolve(name));
  }

  public void delete(String name, String by) throws IOException {
    configurations.delete(name);
    activity.add(by, Act.Action.POLICY, "removed the configuration " + name);
  }
}
