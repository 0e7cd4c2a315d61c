package org.serai.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.serai.home.Settings;
import org.serai.support.disk.Names;

/**
 * S3Proxy, or the SeaweedFS that {@code -Ds3.seaweedfs} names, on the loopback address. One serves
 * all tests, and a test may stop it for a while.
 */
public final class S3Server {
  public static final String SECRET = "bucket-secret-9f3c";

  private static final String KEY = "serai-tests";
  private static final String BUCKET = "archive";
  private static S3Server shared;

  private final Path folder = Files.createTempDirectory(Fixtures.ROOT.resolve("target"), "s3");
  private final int port = LocalServer.freePort();
  private final SeaweedFs seaweed;
  private Process process;

  private S3Server() throws IOException {
    Files.createDirectories(folder.resolve("data/" + BUCKET));
    String program = System.getProperty("s3.seaweedfs", "");
    seaweed = program.isEmpty() ? null : new SeaweedFs(program, folder, port, bucket(""));
    Files.writeString(
        folder.resolve("properties"),
        String.join(
            "\n",
            "s3proxy.endpoint=" + endpoint(),
            "s3proxy.authorization=aws-v2-or-v4",
            "s3proxy.identity=" + KEY,
            "s3proxy.credential=" + SECRET,
            "jclouds.provider=filesystem",
            "jclouds.filesystem.basedir=" + folder.resolve("data")));
    Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
  }

  /** Starts it if it is not running. */
  public static synchronized S3Server running() throws IOException {
    if (shared == null) {
      shared = new S3Server();
    }
    if (shared.process == null || !shared.process.isAlive()) {
      shared.start();
    }
    return shared;
  }

  private void start() throws IOException {
    process =
        new ProcessBuilder(
                seaweed != null
                    ? seaweed.command()
                    : List.of(
                        Path.of(System.getProperty("java.home"), "bin/java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Xmx256m",
                        "-DLOG_LEVEL=warn",
                        "-jar",
                        Fixtures.ROOT.resolve("target/test-servers/s3proxy.jar").toString(),
                        "--properties",
                        "properties"))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    await()
        .atMost(Launched.PATIENCE)
        .ignoreExceptions()
        .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
    if (seaweed != null) {
      await().atMost(Launched.PATIENCE).ignoreExceptions().untilAsserted(seaweed::requireReady);
    }
  }

  /** As a power cut would. */
  public void stop() {
    process.destroyForcibly().onExit().join();
  }

  private String endpoint() {
    return "http://127.0.0.1:" + port;
  }

  public Settings.Bucket bucket(String prefix) {
    return new Settings.Bucket(BUCKET, prefix, endpoint(), "us-east-1", KEY, SECRET);
  }

  /** A location for the settings. */
  public String location(String prefix) {
    return "{s3: "
        + BUCKET
        + "/"
        + prefix
        + ", endpoint: '"
        + endpoint()
        + "', region: us-east-1, access-key: "
        + KEY
        + ", secret-key: "
        + SECRET
        + "}";
  }

  /** What lies at a path now, as plain files. */
  public Path folder(String path) {
    try {
      return seaweed == null
          ? folder.resolve("data/" + BUCKET + "/" + path)
          : seaweed.download(
              path, Files.createTempDirectory(folder, "copy").resolve(Names.base(path)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a script on the objects below a prefix, as if they were files. */
  public void change(String prefix, String script, Object... arguments) throws Exception {
    Path files = folder(prefix);
    Map<String, String> before = seaweed == null ? Map.of() : Fixtures.snapshot(files);
    Shell.sh(files, script, arguments);
    if (seaweed != null) {
      seaweed.upload(prefix, files, before);
    }
  }
}
