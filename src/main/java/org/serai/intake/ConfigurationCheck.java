package org.serai.intake;

import java.io.IOException;
import java.util.List;
import org.serai.finding.InvalidInput;
import org.serai.home.Home;
import org.serai.home.SettingsFile;
import org.serai.policy.Command;
import org.serai.policy.Policy;
import org.serai.policy.PolicyStore;
import org.serai.support.text.Spelling;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;

/** Holds a processing configuration against what this site has. */
public record ConfigurationCheck(PolicyStore policies, SettingsFile settings, Home home) {
  /** Refuses a configuration that names a command or a location that does not exist. */
  public void check(ProcessingConfig config) throws IOException {
    Policy policy = policies.current();
    for (Option option : Option.values()) {
      String value = config.get(option);
      if (option.namesCommand()
          && !List.of(Option.ASK, "no", "existing").contains(value)
          && policy
              .active(value)
              .filter(command -> command.usage() == Command.Usage.IDENTIFICATION)
              .isEmpty()) {
        throw new InvalidInput(
            option
                + ": there is no enabled identification command \""
                + value
                + "\""
                + Spelling.hint(value, option.choices()));
      }
      if (option.namesLocation()
          && !List.of(Option.ASK, "default").contains(value)
          && !settings.current().locations().containsKey(value)) {
        throw new InvalidInput(
            option
                + ": there is no location \""
                + value
                + "\"; add it under locations in "
                + home.settings());
      }
    }
  }
}
