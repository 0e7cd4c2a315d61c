package org.serai.search;

import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.serai.home.Scratch;
import org.serai.job.TransferJobs;
import org.serai.tool.Processes;
import org.serai.tool.helper.HostedParsers;

/** Helper processes for a command that runs no pipeline. They start at their first use. */
public final class OwnParsers implements SearchIndex.Parsers, AutoCloseable {
  private final TransferJobs jobs;
  private @Nullable Started started;

  private record Started(Scratch scratch, Processes processes, HostedParsers parsers) {}

  public OwnParsers(TransferJobs jobs) {
    this.jobs = jobs;
  }

  @Override
  public HostedParsers get() throws IOException {
    if (started == null) {
      Scratch scratch = Scratch.bare(jobs.home());
      Processes processes = new Processes(jobs.programs(), scratch);
      started =
          new Started(
              scratch,
              processes,
              new HostedParsers(
                  processes, scratch, jobs.settings().current().limits(), Duration.ZERO));
    }
    return started.parsers();
  }

  @Override
  public void close() throws IOException {
    if (started != null) {
      started.processes().close();
      started.scratch().close();
    }
  }
}
