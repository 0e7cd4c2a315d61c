package org.serai.preserve.office;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.serai.home.Scratch;
import org.serai.job.StepFailure;
import org.serai.policy.Variable;
import org.serai.preserve.hidden.DeletionEraser;
import org.serai.preserve.hidden.Screening;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;
import org.serai.support.text.RelativeLinks;
import org.serai.support.text.Values;
import org.serai.tool.Processes;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.HelperPool;
import org.serai.tool.helper.HostedParsers;
import org.serai.tool.helper.JsonHelper;
import org.serai.workbook.StoredValues;

/**
 * Converts with a LibreOffice that stays running. Its argument says what to make: {@code
 * preservation} or {@code access} for a PDF/A, {@code thumbnail}, or {@code workbook}.
 */
public final class OfficeEngine implements Builtin {
  private static final String SHAREABLE = "shareable PDF";
  private static final List<String> PRODUCTS =
      List.of("preservation", "access", "thumbnail", "workbook");

  private record Request(String input, String output, String make, String folders) {}

  private record Answer(
      @Nullable String error,
      String created,
      String modified,
      List<String> report,
      boolean hasRemarks) {}

  /**
   * A PDF that holds no comment, note, tracked change or hidden slide, and so serves for access as
   * it is.
   */
  private record Shareable(String pdf, String report) {}

  private final JsonHelper<Request, Answer> offices;
  private final HostedParsers parsers;
  private final Builtin fromAccessCopy;

  /** The last makes the thumbnail where there is an access copy. */
  public OfficeEngine(
      Processes processes, Scratch scratch, HostedParsers parsers, Builtin fromAccessCopy) {
    this.fromAccessCopy = fromAccessCopy;
    offices =
        new JsonHelper<>(
            new HelperPool(
                processes,
                scratch,
                List.of("/bin/sh", scratch.support().resolve("office.sh").toString()),
                Duration.ofSeconds(5)),
            Answer.class);
    this.parsers = parsers;
  }

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    String make = Values.oneOf(call.argument(), PRODUCTS);
    ToolResult result = make(call, make);
    if (make.equals("access") && result.ok()) {
      call.file().remember(Screening.PRINTED_CLEAN, call.input(), "");
    }
    return result;
  }

  private ToolResult make(CommandCall call, String make) throws IOException {
    Optional<Shareable> same =
        call.file().recall(SHAREABLE, call.input()).map(json -> Json.read(json, Shareable.class));
    if (make.equals("access") && same.isPresent()) {
      Files.copy(Path.of(same.get().pdf()), Path.of(call.value(Variable.OUTPUT_LOCATION)));
      return ToolResult.success(same.get().report());
    }
    if (make.equals("thumbnail")
        && call.file().recall(ACCESS_COPY, call.input()).isPresent()
        && fromAccessCopy.run(call).ok()) {
      return ToolResult.success("");
    }
    return convert(call, make);
  }

  @Override
  public void warmUp() {
    offices.warmUp(new Request("", "", "nothing", ""), Duration.ofMinutes(2));
  }

  private ToolResult convert(CommandCall call, String make) throws IOException {
    String output = call.value(Variable.OUTPUT_LOCATION);
    Path folder = call.file().newFolder();
    // LibreOffice goes by the extension as well as the content, and a file's own may mislead it.
    List<String> usual =
        call.setup().policy().formats().get(call.subject().formatId()).recognition().extensions();
    String own = Names.extension(call.subject().name());
    Path input =
        folder.resolve(
            "document."
                + (usual.isEmpty() || usual.contains(own)
                    ? own.replaceAll("\\W", "")
                    : usual.get(0)));
    Path made = folder.resolve("made");
    if (make.equals("workbook")) {
      ask(call, Files.createSymbolicLink(input, call.input()), made, make);
      return parsers.parse(
          call,
          StoredValues.class,
          made,
          Json.write(new StoredValues.Order(call.input().toString(), output)));
    }
    boolean hasDeletions =
        parsers
            .parse(call, StoredFields.class, call.input(), input.toString())
            .orFail()
            .stdout()
            .equals(StoredFields.HAS_DELETIONS);
    if (hasDeletions && !make.equals("preservation")) {
      Path whole = Files.move(input, folder.resolve("whole"));
      parsers.parse(call, DeletionEraser.class, whole, input.toString()).orFail();
    }
    if (make.equals("thumbnail")) {
      ask(call, input, Path.of(output), make);
      return ToolResult.success("");
    }
    Answer answer = ask(call, input, made, make);
    OfficePdf.Finished finished =
        Json.read(
            parsers
                .parse(
                    call,
                    OfficePdf.class,
                    made,
                    Json.write(new OfficePdf.Order(output, answer.created(), answer.modified())))
                .orFail()
                .stdout(),
            OfficePdf.Finished.class);
    String report = String.join("\n", answer.report()) + "\n" + finished.report();
    if (make.equals("preservation")
        && !hasDeletions
        && !answer.hasRemarks()
        && !finished.hasComments()) {
      Path kept = Files.copy(Path.of(output), folder.resolve("shareable.pdf"));
      call.file()
          .remember(SHAREABLE, call.input(), Json.write(new Shareable(kept.toString(), report)));
    }
    return ToolResult.success(report);
  }

  private Answer ask(CommandCall call, Path input, Path output, String make) throws IOException {
    Request request =
        new Request(input.toString(), output.toString(), make, RelativeLinks.folders());
    Answer answer = offices.ask(call, request).orFail();
    if (answer.error() != null) {
      throw new StepFailure(answer.error());
    }
    return answer;
  }
}
