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

/** The two things that Serai is measured against. */
final class References {
  private static final String FUNCTIONS =
      Fixtures.ROOT.resolve("policies/support/functions.sh").toString();

  private References() {}

  /** One file at a time, with a new process for each tool that Serai runs on it except DROID. */
  static void baseline(Path source, Path work) throws Exception {
    Shell.sh(
        work,
        """
        export TMPDIR=$PWD; . "$2"; jar=$3
        parse() {
          printf '{"parser": "%s", "file": "%s", "argument": "%s"}\\n' "$1" "$PWD/$2" "${3:-}" |
            java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dpdfbox.fontcache=. -cp "$jar" org.serai.parser.ParserHost | grep '"ok":true' >/dev/null
        }
        for file in "$1"/*; do
          name=${file##*/}
          cp "$file" .; sha256sum "$name"
          case $name in
            *.txt) parse TIKA "$name" text/plain ;;
            *.png) exiftool -X "$name" ;;
            *.jpg) exiftool -X "$name"; parse JHOVE "$name" JPEG-hul ;;
            *.pdf) parse TIKA "$name" application/pdf; parse JHOVE "$name" PDF-hul
              to_pdfa "$name"; parse JHOVE out.pdf PDF-hul; parse VERAPDF out.pdf; mv out.pdf "$name.pdf" ;;
          esac >/dev/null
        done
        sync -f .; sha256sum f* >/dev/null
        """,
        source,
        FUNCTIONS,
        Fixtures.ROOT.resolve("target/serai.jar"));
  }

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
