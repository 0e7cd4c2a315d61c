package org.serai.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.serai.home.Configurations;
import org.serai.home.Home;
import org.serai.intake.ConfigurationCheck;
import org.serai.transfer.ProcessingConfig;

/** Saves a processing configuration that can work here, and gives it a watched folder. */
public record ConfigurationEditor(
    Configurations configurations, ConfigurationCheck check, Home home) {
  /** Returns its watched folder. */
  public Path save(String name, Map<String, String> values) throws IOException {
    check.check(ProcessingConfig.DEFAULT.with(values));
    configurations.save(name, values);
    return Files.createDirectories(home.watch().resolve(name));
  }
}
