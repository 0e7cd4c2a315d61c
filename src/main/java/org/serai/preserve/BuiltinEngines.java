package org.serai.preserve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.serai.home.Home;
import org.serai.home.Scratch;
import org.serai.home.Settings;
import org.serai.policy.Engine;
import org.serai.policy.Variable;
import org.serai.preserve.characterize.ExifToolEngine;
import org.serai.preserve.characterize.TikaEngine;
import org.serai.preserve.characterize.TikaParser;
import org.serai.preserve.examine.SensitiveDataParser;
import org.serai.preserve.extract.AudioCdEngine;
import org.serai.preserve.extract.UnpackEngine;
import org.serai.preserve.hidden.HiddenContentEngine;
import org.serai.preserve.identify.DroidEngine;
import org.serai.preserve.identify.PdfPassword;
import org.serai.preserve.image.ImageEngine;
import org.serai.preserve.image.ImageTools;
import org.serai.preserve.image.PlainImageEngine;
import org.serai.preserve.image.PlainPictures;
import org.serai.preserve.media.MediaEngine;
import org.serai.preserve.normalize.MailEngine;
import org.serai.preserve.normalize.SvgCheck;
import org.serai.preserve.office.OfficeEngine;
import org.serai.preserve.pdf.PdfRepair;
import org.serai.preserve.proof.DocumentInventory;
import org.serai.preserve.proof.ImageMeasurer;
import org.serai.preserve.proof.MediaMeasurer;
import org.serai.preserve.proof.PdfMeasurer;
import org.serai.preserve.proof.SvgMeasurer;
import org.serai.preserve.proof.WorkbookMeasurer;
import org.serai.preserve.validate.JhoveParser;
import org.serai.preserve.validate.MediaConchEngine;
import org.serai.preserve.validate.VeraPdfParser;
import org.serai.tool.Processes;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.ExifTool;
import org.serai.tool.helper.HostedParsers;

/** The builtin engines by name. None starts before its first use. */
public final class BuiltinEngines {
  private BuiltinEngines() {}

  public static Map<Engine, Builtin> all(
      Home home, Settings.Limits limits, ToolRunner runner, Processes processes, Scratch scratch) {
    return all(home, limits, runner, processes, scratch, parsers(limits, processes, scratch));
  }

  /** The pool that most engines share. */
  public static HostedParsers parsers(
      Settings.Limits limits, Processes processes, Scratch scratch) {
    return new HostedParsers(processes, scratch, limits, Duration.ofSeconds(5));
  }

  public static Map<Engine, Builtin> all(
      Home home,
      Settings.Limits limits,
      ToolRunner runner,
      Processes processes,
      Scratch scratch,
      HostedParsers parsers) {
    // JHOVE is quick to load, and need not wait while the others are.
    HostedParsers jhove = new HostedParsers(processes, scratch, limits, Duration.ofSeconds(2));
    ExifTool exifTool = new ExifTool(processes, scratch);
    ImageTools images = new ImageTools(runner, exifTool, new PlainPictures(processes, scratch));
    PlainImageEngine plainImages = new PlainImageEngine(images);
    Map<Engine, Builtin> engines = new EnumMap<>(Engine.class);
    for (Engine engine : Engine.values()) {
      engines.put(
          engine,
          switch (engine) {
            case DROID -> new DroidEngine();
            case EXTENSION -> DroidEngine::byExtension;
            case EXIFTOOL -> new ExifToolEngine(exifTool);
            case TIKA ->
                new TikaEngine(
                    parsers.engine(TikaParser.class, BuiltinEngines::mimeType),
                    BuiltinEngines::mimeType);
            case SENSITIVE_DATA ->
                parsers.engine(SensitiveDataParser.class, BuiltinEngines::mimeType);
            case PDF_PASSWORD -> parsers.engine(PdfPassword.class, call -> "");
            case AUDIO_CD -> new AudioCdEngine();
            case HIDDEN_CONTENT -> new HiddenContentEngine(runner, parsers, exifTool);
            case JHOVE -> jhove.engine(JhoveParser.class, CommandCall::argument);
            case VERAPDF -> parsers.engine(VeraPdfParser.class, CommandCall::argument);
            case MEASURE_PDF -> new PdfMeasurer(runner, parsers);
            case MEASURE_DOCUMENT ->
                call ->
                    parsers.parse(
                        call,
                        DocumentInventory.class,
                        call.input(),
                        call.file().newFolder().resolve("text").toString());
            case MEASURE_WORKBOOK -> new WorkbookMeasurer(runner, parsers);
            case OFFICE -> new OfficeEngine(processes, scratch, parsers, plainImages::thumbnail);
            case REPAIR_PDF -> parsers.engine(PdfRepair.class, PdfRepair::order);
            case MEDIACONCH -> new MediaConchEngine(runner, home);
            case MEASURE_IMAGE -> new ImageMeasurer(images);
            case MEASURE_SVG -> new SvgMeasurer(images);
            case MEDIA -> new MediaEngine(runner, exifTool);
            case PLAIN_IMAGE -> plainImages;
            case IMAGE -> new ImageEngine(images);
            case MEASURE_MEDIA -> new MediaMeasurer(runner, exifTool);
            case SELF_CONTAINED_SVG -> new SvgCheck();
            case UNPACK -> new UnpackEngine(runner, parsers);
            case COPY -> call -> copy(call.input(), call);
            case PLACEHOLDER -> call -> copy(scratch.support().resolve("placeholder.jpg"), call);
            case MAIL, MAILDIR_TO_MBOX -> new MailEngine(parsers);
            case EXISTS ->
                call ->
                    Files.isRegularFile(output(call))
                        ? ToolResult.success("")
                        : ToolResult.failure("there is no output");
            case NOT_EMPTY ->
                call ->
                    output(call).toFile().length() > 0
                        ? ToolResult.success("")
                        : ToolResult.failure("the output is empty");
          });
    }
    return engines;
  }

  private static String mimeType(CommandCall call) {
    return call.setup().policy().formats().get(call.subject().formatId()).recognition().mimeType();
  }

  private static Path output(CommandCall call) {
    return Path.of(call.value(Variable.OUTPUT_LOCATION));
  }

  private static ToolResult copy(Path from, CommandCall call) throws IOException {
    Files.copy(from, output(call), StandardCopyOption.REPLACE_EXISTING);
    return ToolResult.success("");
  }
}
