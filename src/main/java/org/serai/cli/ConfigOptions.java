package org.serai.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.serai.app.Site;
import org.serai.finding.BadRequest;
import org.serai.finding.Fault;
import org.serai.finding.NotFound;
import org.serai.intake.Submission;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Transfer;
import picocli.CommandLine;

/** The options that choose a processing configuration. */
final class ConfigOptions {
  @CommandLine.Option(
      names = "--config",
      paramLabel = "NAME|FILE",
      description = "A processing configuration: its name, a YAML file or a processingMCP.xml.")
  private String name = "default";

  @CommandLine.Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides one key of it.")
  private Map<String, String> overrides = new LinkedHashMap<>();

  /** Checks the options, and returns what makes a submission of each path. */
  Function<Path, Submission> submissions(Site site, Path workingFolder) throws IOException {
    ProcessingConfig config;
    try {
      config = site.configurations().namedOrFile(name, workingFolder);
    } catch (NotFound e) {
      throw new BadRequest(Fault.describe(e));
    }
    site.configurationCheck().check(config.with(overrides));
    return path -> Submission.of(path, Transfer.Origin.COMMAND_LINE, name, config, overrides);
  }
}
