package org.serai.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.keyprovider.SimpleGeneratorHostKeyProvider;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;

/** Apache MINA SSHD on the loopback address, serving one folder to the user serai. */
public final class SftpServer implements AutoCloseable {
  /** With each character that an endpoint's address could mistake. */
  public static final String PASSWORD = "p&ss+w%rd #?=(x)";

  private final SshServer server = SshServer.setUpDefaultServer();

  /** Writes its key into the known_hosts of a home. */
  public SftpServer(Path folder, Path home) throws Exception {
    server.setHost("127.0.0.1");
    server.setKeyPairProvider(new SimpleGeneratorHostKeyProvider());
    server.setPasswordAuthenticator(
        (user, password, session) -> user.equals("serai") && password.equals(PASSWORD));
    server.setSubsystemFactories(List.of(new SftpSubsystemFactory()));
    server.setFileSystemFactory(new VirtualFileSystemFactory(Files.createDirectories(folder)));
    server.start();
    Fixtures.files(
        home,
        "known_hosts",
        "[127.0.0.1]:"
            + server.getPort()
            + " "
            + PublicKeyEntry.toString(
                server.getKeyPairProvider().loadKeys(null).iterator().next().getPublic())
            + "\n");
  }

  public String address() {
    return "127.0.0.1:" + server.getPort();
  }

  @Override
  public void close() throws IOException {
    server.stop(true);
  }
}
