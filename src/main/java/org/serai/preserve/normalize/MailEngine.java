package org.serai.preserve.normalize;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.serai.container.mail.MailCount;
import org.serai.container.mail.MailReader;
import org.serai.container.mail.Maildir;
import org.serai.container.mail.Mbox;
import org.serai.container.mail.OutlookParser;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.policy.Variable;
import org.serai.support.disk.Trees;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.HostedParsers;

/**
 * Converts mail. {@code mail from-outlook} writes a PST as mbox and an MSG as EML, {@code mail
 * count} measures, and with no argument it joins a maildir.
 */
public record MailEngine(HostedParsers parsers) implements Builtin {
  @Override
  public ToolResult run(CommandCall call) throws IOException {
    Path output = Path.of(call.value(Variable.OUTPUT_LOCATION));
    return switch (call.argument()) {
      case "" -> ToolResult.success(Mbox.write(Trees.parent(call.input()), output) + " messages");
      case "count" -> count(call);
      case "from-outlook" -> convert(call, output);
      default ->
          ToolResult.failure(
              "the policy's \"mail "
                  + call.argument()
                  + "\" is neither \"mail from-outlook\" nor \"mail count\"");
    };
  }

  private ToolResult count(CommandCall call) throws IOException {
    if (call.subject().formatId().equals(Maildir.MAILBOX_FORMAT)) {
      return ToolResult.success(MailCount.ofMaildir(Trees.parent(call.input())));
    }
    return MailReader.isOutlook(call.input())
        ? OutlookParser.count(parsers, call)
        : ToolResult.success(
            MailCount.ofFile(call.input(), call.file().newFolder().resolve("message")));
  }

  private ToolResult convert(CommandCall call, Path output) throws IOException {
    if (!MailReader.isOutlook(call.input())) {
      return refusal("it is not a file of Outlook's");
    }
    List<MailReader.Omission> omissions;
    try {
      omissions = OutlookParser.converter(parsers, call).convert(call.input(), output);
    } catch (InvalidInput e) {
      return refusal(Fault.describe(e));
    }
    Optional<MailReader.Omission> loss =
        omissions.stream().filter(MailReader.Omission::isLoss).findFirst();
    if (loss.isPresent()) {
      return refusal(loss.get().sentence());
    }
    return ToolResult.success(
        omissions.stream()
            .map(omission -> "lacks+=" + Finding.printable(omission.sentence()) + "\n")
            .collect(joining()));
  }

  /** In the form in which a script gives its own plain reason. */
  private static ToolResult refusal(String reason) {
    return ToolResult.failure("cannot: " + reason);
  }
}
