package org.serai.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowingConsumer;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Names;
import org.serai.testing.Fixtures;
import org.serai.testing.Shell;

/** What Serai is measured against. */
final class References {
  private static final String FUNCTIONS =
      Fixtures.ROOT.resolve("policies/support/functions.sh").toString();

  private References() {}

  /** Copy, hash, sync and read back, with the bare conversions, on all cores. */
  static void floor(Path source, Path work) throws Exception {
    Files.createDirectories(work);
    eachInParallel(
        source,
        file -> {
          Path copy = work.resolve(file.getFileName());
          try (InputStream in = Files.newInputStream(file);
              OutputStream out = Files.newOutputStream(copy)) {
            Digests.copy(in, out, List.of(Digests.start(Digests.SHA256)));
          }
          switch (Names.extension(file.toString())) {
            case "pdf" ->
                Shell.sh(
                    work.resolve(file.getFileName() + "-copy"),
                    "TMPDIR=$PWD; . \"$1\"; to_pdfa \"$2\"",
                    FUNCTIONS,
                    copy);
            case "mpg" ->
                Shell.sh(
                    work,
                    "ffmpeg -v error -i \"$1\" -c:v ffv1 -level 3 -g 1 -slicecrc 1 -c:a pcm_s16le \"$1.mkv\"",
                    copy);
            default -> {}
          }
        });
    Durable.syncTree(work);
    eachInParallel(work, Digests::sha256);
  }

  private static void eachInParallel(Path folder, ThrowingConsumer<Path> action)
      throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      files.filter(Files::isRegularFile).toList().parallelStream().forEach(action);
    }
  }
}
