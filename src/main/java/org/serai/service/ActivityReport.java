package org.serai.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.BadRequest;
import org.serai.home.Act;
import org.serai.home.ActivityLog;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.support.text.Values;
import org.serai.transfer.Entry;

/** Reads the activity log for people, with the names that transfers and files have now. */
public record ActivityReport(ActivityLog log, Journal journal) {
  /**
   * Empty parts let everything through.
   *
   * @param by part of a name, in any case
   * @param subject the UUID of a transfer or a file, or its start
   */
  public record Filter(Period period, String by, Optional<Act.Action> action, String subject) {
    public static Filter of(String from, String to, String by, String action, String subject) {
      String start = subject.strip().toLowerCase(Locale.ROOT);
      if (!start.matches("|[0-9a-f-]{4,36}")) {
        throw new BadRequest(
            "\"" + subject + "\" is not the UUID of a transfer or a file, nor the start of one");
      }
      return new Filter(
          Period.of(from, to),
          by.strip().toLowerCase(Locale.ROOT),
          Optional.of(action)
              .filter(text -> !text.isBlank())
              .map(text -> Values.constant(text, Act.Action.class)),
          start);
    }

    private boolean admits(Act act, ZoneId zone) {
      return period.has(act.time(), zone)
          && act.by().toLowerCase(Locale.ROOT).contains(by)
          && action.map(wanted -> wanted == act.action()).orElse(true)
          && (subject.isEmpty()
              || Stream.of(act.aip(), act.file())
                  .anyMatch(uuid -> String.valueOf(uuid).startsWith(subject)));
    }
  }

  /** An act. The names are empty where it has no such subject, or the journal has dropped that. */
  public record Line(
      Instant time,
      String by,
      Act.Action action,
      @Nullable UUID aip,
      String transfer,
      @Nullable UUID uuid,
      String file,
      String detail) {}

  @FunctionalInterface
  public interface Reader {
    void take(Line line) throws IOException;
  }

  /** Newest first. Returns how many lines of the log are damaged. */
  public long each(Filter filter, Page page, Reader reader) throws IOException {
    AtomicLong seen = new AtomicLong();
    return log.read(
        act -> {
          if (filter.admits(act, log.clock().getZone()) && seen.incrementAndGet() > page.offset()) {
            reader.take(line(act));
          }
          return seen.get() < page.offset() + page.size();
        });
  }

  public List<Line> list(Filter filter, Page page) {
    List<Line> lines = new ArrayList<>();
    try {
      each(filter, page, lines::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines;
  }

  private Line line(Act act) {
    Optional<UUID> aip = Optional.ofNullable(act.aip());
    return new Line(
        act.time(),
        act.by(),
        act.action(),
        act.aip(),
        aip.flatMap(journal.transfers()::find).map(state -> state.transfer().name()).orElse(""),
        act.file(),
        aip.flatMap(
                uuid -> Optional.ofNullable(act.file()).flatMap(journal.of(uuid).entries()::find))
            .map(Entry::name)
            .orElse(""),
        act.detail());
  }

  public Downloads.Download csv(Filter filter) {
    return Downloads.Download.csv(
        "activity.csv",
        csv -> {
          csv.cells("time", "by", "action", "aip_uuid", "transfer", "file_uuid", "file", "detail");
          each(
              filter,
              Page.ALL,
              line ->
                  csv.cells(
                      line.time(),
                      line.by(),
                      line.action(),
                      line.aip(),
                      line.transfer(),
                      line.uuid(),
                      line.file(),
                      line.detail()));
        });
  }
}
