package org.serai.intake;

import java.io.IOException;
import java.util.List;
import org.serai.finding.InvalidInput;
import org.serai.job.Prerequisites;
import org.serai.job.TransferJobs;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;

/** Holds a processing configuration against what this site has, before there is a transfer. */
public record ConfigurationCheck(TransferJobs jobs) {
  /** Refuses one that names a command or a location that does not exist. */
  public void check(ProcessingConfig config) throws IOException {
    Prerequisites site = jobs.prerequisites();
    for (Option option : Option.values()) {
      site.unknown(option, config.get(option))
          .ifPresent(
              cause -> {
                throw new InvalidInput(option + ": " + cause);
              });
    }
  }

  /** All for which intake would stop a transfer with it. */
  public List<String> unmet(ProcessingConfig config) throws IOException {
    return jobs.prerequisites().unmet(config);
  }
}
