package org.serai.preserve.normalize;

import java.io.IOException;
import java.nio.file.Path;
import org.serai.container.mail.Mbox;
import org.serai.policy.Variable;
import org.serai.support.disk.Trees;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.HostedParsers;

/** Converts mail. */
public record MailEngine(HostedParsers parsers) implements Builtin {
  @Override
  public ToolResult run(CommandCall call) throws IOException {
    Path output = Path.of(call.value(Variable.OUTPUT_LOCATION));
    return ToolResult.success(Mbox.write(Trees.parent(call.input()), output) + " messages");
  }
}
