package org.serai.service;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.serai.home.Scratch;
import org.serai.job.FileJob;
import org.serai.job.TransferJob;
import org.serai.preserve.normalize.Normalizer;
import org.serai.support.disk.Trees;
import org.serai.transfer.Entry;
import org.serai.transfer.Pass;

/** Pictures of files for the dashboard. */
public record Previews(Scratch scratch, Normalizer normalizer) {
  /** A small JPEG of any file, made now by the thumbnail rule for its format. */
  public void write(TransferJob real, Entry entry, Path content, OutputStream out)
      throws IOException {
    Path folder = scratch.newFolder();
    TransferJob job = real.in(folder);
    FileJob file = new FileJob(job, Pass.NORMALIZE, entry, scratch);
    try {
      Files.createSymbolicLink(Trees.prepare(file.path()), content);
      file.setRules(job.policy().rulesFor(entry.formatId()));
      Files.copy(
          normalizer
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
