package org.serai.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.UUID;
import org.serai.app.Site;
import org.serai.finding.InvalidInput;
import org.serai.finding.Rejection;
import org.serai.home.Home;
import org.serai.intake.Intake;
import org.serai.intake.Submission;
import org.serai.job.TransferJob;
import org.serai.support.disk.Digests;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Transfer;

/** A home and a folder for the targets that need files. */
final class Workbench implements AutoCloseable {
  final Site site;
  private final Path folder;
  private TransferJob job;

  Workbench(Path root) throws IOException {
    site = Site.open(Home.open(root.resolve("home")), Map.of(), Clock.systemUTC());
    folder = root.resolve("input");
  }

  /** Writes the only file of an empty folder. */
  Path file(String name, byte[] content) throws IOException {
    Trees.delete(folder);
    return Files.write(Trees.prepare(folder.resolve(name)), content);
  }

  /** Lists a transfer that has this file; a bag, if it is one of a bag's own. */
  void list(String name, byte[] content) throws IOException {
    Trees.delete(folder);
    if (name.contains("/")) {
      Fixtures.files(folder, "a.txt", "a");
    } else {
      Fixtures.files(
          folder,
          "data/a.txt",
          "a",
          "bagit.txt",
          "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n",
          "manifest-sha256.txt",
          Digests.sha256("a") + "  data/a.txt\n");
    }
    Files.write(Trees.prepare(folder.resolve(name)), content);
    if (job == null) {
      job =
          site.jobs()
              .load(
                  site.queue()
                      .submit(
                          UUID.randomUUID(),
                          Submission.of(
                              folder,
                              Transfer.Origin.COMMAND_LINE,
                              "default",
                              ProcessingConfig.DEFAULT,
                              Map.of()),
                          TreeState.of(folder))
                      .uuid());
    }
    try {
      new Intake(site.transfers(), (place, bytes) -> {}).survey(job);
    } catch (Rejection rejection) {
      throw new InvalidInput(rejection.getMessage());
    }
  }

  @Override
  public void close() {
    site.close();
  }
}
