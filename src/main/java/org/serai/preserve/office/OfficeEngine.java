package org.serai.preserve.office;

import static java.util.Objects.requireNonNullElse;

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
      String hiddenText,
      boolean hasRemarks) {}

  /**
   * A PDF from LibreOffice that holds no comment, note, tracked change or hidden slide, and so
   * serves for access too.
   *
   * @param finished the preservation copy, if that got nothing that the public should go without
   */
  private record Shareable(String made, Answer answer, @Nullable String finished, String report) {}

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
      Shareable pdf = same.get();
      if (pdf.finished() == null) {
        finish(call, Path.of(pdf.made()), pdf.answer(), "");
      } else {
        Files.copy(Path.of(pdf.finished()), Path.of(call.value(Variable.OUTPUT_LOCATION)));
      }
      return ToolResult.success(pdf.report());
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
      Path described = folder.resolve("described");
      parsers
          .parse(
              call,
              OdsProperties.class,
              made,
              Json.write(new StoredValues.Order(call.input().toString(), described.toString())))
          .orFail();
      return parsers.parse(
          call,
          StoredValues.class,
          described,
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
    boolean whole = make.equals("preservation");
    OfficePdf.Finished finished = finish(call, made, answer, whole ? call.input().toString() : "");
    String report = String.join("\n", answer.report()) + "\n" + finished.report();
    if (whole && !hasDeletions && !answer.hasRemarks() && !finished.hasComments()) {
      String kept =
          finished.extras() != null
              ? null
              : Files.copy(Path.of(output), folder.resolve("shareable.pdf")).toString();
      call.file()
          .remember(
              SHAREABLE,
              call.input(),
              Json.write(new Shareable(made.toString(), answer, kept, report)));
    }
    return ToolResult.success(report + requireNonNullElse(finished.extras(), ""));
  }

  private OfficePdf.Finished finish(CommandCall call, Path made, Answer answer, String source)
      throws IOException {
    OfficePdf.Order order =
        new OfficePdf.Order(
            call.value(Variable.OUTPUT_LOCATION),
            answer.created(),
            answer.modified(),
            source,
            answer.hiddenText());
    return Json.read(
        parsers.parse(call, OfficePdf.class, made, Json.write(order)).orFail().stdout(),
        OfficePdf.Finished.class);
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
