package org.serai.preserve.extract;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.serai.container.Unpacker;
import org.serai.finding.Finding;
import org.serai.job.ExpansionLimit;
import org.serai.policy.Variable;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.HostedParsers;

/** Unpacks ZIP and tar files in this process. */
public record UnpackEngine(ToolRunner runner, HostedParsers parsers) implements Builtin {
  @Override
  public ToolResult run(CommandCall call) throws IOException {
    ExpansionLimit limit =
        call.job().expansionLimitOf(Nesting.of(call.job(), call.subject()).outermost()).remainder();
    List<String> remarks =
        Unpacker.unpack(call.input(), Path.of(call.value(Variable.OUTPUT_DIRECTORY)), limit);
    return ToolResult.success(
        remarks.stream()
            .map(remark -> Extractor.INCOMPLETE + Finding.printable(remark) + "\n")
            .collect(joining()));
  }
}
