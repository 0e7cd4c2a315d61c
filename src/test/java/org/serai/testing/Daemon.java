package org.serai.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;

/** A server from a Debian package, in the foreground, on a port of the loopback address. */
public final class Daemon implements AutoCloseable {
  private final Process process;

  public Daemon(Path folder, int port, String... words) throws IOException {
    Path output = folder.resolve("output");
    process =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    await()
        .atMost(Launched.PATIENCE)
        .ignoreException(ConnectException.class)
        .untilAsserted(
            () -> {
              if (!process.isAlive()) {
                throw new IllegalStateException(Files.readString(output));
              }
              new Socket(InetAddress.getLoopbackAddress(), port).close();
            });
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
