package org.serai.container.mail;

import static java.util.Objects.requireNonNullElse;

import com.pff.PSTException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.serai.container.CutShort;
import org.serai.container.ExtractionLog;
import org.serai.container.FileStart;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.home.Settings;
import org.serai.support.Shipped;
import org.serai.support.disk.Names;
import org.serai.support.disk.Space;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.tool.ToolResult;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.HostedParser;
import org.serai.tool.helper.HostedParsers;

/**
 * Converts and counts Outlook's files in the helper process, as a damaged one can hang a library.
 */
public final class OutlookParser implements HostedParser {
  /**
   * @param target empty to measure the file instead
   * @param text where a measurement may write
   */
  record Request(String target, long maxBytes, String text) {}

  record Answer(List<MailReader.Omission> omissions) {}

  @Override
  public String version() {
    return Shipped.VERSION;
  }

  /** The measurement of a PST or MSG file. */
  public static ToolResult count(HostedParsers parsers, CommandCall call) throws IOException {
    String text = call.file().newFolder().resolve("text").toString();
    return parsers
        .engine(OutlookParser.class, unused -> Json.write(new Request("", 0, text)))
        .run(call);
  }

  /** Converts the input of a call. */
  public static MailReader.Converter converter(HostedParsers parsers, CommandCall call) {
    return (source, target) -> {
      Settings.Limits limits = call.setup().settings().limits();
      long maxBytes =
          Math.min(limits.packages().size(), Files.size(source) * limits.packages().ratio());
      ToolResult result =
          parsers
              .engine(
                  OutlookParser.class,
                  unused -> Json.write(new Request(target.toString(), maxBytes, "")))
              .run(CommandCall.on(call.file(), call.command(), call.subject(), source));
      if (!result.ok()) {
        Space.blameIfFull(Trees.parent(target), "");
        throw new InvalidInput(result.reason());
      }
      return Json.read(result.stdout(), Answer.class).omissions();
    };
  }

  @Override
  public String parse(Path file, String argument) throws IOException {
    Request request = Json.read(argument, Request.class);
    String head = FileStart.of(file);
    try {
      if (head.startsWith(PstFile.MAGIC)) {
        try (PstFile pst = new PstFile(file)) {
          return request.target().isEmpty() ? count(pst) : Json.write(toMbox(pst, request));
        }
      } else if (request.target().isEmpty()) {
        return head.startsWith(MsgFile.MAGIC)
            ? MsgFile.measure(file, Path.of(request.text()))
            : MailCount.of(1, TnefFile.read(file).enclosures().size());
      }
      OutlookMessage letter =
          head.startsWith(MsgFile.MAGIC) ? MsgFile.read(file) : TnefFile.read(file);
      EmlWriter.write(letter, Path.of(request.target()));
      Map<String, Long> others = new TreeMap<>();
      tally(letter, others);
      return Json.write(new Answer(describe(others)));
    } catch (Fault e) {
      throw e;
    } catch (PSTException | RuntimeException e) {
      throw new CutShort(
          "it is damaged, cut short or encrypted"
              + ExtractionLog.IN_DETAIL
              + Names.fit(Fault.describe(e), 120)
              + ")");
    }
  }

  private static String count(PstFile pst) throws IOException, PSTException {
    AtomicLong attachments = new AtomicLong();
    long messages =
        pst.each(
            (folder, item) -> attachments.addAndGet(item.getNumberOfAttachments()), loss -> {});
    return MailCount.of(messages, attachments.get())
        + "unchecked+=more than the numbers of its messages and attachments, as only one reader knows the format\tfeatures\n";
  }

  private static Answer toMbox(PstFile pst, Request request) throws IOException, PSTException {
    Path target = Path.of(request.target());
    Path spare = target.resolveSibling(UUID.randomUUID().toString());
    List<MailReader.Omission> omissions = new ArrayList<>();
    Map<String, Long> others = new TreeMap<>();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
      pst.each(
          (folder, item) -> {
            OutlookMessage letter = PstFile.letter(folder, item);
            // By way of a file, so that an item that fails half-way leaves nothing in the mbox.
            EmlWriter.write(letter, spare);
            if (Files.size(target) + Files.size(spare) > request.maxBytes()) {
              throw new IOException(
                  "it expands to more than "
                      + Space.readable(request.maxBytes())
                      + " (limits.package-size and limits.package-ratio)");
            }
            Mbox.append(spare, requireNonNullElse(letter.date(), Instant.EPOCH), out);
            tally(letter, others);
          },
          loss -> omissions.add(new MailReader.Omission(true, loss)));
    } finally {
      Files.deleteIfExists(spare);
    }
    omissions.addAll(describe(others));
    return new Answer(omissions);
  }

  private static void tally(OutlookMessage letter, Map<String, Long> others) {
    if (!letter.isMail()) {
      others.merge(letter.kind(), 1L, Long::sum);
    }
    letter.enclosures().stream()
        .map(OutlookMessage.Enclosure::message)
        .filter(Objects::nonNull)
        .forEach(inner -> tally(inner, others));
  }

  private static List<MailReader.Omission> describe(Map<String, Long> others) {
    return others.entrySet().stream()
        .map(
            kind ->
                new MailReader.Omission(
                    false,
                    "all but the subject, text and attachments of its items of the kind "
                        + kind.getKey()
                        + " ("
                        + kind.getValue()
                        + ")"))
        .toList();
  }
}
