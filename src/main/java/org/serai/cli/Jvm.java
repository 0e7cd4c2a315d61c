package org.serai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.home.Home;
import org.serai.support.Daemons;
import org.serai.support.Shipped;
import org.serai.support.xml.SafeXml;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;

/** What must be set once for the whole process: where libraries log, and which parts they use. */
public final class Jvm extends ContextAwareBase implements Configurator {

  private static final int VFORK_DEPRECATED = 25;

  /** Logback calls this at its start. Until a home is open, nothing is logged anywhere. */
  @Override
  public ExecutionStatus configure(LoggerContext logs) {
    logs.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
    logs.getLogger("org.serai").setLevel(Level.INFO);
    // It would advise against the short YAML forms at every start.
    logs.getLogger("org.apache.camel.dsl.yaml.common.YamlDeserializerBase").setLevel(Level.ERROR);
    // It would warn of each command that ends within a second.
    logs.getLogger("org.apache.camel.spring.boot.SpringBootCamelContext").setLevel(Level.ERROR);
    // For the log steps of routes.
    logs.getLogger("stored").setLevel(Level.INFO);
    logs.getLogger("site").setLevel(Level.INFO);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /**
   * The first look for a service opens every jar, which another core can do while the arguments are
   * read.
   */
  static void openJarsAhead() {
    Daemons.named("open-jars", () -> ClassLoader.getSystemResource("META-INF/services/none"))
        .start();
  }

  static synchronized void prepare(Home home) {
    if (!UTF_8.name().equals(System.getProperty("sun.jnu.encoding"))) {
      throw new Fault(
          "Java was started without a UTF-8 locale, and would garble file names; start Serai with its launcher, or set LC_ALL=C.UTF-8");
    }
    SafeXml.JDK_FACTORIES.forEach(System::setProperty);
    System.setProperty("org.springframework.boot.logging.LoggingSystem", "none");
    if (Runtime.version().feature() < VFORK_DEPRECATED) {
      // Otherwise each tool is started through a second program.
      System.setProperty("jdk.lang.Process.launchMechanism", "vfork");
    }
    // Many S3 servers refuse the checksum headers that the SDK would send for a site's route.
    Stream.of("aws.requestChecksumCalculation", "aws.responseChecksumValidation")
        .forEach(name -> System.getProperties().putIfAbsent(name, "when_required"));
    // POI measures a font for each sheet, and must do without on a machine that has none.
    System.setProperty("java.awt.headless", "true");
    System.setProperty("org.apache.poi.ss.ignoreMissingFontSystem", "true");
    // Otherwise the driver unpacks its library into /tmp, and a killed process leaves it there.
    Path sqlite =
        Shipped.codeSource()
            .resolveSibling(
                "lib/org/sqlite/native/"
                    + System.getProperty("os.name")
                    + "/"
                    + System.getProperty("os.arch").replace("amd64", "x86_64"));
    if (Files.isDirectory(sqlite)) {
      System.setProperty("org.sqlite.lib.path", sqlite.toString());
    }
    SLF4JBridgeHandler.removeHandlersForRootLogger();
    SLF4JBridgeHandler.install();
    logTo(home.logs());
  }

  private static void logTo(Path folder) {
    LoggerContext logs = (LoggerContext) LoggerFactory.getILoggerFactory();
    DailyLog file = new DailyLog(folder);
    file.setContext(logs);
    file.start();
    logs.getLogger(Logger.ROOT_LOGGER_NAME).detachAndStopAllAppenders();
    logs.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(file);
  }
}
