package org.serai.aip;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.compress.archivers.sevenz.SevenZMethod;
import org.apache.commons.compress.archivers.sevenz.SevenZMethodConfiguration;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.job.TransferWork;
import org.serai.policy.Tool;
import org.serai.support.disk.TarWriter;
import org.serai.support.disk.Trees;
import org.serai.tool.InstalledTools;
import org.serai.tool.ToolRequest;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.transfer.Event;
import org.serai.transfer.Option;
import org.tukaani.xz.LZMA2Options;

/** Packs a bag into one file. */
public record Compressor(ToolRunner runner, InstalledTools tools) {
  private static final String LIBRARY =
      Event.program(
          "Apache Commons Compress",
          String.valueOf(SevenZMethod.class.getPackage().getImplementationVersion()));

  /** Returns the compression event. */
  public Event compress(TransferWork job, Compression method, Path target) throws IOException {
    int level = Integer.parseInt(job.choice(Option.COMPRESSION_LEVEL));
    Path bag = job.area().bag();
    Optional<Tool> sevenZip = tools.installed(job.policy(), "7-zip");
    String program = LIBRARY;
    if (!method.is7z()) {
      tar(bag, method, level, target);
    } else if (sevenZip.isPresent()) {
      // 7-Zip would add to what an earlier try left here.
      Path draft = bag.resolveSibling("packed.7z");
      Files.deleteIfExists(draft);

      // Written under a plain name, because 7-Zip reads wildcards in the path of an archive.
      ToolResult result =
          runner.run(
              new ToolRequest(
                  List.of(
                      "7z",
                      "a",
                      "-bd",
                      "-bso0",
                      "-t7z",
                      "-m0=" + method.algorithm,
                      "-mx=" + level,
                      "-mtc=on",
                      "-mtm=on",
                      "--",
                      "packed.7z",
                      job.area().packageName()),
                  Map.of(),
                  Trees.parent(bag),
                  Duration.ofDays(30),
                  job.settings().limits().toolOutput(),
                  ToolRequest.Guard.NONE));
      if (!result.ok()) {
        Files.deleteIfExists(draft);
        throw new Fault("7-Zip could not compress the AIP: " + result.reason());
      }
      Trees.move(draft, target);
      program = Event.program(sevenZip.get().name(), tools.version(sevenZip.get()));
    } else {
      job.addFinding(
          "store",
          Finding.info(
              "tool-fallback",
              null,
              "7-Zip is not installed, so the AIP was compressed by a much slower library. To install it: apt install p7zip-full"));
      sevenZip(bag, method, level, target);
    }
    return Event.at(
        job.now(),
        "compression",
        program
            + "; algorithm=\""
            + String.join(",", method.layers())
            + "\"; level=\""
            + level
            + "\"",
        "success",
        "");
  }

  private static void tar(Path bag, Compression method, int level, Path target) throws IOException {
    GzipParameters gzip = new GzipParameters();
    gzip.setCompressionLevel(level);
    gzip.setBufferSize(1 << 16);
    try (OutputStream file = new BufferedOutputStream(Files.newOutputStream(target), 1 << 16);
        OutputStream packed =
            method == Compression.TAR_GZIP
                ? new GzipCompressorOutputStream(file, gzip)
                : method == Compression.TAR ? file : new BZip2CompressorOutputStream(file, level);
        OutputStream buffered = new BufferedOutputStream(packed, 1 << 16)) {
      TarWriter tar = new TarWriter(buffered);
      Trees.eachFile(
          bag, (path, attributes) -> tar.add(Trees.parent(bag).relativize(path).toString(), path));
      tar.finish();
    }
  }

  private static void sevenZip(Path bag, Compression method, int level, Path target)
      throws IOException {
    try (SevenZOutputFile archive = new SevenZOutputFile(target.toFile())) {
      archive.setContentMethods(
          List.of(
              switch (method) {
                case SEVEN_ZIP_BZIP2 -> new SevenZMethodConfiguration(SevenZMethod.BZIP2, level);
                case SEVEN_ZIP_LZMA ->
                    new SevenZMethodConfiguration(
                        SevenZMethod.LZMA, new LZMA2Options(Math.min(level, 6)));
                default -> new SevenZMethodConfiguration(SevenZMethod.COPY);
              }));
      Trees.eachFile(
          bag,
          (path, attributes) -> {
            archive.putArchiveEntry(
                archive.createArchiveEntry(path, Trees.parent(bag).relativize(path).toString()));
            archive.write(path);
            archive.closeArchiveEntry();
          });
    }
  }
}
