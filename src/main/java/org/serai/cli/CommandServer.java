package org.serai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.cli.CommandChannel.Kind;
import org.serai.finding.Fault;
import org.serai.home.Scratch;
import org.serai.support.Daemons;
import org.serai.tool.Processes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the commands that are handed to a service, on its own platform. */
final class CommandServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(CommandServer.class);

  /** They share the service's heap. Any more run by themselves. */
  private static final int AT_ONCE = 4;

  private final Site site;
  private final Platform platform;
  private final HandOverCheck check;
  private final ServerSocketChannel socket;
  private final String key = UUID.randomUUID().toString();
  private final Semaphore places = new Semaphore(AT_ONCE);

  private CommandServer(Site site, Platform platform, Terminal terminal) throws IOException {
    this.site = site;
    this.platform = platform;
    this.check = new HandOverCheck(site, Surroundings.ofProcess(terminal, site.clock()));
    Path folder =
        Files.createDirectory(
            platform.get(Scratch.class).root().resolve(CommandChannel.FOLDER),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    Files.writeString(folder.resolve(CommandChannel.KEY), key);
    this.socket = CommandChannel.listenIn(folder);
  }

  /** None on a file system that has no sockets. */
  static @Nullable CommandServer start(Site site, Platform platform, Terminal terminal) {
    try {
      CommandServer server = new CommandServer(site, platform, terminal);
      Daemons.named("command", server::listen).start();
      return server;
    } catch (IOException | UnsupportedOperationException e) {
      LOG.warn("Commands cannot hand their work to this service", e);
      return null;
    }
  }

  private void listen() {
    while (socket.isOpen()) {
      try {
        CommandChannel channel = new CommandChannel(socket.accept());
        Daemons.named("command", () -> serve(channel)).start();
      } catch (IOException e) {
        LOG.debug("No command was accepted", e);
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
      }
    }
  }

  private void serve(CommandChannel channel) {
    try (channel) {
      if (channel.isSameAccount()
          && MessageDigest.isEqual(
              channel.receive(Kind.KEY).text().getBytes(UTF_8), key.getBytes(UTF_8))) {
        consider(channel);
      }
    } catch (IOException | RuntimeException e) {
      LOG.info("A command is not run here any further: {}", Fault.describe(e));
    }
  }

  private void consider(CommandChannel channel) throws IOException {
    Surroundings command = Surroundings.of(channel.receive(Kind.SURROUNDINGS).texts());
    Map<String, String> variables = channel.receivePairs(Kind.VARIABLES);
    Map<String, String> paths = channel.receivePairs(Kind.PATHS);
    List<String> arguments = channel.receive(Kind.ARGUMENTS).texts();
    Optional<String> objection =
        platform.get(Processes.class).isStopping()
            ? Optional.of("the service is stopping")
            : check.objection(command, variables, paths);
    if (objection.isPresent() || !places.tryAcquire()) {
      LOG.info(
          "A command runs by itself, because {}",
          objection.orElse("the service is running " + AT_ONCE + " already"));
      return;
    }
    try {
      channel.send(Kind.READY, List.of());
      channel.receive(Kind.BEGIN);
      LOG.info("A command has handed over its work");
      int code =
          Main.run(
              RemoteTerminal.over(channel, command.interactive(), variables),
              new Main.Host(site, platform, command.folder()),
              arguments);
      channel.send(Kind.EXIT, Integer.toString(code));
    } finally {
      places.release();
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
