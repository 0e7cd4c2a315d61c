package org.serai.service;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.serai.home.Scratch;
import org.serai.job.FileJob;
import org.serai.job.Site;
import org.serai.job.TransferJob;
import org.serai.job.WorkArea;
import org.serai.preserve.normalize.Normalizer;
import org.serai.support.disk.Trees;
import org.serai.tool.command.Commands;
import org.serai.transfer.Entry;
import org.serai.transfer.Pass;

/** Pictures of files for the dashboard. */
public record Previews(Site site, Scratch scratch, Commands commands) {
  /** A small JPEG of any file, made now by the thumbnail rule for its format. */
  public void write(TransferJob real, Entry entry, Path content, OutputStream out)
      throws IOException {
    Path folder = scratch.newFolder();
    TransferJob job =
        new TransferJob(
            site,
            site.journal(),
            real.transfer(),
            real.policy(),
            new WorkArea(folder, real.area().packageName()));
    FileJob file = new FileJob(job, Pass.NORMALIZE, entry, scratch);
    try {
      Files.createSymbolicLink(Trees.prepare(file.path()), content);
      file.setRules(job.policy().rulesFor(entry.formatId()));
      Files.copy(
          Normalizer.with(commands)
              .preview(file)
              .map(job.area()::file)
              .orElse(scratch.support().resolve("placeholder.jpg")),
          out);
    } finally {
      file.cleanUp();
      Trees.delete(folder);
    }
  }
}
