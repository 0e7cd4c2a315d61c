package org.serai.cli;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.serai.cli.CommandChannel.Kind;

/**
 * The terminal of a command that was handed over. Once the command has been ended there, any output
 * throws, so the service takes no result for shown, and begins nothing more.
 */
final class RemoteTerminal {
  private static final int MAX_CHARACTERS = 1 << 16;

  private RemoteTerminal() {}

  static Terminal over(
      CommandChannel channel, boolean interactive, Map<String, String> environment) {
    return new Terminal(
        writer(channel, Kind.OUT),
        writer(channel, Kind.ERR),
        reader(channel),
        interactive,
        environment);
  }

  private static PrintWriter writer(CommandChannel channel, Kind kind) {
    Writer messages =
        new Writer() {
          @Override
          public void write(char[] text, int start, int length) {
            for (int done = 0; done < length; done += MAX_CHARACTERS) {
              send(new String(text, start + done, Math.min(MAX_CHARACTERS, length - done)));
            }
          }

          @Override
          public void flush() {
            send("");
          }

          private void send(String text) {
            try {
              channel.send(kind, text);
            } catch (IOException e) {
              // A PrintWriter would swallow the checked one.
              throw new UncheckedIOException("the command was ended at its terminal", e);
            }
          }

          @Override
          public void close() {}
        };
    return new PrintWriter(new BufferedWriter(messages), true);
  }

  /** Commands read only whole lines. */
  private static BufferedReader reader(CommandChannel channel) {
    return new BufferedReader(Reader.nullReader()) {
      @Override
      public @Nullable String readLine() throws IOException {
        channel.send(Kind.READ, List.of());
        return channel.receive(Kind.LINE).texts().stream().findFirst().orElse(null);
      }
    };
  }
}
