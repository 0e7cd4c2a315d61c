package org.serai.preserve.hidden;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.serai.container.FileStart;
import org.serai.container.set.ContainerKind;
import org.serai.container.set.FileSet;
import org.serai.job.FileJob;
import org.serai.policy.Engine;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.policy.Variable;
import org.serai.support.text.Json;
import org.serai.support.text.Values;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.ExifTool;
import org.serai.tool.helper.HostedParsers;
import org.serai.transfer.Entry;
import org.serai.transfer.Identification;

/**
 * Its argument is {@code check}, which prints what a file would give away; {@code remove}, which
 * writes it without; or {@code keep-position}, which gives a picture its source's position.
 */
public final class HiddenContentEngine implements Builtin {
  private static final int MOST_SETS = 16;
  private static final Set<String> MAY_HIDE =
      Set.of("Word Processing", "Spreadsheet", "Presentation", "Package", "Disk Image", "Email");

  private final ToolRunner runner;
  private final HostedParsers parsers;
  private final PositionWriter positions;

  /** Each part of a split archive has the answer of the whole, which is unpacked once. */
  private final Map<String, List<Disclosure>> ofSets = new ConcurrentHashMap<>();

  public HiddenContentEngine(ToolRunner runner, HostedParsers parsers, ExifTool exifTool) {
    this.runner = runner;
    this.parsers = parsers;
    this.positions = new PositionWriter(exifTool);
  }

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    return switch (Values.oneOf(call.argument(), List.of("check", "remove", "keep-position"))) {
      case "check" -> ToolResult.success(Json.write(new Disclosure.Report(check(call))));
      case "remove" -> remove(call);
      default -> positions.carry(call, Path.of(call.value(Variable.OUTPUT_LOCATION)));
    };
  }

  /** Whether the bytes alone tell all, so that there is no need to run the check as a command. */
  static boolean isSimple(FileJob file, Entry copy, FileKind kind) {
    return switch (kind) {
      case TEXT, MARKUP, BINARY ->
          unpackerOf(file, copy).isEmpty() && !(kind == FileKind.BINARY && mayHide(file, copy));
      default -> false;
    };
  }

  private static Optional<ContainerKind> unpackerOf(FileJob file, Entry copy) {
    return file.setup().policy().rulesFor(copy.formatId()).step(Purpose.EXTRACTION).stream()
        .flatMap(RuleSet.Step::commands)
        .filter(command -> command.runs(Engine.UNPACK))
        .map(
            command -> ContainerKind.named(command.words().stream().skip(1).findFirst().orElse("")))
        .findFirst();
  }

  private static boolean mayHide(FileJob file, Entry copy) {
    return isByContent(copy)
        && MAY_HIDE.contains(file.setup().policy().formats().get(copy.formatId()).group());
  }

  private static boolean isByContent(Entry copy) {
    return copy.format() != null && !copy.format().basis().equals(Identification.BY_EXTENSION);
  }

  private List<Disclosure> check(CommandCall call) throws IOException {
    Entry copy = call.subject();
    Entry original = call.file().entry();
    Optional<ContainerKind> unpacker = unpackerOf(call.file(), copy);
    Optional<FileSet> set =
        unpacker.isPresent() && copy.content().sha256().equals(original.content().sha256())
            ? FileSet.of(call.contents(), original)
            : Optional.empty();
    if (set.isPresent()) {
      return check(call, set.get());
    }
    Inspection inspection = new Inspection(runner, parsers, call, copy.size());
    FileKind kind = FileKind.of(call.input());
    boolean unknown = kind == FileKind.BINARY || kind == FileKind.TEXT || kind == FileKind.MARKUP;
    if (unknown && unpacker.isPresent() && isByContent(copy)) {
      return inspection.ofPackage(call.input(), unpacker.get());
    }
    // A web archive holds what was public, and its pictures are found by their bytes.
    if (kind == FileKind.BINARY
        && mayHide(call.file(), copy)
        && !FileStart.of(call.input()).startsWith("WARC/")) {
      return List.of(new Disclosure(Hidden.UNCHECKED, "", "Serai cannot look into its format"));
    }
    return inspection.ofFile(call.input());
  }

  private List<Disclosure> check(CommandCall call, FileSet set) throws IOException {
    String key = call.contents().copyUuid(set.lead(), "set").toString();
    List<Disclosure> found = ofSets.get(key);
    if (found == null) {
      found = new Inspection(runner, parsers, call, set.size()).ofSet(set);
      if (ofSets.size() >= MOST_SETS) {
        ofSets.clear();
      }
      ofSets.put(key, found);
    }
    return found;
  }

  /** Prints how the result was made or proved. */
  private ToolResult remove(CommandCall call) throws IOException {
    Path output = Path.of(call.value(Variable.OUTPUT_LOCATION));
    return switch (FileKind.of(call.input())) {
      case PDF -> parsers.parse(call, PdfCleaner.class, call.input(), output.toString());
      case OFFICE_ZIP ->
          parsers.parse(
              call,
              WorkbookCleaner.class,
              call.input(),
              Json.write(
                  new WorkbookCleaner.Order(
                      call.contents().area().file(call.subject()).toString(), output.toString())));
      case BINARY, MARKUP -> positions.remove(call, output);
      default -> ToolResult.declined("nothing can be taken out of its format");
    };
  }
}
