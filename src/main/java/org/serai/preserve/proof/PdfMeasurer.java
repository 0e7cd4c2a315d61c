package org.serai.preserve.proof;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.serai.policy.Trait;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.HostedParsers;

/**
 * Measures a PDF with MuPDF, which no shipped command converts with. It renders the pages, reads
 * their text, and writes the objects out anew for {@link PdfInventory}.
 */
public record PdfMeasurer(ToolRunner runner, HostedParsers parsers) implements Builtin {
  /** The words of comments, which count as text when the source is an office document. */
  static final String COMMENT_TEXT = "comment-text";

  private static final int MOST_RENDERED = 60;

  /** The longer side of a rendering: 51 dots an inch for A4. */
  private static final String PIXELS = "600";

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    Path folder = call.file().newFolder();
    Files.createSymbolicLink(folder.resolve("in.pdf"), call.input());
    mutool(call, folder, "clean", "-D", "in.pdf", "clean.pdf").orFail();
    Measurement found =
        Measurement.read(
            parsers
                .parse(call, PdfInventory.class, folder.resolve("clean.pdf"), "")
                .orFail()
                .stdout());
    int pages = Integer.parseInt(found.get(Trait.PAGES));
    List<String> sample = sample(pages);
    ToolResult read = mutool(call, folder, "draw", "-q", "-F", "txt", "-o", "text", "in.pdf");
    ToolResult drawn =
        read.ok()
            ? mutool(
                call,
                folder,
                "draw",
                "-q",
                "-w",
                PIXELS,
                "-h",
                PIXELS,
                "-c",
                "rgb",
                "-o",
                "%d.ppm",
                "in.pdf",
                String.join(",", sample))
            : read;
    if (!Files.exists(folder.resolve(sample.get(sample.size() - 1) + ".ppm"))) {
      return ToolResult.failure(drawn.reason());
    }
    Path text =
        Files.write(
            folder.resolve("text"),
            found.list(COMMENT_TEXT).stream().map(Measurement.Listed::label).toList(),
            StandardOpenOption.APPEND);
    found.set(Trait.TEXT, text).set(LookComparison.RENDERER, "MuPDF");
    for (String page : sample) {
      found.add(Trait.LOOK, page, folder.resolve(page + ".ppm"));
      if (Picture.read(folder.resolve(page + ".ppm")).isBlank()) {
        found.add(LookComparison.BLANK_PAGES, page);
      }
    }
    if (!new String(Files.readAllBytes(text), UTF_8).isBlank()) {
      found.add(Trait.FEATURES, "the text as letters that can be searched");
    } else if (found.list(LookComparison.BLANK_PAGES).size() == sample.size()) {
      found.set(Measurement.BLANK, "yes");
    }
    if (sample.size() < pages) {
      found.add(Measurement.METHOD, sample.size() + " of " + pages + " pages were rendered");
    }
    return ToolResult.success(found.print());
  }

  /** The first pages, and others at even steps up to the last. */
  private static List<String> sample(int pages) {
    int half = MOST_RENDERED / 2;
    return IntStream.rangeClosed(1, Math.max(1, Math.min(pages, MOST_RENDERED)))
        .map(
            i ->
                i <= half || pages <= MOST_RENDERED
                    ? i
                    : half + (int) ((long) (i - half) * (pages - half) / half))
        .mapToObj(Integer::toString)
        .toList();
  }

  private ToolResult mutool(CommandCall call, Path folder, String... arguments) throws IOException {
    return runner.run(
        call.request(
            Stream.concat(Stream.of("mutool"), Stream.of(arguments)).toList(), Map.of(), folder));
  }
}
