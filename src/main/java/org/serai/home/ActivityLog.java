package org.serai.home;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.io.input.ReversedLinesFileReader;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Json;

/**
 * Who did what, as a file of JSON lines for each month. It can only be added to. It lies outside
 * the journal, so that neither a rebuild nor a restored backup shortens it.
 */
public record ActivityLog(Home home, Clock clock) {
  private static final int MAX_DETAIL_BYTES = 2000;

  public void add(String by, Act.Action action, String detail) {
    add(by, action, null, null, detail);
  }

  public void add(String by, Act.Action action, UUID aip, String detail) {
    add(by, action, aip, null, detail);
  }

  /** Returns when the line is on the disk, and throws if it cannot be written. */
  public void add(
      String by, Act.Action action, @Nullable UUID aip, @Nullable UUID file, String detail) {
    try (Locks.Held unused = home.locks().lock("activity")) {
      Act act =
          new Act(
              clock.instant().truncatedTo(ChronoUnit.MILLIS),
              by,
              action,
              aip,
              file,
              Names.fit(detail, MAX_DETAIL_BYTES));
      Path month =
          home.activity().resolve(YearMonth.from(act.time().atZone(ZoneOffset.UTC)) + ".jsonl");
      if (!Files.exists(month)) {
        Durable.write(Trees.prepare(month), "", true);
      }
      try (RandomAccessFile out = new RandomAccessFile(month.toFile(), "rwd")) {
        out.seek(Math.max(0, out.length() - 1));
        boolean cutOff = out.length() > 0 && out.read() != '\n';
        out.write(((cutOff ? "\n" : "") + Json.write(act) + "\n").getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new Fault("the activity log cannot be written: " + Fault.describe(e), e);
    }
  }

  /**
   * Gives the acts to a reader, newest first, until it answers false.
   *
   * @return how many lines could not be read, as a power cut may leave one
   */
  public long read(Reader reader) throws IOException {
    long unreadable = 0;
    for (Path month :
        Trees.children(home.activity()).stream()
            .filter(file -> TrueNames.of(file).matches("\\d{4}-\\d\\d\\.jsonl"))
            .sorted(Comparator.reverseOrder())
            .toList()) {
      try (ReversedLinesFileReader lines =
          ReversedLinesFileReader.builder().setPath(month).setCharset(UTF_8).get()) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          Optional<Act> act = parse(line);
          if (act.isEmpty()) {
            unreadable += line.isBlank() ? 0 : 1;
          } else if (!reader.take(act.get())) {
            return unreadable;
          }
        }
      }
    }
    return unreadable;
  }

  /** Takes in a month's file from a backup, and keeps the lines that either has. */
  public void merge(Path saved) throws IOException {
    Path month = home.activity().resolve(TrueNames.of(saved));
    long mismatch = Files.mismatch(saved, month);
    if (mismatch >= 0 && mismatch < Files.size(saved)) {
      // Each line starts with its time.
      Set<String> lines = new TreeSet<>();
      for (Path file : List.of(saved, month)) {
        new String(Files.readAllBytes(file), UTF_8).lines().forEach(lines::add);
      }
      Durable.write(month, String.join("\n", lines) + "\n", true);
    }
  }

  @FunctionalInterface
  public interface Reader {
    boolean take(Act act) throws IOException;
  }

  private static Optional<Act> parse(String line) {
    try {
      return Optional.ofNullable(Json.MAPPER.readValue(line, Act.class))
          .filter(
              act ->
                  Stream.of(act.time(), act.by(), act.action(), act.detail())
                      .allMatch(Objects::nonNull));
    } catch (JsonProcessingException | DateTimeException e) {
      return Optional.empty();
    }
  }
}
