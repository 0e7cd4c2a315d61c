package org.serai.preserve.characterize;

import java.io.IOException;
import java.util.function.Function;
import org.serai.finding.Fault;
import org.serai.job.RunSetup;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.xml.sax.SAXException;

/**
 * Tika in a helper process, but for short plain text. That cannot hang it or fill the memory, and
 * takes less time to read than to hand over.
 */
public record TikaEngine(Builtin hosted, Function<CommandCall, String> mimeType)
    implements Builtin {
  private static final long SHORT_TEXT_BYTES = 1 << 16;

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    long size = call.subject().size();
    if (size == 0
        || size > SHORT_TEXT_BYTES
        || !mimeType.apply(call).equals(TikaParser.PLAIN_TEXT)) {
      return hosted.run(call);
    }
    try {
      return ToolResult.success(new TikaParser().parse(call.input(), TikaParser.PLAIN_TEXT));
    } catch (IOException | SAXException e) {
      return ToolResult.failure(Fault.describe(e));
    }
  }

  @Override
  public void warmUp() {
    hosted.warmUp();
  }

  @Override
  public String version(RunSetup setup) {
    return new TikaParser().version();
  }
}
