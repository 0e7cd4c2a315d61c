package org.serai.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.pipeline.RunMode;
import picocli.CommandLine;

/** A subcommand that works on a home. */
abstract class SiteCommand implements Callable<Integer> {
  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec spec;

  /** Returns the exit code. */
  abstract int run(Site site, Terminal terminal) throws IOException;

  @Override
  public final Integer call() throws IOException {
    Main main = (Main) requireNonNull(spec).root().userObject();
    try (Site site = main.openSite()) {
      return run(site, main.terminal);
    }
  }

  static Platform start(Site site, Terminal terminal) throws IOException {
    return Platform.start(site, RunMode.COMMAND, terminal::complain);
  }
}
