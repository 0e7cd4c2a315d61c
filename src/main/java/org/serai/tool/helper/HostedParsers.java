package org.serai.tool.helper;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import org.serai.home.Scratch;
import org.serai.home.Settings;
import org.serai.job.RunSetup;
import org.serai.tool.Processes;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;

/** A pool of {@link ParserHost} processes. */
public final class HostedParsers {
  private final JsonHelper<ParserHost.Request, ParserHost.Answer> helpers;
  private final Settings.Limits limits;

  public HostedParsers(
      Processes processes, Scratch scratch, Settings.Limits limits, Duration startCost) {
    this.limits = limits;
    helpers =
        new JsonHelper<>(
            new HelperPool(
                processes,
                scratch,
                ParserLaunch.words(scratch.root(), limits.parser().memory()),
                startCost),
            ParserHost.Answer.class);
  }

  public Builtin engine(
      Class<? extends HostedParser> parser, Function<CommandCall, String> argument) {
    return new Builtin() {
      private volatile String version = "";

      @Override
      public ToolResult run(CommandCall call) throws IOException {
        return parse(call, parser, call.input(), argument.apply(call));
      }

      @Override
      public void warmUp() {
        helpers.warmUp(new ParserHost.Request(parser.getName(), "", ""), Duration.ofMinutes(1));
      }

      @Override
      public String version(RunSetup setup) throws IOException {
        if (version.isEmpty()) {
          version =
              ask(new ParserHost.Request(parser.getName(), "", ""), Duration.ofMinutes(1)).stdout();
        }
        return version.isEmpty() ? "unknown" : version;
      }
    };
  }

  /** One part of a command's work, on any file. */
  public ToolResult parse(
      CommandCall call, Class<? extends HostedParser> parser, Path file, String argument)
      throws IOException {
    return ask(
        new ParserHost.Request(parser.getName(), file.toString(), argument),
        call.timeout(call.setup().settings().limits().parser().timeout()));
  }

  /** Work on a stored file, outside any command. */
  public ToolResult parse(Class<? extends HostedParser> parser, Path file, String argument)
      throws IOException {
    return ask(
        new ParserHost.Request(parser.getName(), file.toString(), argument),
        limits.parser().timeout());
  }

  private ToolResult ask(ParserHost.Request request, Duration timeout) throws IOException {
    JsonHelper.Reply<ParserHost.Answer> reply = helpers.ask(request, timeout, limits.toolOutput());
    return reply
        .answer()
        .map(
            answer ->
                answer.ok() ? ToolResult.success(answer.text()) : ToolResult.failure(answer.text()))
        .orElse(reply.run());
  }
}
