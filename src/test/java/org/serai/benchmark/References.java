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
import org.serai.testing.Shell;

/** The bare work that Serai is measured against, on all cores where the tool allows. */
final class References {

  private References() {}

  /** Copy, hash, sync and read back. */
  static void copy(Path source, Path work) throws Exception {
    Files.createDirectories(work);
    eachInParallel(
        source,
        file -> {
          Path copy = work.resolve(file.getFileName());
          try (InputStream in = Files.newInputStream(file);
              OutputStream out = Files.newOutputStream(copy)) {
            Digests.copy(in, out, List.of(Digests.start(Digests.SHA256)));
          }
        });
    Durable.syncTree(work);
    eachInParallel(work, Digests::sha256);
  }

  /** One LibreOffice makes a PDF of each. It keeps its profile in the folder. */
  static void office(Path source, Path work) throws Exception {
    Shell.sh(
        work,
        "soffice \"-env:UserInstallation=$2\" --headless --convert-to pdf \"$1\"/*; test $(ls *.pdf | wc -l) = $(ls \"$1\" | wc -l)",
        source,
        work.resolve("profile").toUri());
  }

  static void vips(Path source, Path work) throws IOException {
    eachInParallel(
        source,
        file ->
            Shell.sh(
                work.resolve(file.getFileName()),
                "vips copy \"$1\" 'access.jpg[Q=85]'; vips thumbnail \"$1\" small.jpg 100",
                file));
  }

  /** The conversion, and one decoding of the copy. */
  static void ffv1(Path source, Path work) throws IOException {
    eachInParallel(
        source,
        file ->
            Shell.sh(
                work.resolve(file.getFileName()),
                "ffmpeg -v error -i \"$1\" -c:v ffv1 -level 3 -g 1 -slicecrc 1 -c:a pcm_s16le copy.mkv; ffmpeg -v error -i copy.mkv -f null -",
                file));
  }

  private static void eachInParallel(Path folder, ThrowingConsumer<Path> action)
      throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      files.filter(Files::isRegularFile).toList().parallelStream().forEach(action);
    }
  }
}
