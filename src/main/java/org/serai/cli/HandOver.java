package org.serai.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.serai.cli.CommandChannel.Kind;
import org.serai.home.Home;
import org.serai.support.Daemons;
import org.serai.support.disk.Trees;
import org.serai.support.text.Values;

/** Gives a command to a service that runs on the home, and passes on what that prints and asks. */
record HandOver(Terminal terminal, List<String> arguments, List<String> values) {
  private static final String SWITCH = "SERAI_HAND_OVER";
  private static final long PATIENCE_SECONDS = 5;

  /** The exit code; none if no service took the command, and so nothing has been done. */
  OptionalInt to(Home home) throws IOException {
    if (Values.word(terminal.environment().getOrDefault(SWITCH, "")).matches("no|false|off|0")) {
      return OptionalInt.empty();
    }
    for (Path scratch :
        Files.isReadable(home.temporary()) && Files.isDirectory(home.temporary())
            ? Trees.children(home.temporary())
            : List.<Path>of()) {
      Optional<CommandChannel> ready = offer(scratch.resolve(CommandChannel.FOLDER));
      if (ready.isPresent()) {
        try (CommandChannel channel = ready.get()) {
          return OptionalInt.of(attend(channel));
        }
      }
    }
    return OptionalInt.empty();
  }

  private Optional<CommandChannel> offer(Path folder) throws IOException {
    String key;
    CommandChannel channel;
    try {
      key = Files.readString(folder.resolve(CommandChannel.KEY));
      channel = CommandChannel.connectTo(folder);
    } catch (IOException noService) {
      return Optional.empty();
    }
    FutureTask<Boolean> ready = new FutureTask<>(() -> isTaken(channel, key));
    Daemons.named("hand-over", ready).start();
    try {
      if (ready.get(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        return Optional.of(channel);
      }
    } catch (ExecutionException | TimeoutException declinedOrStuck) {
      // It begins nothing unless it is told to.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    channel.close();
    return Optional.empty();
  }

  private boolean isTaken(CommandChannel channel, String key) throws IOException {
    if (!channel.isSameAccount()) {
      return false;
    }
    Map<String, String> paths = new HashMap<>();
    values.forEach(value -> paths.put(value, Surroundings.describe(Path.of(value))));
    channel.send(Kind.KEY, key);
    channel.send(Kind.SURROUNDINGS, Surroundings.ofProcess(terminal, Main.clock()).texts());
    channel.send(Kind.VARIABLES, terminal.environment());
    channel.send(Kind.PATHS, paths);
    channel.send(Kind.ARGUMENTS, arguments);
    return channel.receive().kind() == Kind.READY;
  }

  private int attend(CommandChannel channel) {
    Thread farewell =
        new Thread(
            () -> {
              terminal.err().println();
              terminal.complain(
                  "The service finishes what it has begun, and the same command goes on from there. To end a transfer instead, find it with serai status, and use serai cancel.");
              terminal.err().flush();
            });
    Runtime.getRuntime().addShutdownHook(farewell);
    try {
      channel.send(Kind.BEGIN, List.of());
      while (true) {
        CommandChannel.Message message = channel.receive();
        switch (message.kind()) {
          case OUT -> print(message.text(), terminal.out());
          case ERR -> print(message.text(), terminal.err());
          case READ ->
              channel.send(Kind.LINE, Stream.ofNullable(terminal.in().readLine()).toList());
          default -> {
            return Integer.parseInt(message.text());
          }
        }
      }
    } catch (IOException serviceHasGone) {
      terminal.complain(
          "The service stopped while it ran this command. The same command goes on from here.");
      return Main.FAILED;
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(farewell);
      } catch (IllegalStateException alreadyShuttingDown) {
        // The hook is saying what happens next.
      }
    }
  }

  private static void print(String text, PrintWriter to) {
    to.print(text);
    to.flush();
  }
}
