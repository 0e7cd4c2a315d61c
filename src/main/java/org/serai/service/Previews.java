package org.serai.service;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.finding.NotFound;
import org.serai.home.Scratch;
import org.serai.job.FileJob;
import org.serai.job.TransferJob;
import org.serai.policy.Command;
import org.serai.policy.Purpose;
import org.serai.policy.Rule;
import org.serai.policy.RuleSet;
import org.serai.preserve.normalize.Normalizer;
import org.serai.support.disk.Trees;
import org.serai.transfer.Entry;
import org.serai.transfer.Pass;

/** Pictures of files for the dashboard. */
public record Previews(Scratch scratch, Normalizer normalizer) {
  static final String PICTURES = "Image (Raster)";
  static final String PDF = "Portable Document Format";

  @FunctionalInterface
  private interface Source {
    void placeAt(Path path) throws IOException;
  }

  /** A small JPEG of any file, made now by the thumbnail rule for its format. */
  public void write(TransferJob job, Entry entry, Path content, OutputStream out)
      throws IOException {
    write(
        job,
        entry,
        path -> Files.createSymbolicLink(path, content),
        job.policy().rulesFor(entry.formatId()).step(Purpose.THUMBNAIL),
        Optional.of(placeholder()),
        out);
  }

  private Path placeholder() {
    return scratch.support().resolve("placeholder.jpg");
  }

  /** Of a page of a PDF, or of a picture as it is converted for a screen. */
  void writeLarge(TransferJob job, Entry entry, Downloads.Body content, int page, OutputStream out)
      throws IOException {
    Rule rule = Rule.forTrial("view", Purpose.THUMBNAIL, "");
    String group = job.policy().formats().get(entry.formatId()).group();
    Optional<RuleSet.Step> step =
        group.equals(PDF)
            ? Optional.of(
                new RuleSet.Step(rule, builtin("plain-image page-" + Math.max(1, page)), List.of()))
            : job.policy()
                .rulesFor(entry.formatId())
                .step(Purpose.ACCESS)
                .filter(unused -> group.equals(PICTURES))
                .map(
                    access ->
                        new RuleSet.Step(
                            rule,
                            builtin("plain-image access"),
                            Stream.concat(
                                    access
                                        .commands()
                                        .filter(
                                            command ->
                                                command.output().location().endsWith(".jpg")),
                                    Stream.of(builtin("image access")))
                                .toList()));
    write(
        job,
        entry,
        path -> {
          try (OutputStream file = Files.newOutputStream(path)) {
            content.writeTo(file);
          }
        },
        step,
        page > 1 ? Optional.empty() : Optional.of(placeholder()),
        out);
  }

  private static Command builtin(String script) {
    return new Command(
        script,
        "",
        "",
        Command.Usage.NORMALIZATION,
        new Command.Invocation(Command.ScriptType.BUILTIN, script, false, null),
        new Command.Output("", "out.jpg", null, false),
        new Command.Related("", "", "", "", ""),
        true);
  }

  private void write(
      TransferJob real,
      Entry entry,
      Source source,
      Optional<RuleSet.Step> step,
      Optional<Path> otherwise,
      OutputStream out)
      throws IOException {
    Path folder = scratch.newFolder();
    TransferJob job = real.in(folder);
    FileJob file = new FileJob(job, Pass.NORMALIZE, entry, scratch);
    try {
      source.placeAt(Trees.prepare(file.path()));
      file.setRules(job.policy().rulesFor(entry.formatId()));
      Optional<Entry> made =
          step.isEmpty() ? Optional.empty() : normalizer.attempt(file, step.get());
      Files.copy(
          made.map(job.area()::file)
              .or(() -> otherwise)
              .orElseThrow(() -> new NotFound("it has no such page")),
          out);
    } finally {
      file.cleanUp();
      Trees.delete(folder);
    }
  }
}
