package org.serai.testing;

import java.nio.file.Path;
import java.util.Set;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager;
import org.serai.home.Settings;

/** PostgreSQL and a persistent Artemis broker on the loopback address, each with a password. */
public final class Cluster implements AutoCloseable {
  private static final String PASSWORD = "broker-secret";

  public final Postgres database = new Postgres();

  private final String url = "tcp://127.0.0.1:" + LocalServer.freePort();
  private final Path folder;
  private EmbeddedActiveMQ broker;

  public Cluster(Path folder) throws Exception {
    this.folder = folder;
    startBroker();
  }

  public void startBroker() throws Exception {
    ConfigurationImpl configuration = new ConfigurationImpl();
    configuration.setBrokerInstance(folder.toFile());
    configuration
        .setJournalType(JournalType.NIO)
        .setJMXManagementEnabled(false)
        .setMaxDiskUsage(-1)
        .setSecurityEnabled(true)
        .addAcceptorConfiguration("tcp", url + "?protocols=CORE");
    broker =
        new EmbeddedActiveMQ()
            .setConfiguration(configuration)
            .setSecurityManager(
                new ActiveMQSecurityManager() {
                  @Override
                  public boolean validateUser(String user, String password) {
                    return "serai".equals(user) && PASSWORD.equals(password);
                  }

                  @Override
                  public boolean validateUserAndRole(
                      String user, String password, Set<Role> roles, CheckType check) {
                    return validateUser(user, password);
                  }
                })
            .start();
  }

  public void stopBroker() throws Exception {
    broker.stop();
  }

  /** For serai.yaml. */
  public String settings() {
    Settings.Login login = database.login();
    return "database: {url: '%s', user: %s, password: %s}\nbroker: {url: '%s', user: serai, password: %s}\n"
        .formatted(login.url(), login.user(), login.password(), url, PASSWORD);
  }

  @Override
  public void close() throws Exception {
    try (database) {
      stopBroker();
    }
  }
}
