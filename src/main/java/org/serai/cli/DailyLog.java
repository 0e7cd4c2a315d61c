package org.serai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.serai.finding.Secrets;

/**
 * Writes the log to a file for each day, with secrets masked. No file is ever renamed, so several
 * processes can append to it.
 */
final class DailyLog extends AppenderBase<ILoggingEvent> {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss,SSS", Locale.ROOT);

  private final Path folder;
  private final long process = ProcessHandle.current().pid();

  DailyLog(Path folder) {
    this.folder = folder;
  }

  /** The day's file is there from the start, for whoever follows it. */
  @Override
  public void start() {
    write(LocalDate.now(Main.clock()), "");
    super.start();
  }

  @Override
  protected void append(ILoggingEvent event) {
    LocalDateTime time = LocalDateTime.ofInstant(event.getInstant(), ZoneId.systemDefault());
    String logger = event.getLoggerName();
    String line =
        "%s %-5s [%s %s] %s: %s\n"
                .formatted(
                    TIME.format(time),
                    event.getLevel(),
                    process,
                    event.getThreadName(),
                    logger.substring(logger.lastIndexOf('.') + 1),
                    event.getFormattedMessage())
            + ThrowableProxyUtil.asString(event.getThrowableProxy());
    write(time.toLocalDate(), Secrets.mask(line));
  }

  private void write(LocalDate day, String text) {
    // Unlike a channel, this stream also writes for a thread that has been interrupted.
    try (OutputStream out =
        new FileOutputStream(folder.resolve("serai-" + day + ".log").toFile(), true)) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      addError("The log cannot be written", e);
    }
  }
}
