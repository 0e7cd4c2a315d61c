package org.serai.app;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Notices;
import org.serai.home.Scratch;
import org.serai.intake.ArchiveOpener;
import org.serai.intake.Intake;
import org.serai.pipeline.loader.RunMode;
import org.serai.preserve.BuiltinEngines;
import org.serai.preserve.examine.Examiner;
import org.serai.preserve.extract.Extractor;
import org.serai.preserve.identify.FormatIdentifier;
import org.serai.service.Appraisals;
import org.serai.service.Surveyor;
import org.serai.service.Surveys;
import org.serai.service.TemporaryJobs;
import org.serai.tool.InstalledTools;
import org.serai.tool.Processes;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Commands;

/**
 * What a survey needs. Camel takes seconds to start, so it is started only if a program has to be
 * run through the routes.
 */
public final class SurveyPlatform implements AutoCloseable {
  private final Site site;
  private final Notices notices;
  private final Scratch scratch;
  private final Processes processes;
  private final Surveyor surveyor;
  private @Nullable Platform platform;

  public SurveyPlatform(Site site, Notices notices) throws IOException {
    this.site = site;
    this.notices = notices;
    scratch = new Scratch(site.home());
    processes = new Processes(site.programs(), scratch);
    ToolRunner runner = request -> platform().get(ToolRunner.class).run(request);
    InstalledTools tools = new InstalledTools(site.programs(), runner, scratch);
    Commands commands =
        new Commands(
            site.home(),
            runner,
            tools,
            BuiltinEngines.all(
                site.home(), site.settings().current().limits(), runner, processes, scratch));
    surveyor =
        new Surveyor(
            new TemporaryJobs(site.jobs(), scratch, site.clock()),
            site.journal(),
            new Intake(
                site.transfers(),
                (place, bytes) -> {},
                new ArchiveOpener(runner, scratch.support())),
            new FormatIdentifier(commands),
            new Extractor(commands, tools),
            new Examiner(commands));
  }

  private synchronized Platform platform() throws IOException {
    if (platform == null) {
      platform = Platform.start(site, RunMode.COMMAND, notices);
    }
    return platform;
  }

  public Surveyor surveyor() {
    return surveyor;
  }

  public Surveys surveys() {
    return new Surveys(new Appraisals(site.jobs()), surveyor, scratch);
  }

  public Scratch scratch() {
    return scratch;
  }

  @Override
  public synchronized void close() throws IOException {
    try (scratch;
        processes) {
      if (platform != null) {
        platform.close();
      }
    }
  }
}
