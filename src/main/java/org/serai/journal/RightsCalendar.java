package org.serai.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.rights.RightsChange;

/** The days on which stored files open and close, and when each transfer was last reviewed. */
public final class RightsCalendar {
  private static final String SELECT =
      "SELECT transfer, file, name, kind, day, reason, id FROM rights_change WHERE ";
  private static final String TO_COME = "kind IN ('WILL_OPEN', 'WILL_CLOSE')";

  private final Database db;

  /** What happens, or has happened, to one file. */
  public record Item(UUID transfer, UUID file, String name, RightsChange change) {}

  /** A selection of the items. */
  public record Filter(
      List<RightsChange.Kind> kinds,
      LocalDate from,
      LocalDate until,
      long after,
      @Nullable UUID transfer,
      @Nullable String reason) {
    private static final LocalDate FIRST = LocalDate.of(0, 1, 1);

    public static Filter due(RightsChange.Kind kind, LocalDate today) {
      return new Filter(List.of(kind), FIRST, today, 0, null, null);
    }

    public static Filter toCome(LocalDate today, int days) {
      return new Filter(
          List.of(RightsChange.Kind.WILL_OPEN, RightsChange.Kind.WILL_CLOSE),
          today.plusDays(1),
          today.plusDays(days),
          0,
          null,
          null);
    }

    public static Filter past(LocalDate today, int days) {
      return new Filter(
          List.of(RightsChange.Kind.OPENED, RightsChange.Kind.CLOSED),
          today.minusDays(days),
          today,
          0,
          null,
          null);
    }

    public static Filter past() {
      return new Filter(
          List.of(RightsChange.Kind.OPENED, RightsChange.Kind.CLOSED),
          FIRST,
          LocalDate.of(9999, 12, 31),
          0,
          null,
          null);
    }

    /** Only those that were added after a {@link RightsCalendar#mark}. */
    public Filter since(long mark) {
      return new Filter(kinds, from, until, mark, transfer, reason);
    }

    public Filter in(@Nullable UUID only) {
      return new Filter(kinds, from, until, after, only, reason);
    }

    /** Only the files of one {@link Lot}. */
    public Filter lot(UUID of, RightsChange change) {
      return new Filter(
          List.of(change.kind()), change.day(), change.day(), after, of, change.reason());
    }

    private String condition() {
      return Search.in("kind", kinds)
          + " AND day >= ? AND day <= ? AND id > ?"
          + (transfer == null ? "" : " AND transfer = ?")
          + (reason == null ? "" : " AND reason = ?");
    }

    private Object[] values(Object... more) {
      return Stream.<Stream<?>>of(
              Stream.of(from, until, after),
              Stream.ofNullable(transfer),
              Stream.ofNullable(reason),
              Stream.of(more))
          .flatMap(Function.identity())
          .toArray();
    }
  }

  /** The files of one transfer that change on one day for one reason. */
  public record Lot(UUID transfer, RightsChange change, long files, String example) {}

  /** The day of a transfer's last review, and the settings that held then. */
  public record Review(LocalDate day, String basis) {}

  RightsCalendar(Database db) {
    this.db = db;
  }

  /** Forgets the changes to come, and with them that the transfer has been reviewed. */
  public void clear(UUID transfer) {
    db.atomically(
        () -> {
          makeDue(transfer);
          db.update("DELETE FROM rights_change WHERE transfer = ? AND " + TO_COME, transfer);
        });
  }

  public void add(List<Item> items) {
    db.atomically(
        () ->
            items.forEach(
                item ->
                    db.update(
                        "INSERT INTO rights_change (transfer, file, name, kind, day, reason) VALUES (?, ?, ?, ?, ?, ?)",
                        item.transfer(),
                        item.file(),
                        item.name(),
                        item.change().kind(),
                        item.change().day(),
                        item.change().reason())));
  }

  public long mark() {
    return db.number("SELECT max(id) FROM rights_change");
  }

  public long count(Filter filter) {
    return db.number(
        "SELECT count(*) FROM rights_change WHERE " + filter.condition(), filter.values());
  }

  /** The earliest day first. */
  public List<Item> list(Filter filter, Page page) {
    return db.query(
        SELECT + filter.condition() + " ORDER BY day, id LIMIT ? OFFSET ?",
        RightsCalendar::read,
        filter.values(page.size(), page.offset()));
  }

  public Iterable<Item> all(Filter filter) {
    return Cursor.over(
        filter.after(),
        last ->
            db.query(
                SELECT + filter.condition() + " ORDER BY id LIMIT " + Cursor.BATCH,
                row -> new Cursor.Keyed<>(row.getLong(7), read(row)),
                filter.since(last).values()));
  }

  /** The earliest day first. */
  public List<Lot> lots(Filter filter, Page page) {
    return db.query(
        "SELECT transfer, count(*), min(name), kind, day, reason FROM rights_change WHERE "
            + filter.condition()
            + " GROUP BY transfer, kind, day, reason ORDER BY day, min(id) LIMIT ? OFFSET ?",
        row ->
            new Lot(
                UUID.fromString(row.getString(1)), change(row), row.getLong(2), row.getString(3)),
        filter.values(page.size(), page.offset()));
  }

  /** Whether a change has come due after one day, up to another. */
  public boolean hasComeDue(UUID transfer, LocalDate after, LocalDate today) {
    return db.first(
            SELECT + "transfer = ? AND " + TO_COME + " AND day > ? AND day <= ? LIMIT 1",
            row -> true,
            transfer,
            after,
            today)
        .isPresent();
  }

  public Optional<Review> lastReview(UUID transfer) {
    return db.first(
        "SELECT day, basis FROM rights_review WHERE transfer = ?",
        row -> new Review(LocalDate.parse(row.getString(1)), row.getString(2)),
        transfer);
  }

  public void reviewed(UUID transfer, Review review) {
    db.update(
        "INSERT INTO rights_review VALUES (?, ?, ?) ON CONFLICT (transfer) DO UPDATE SET day = excluded.day, basis = excluded.basis",
        transfer,
        review.day(),
        review.basis());
  }

  /** Its next review looks at every file. */
  public void makeDue(UUID transfer) {
    db.update("DELETE FROM rights_review WHERE transfer = ?", transfer);
  }

  /** The transfers with an AIP that have not been reviewed on this day. */
  public Iterable<UUID> unreviewed(LocalDate today) {
    return Cursor.over(
        0L,
        last ->
            db.query(
                "SELECT id, uuid FROM transfer WHERE "
                    + Transfers.HELD
                    + " AND id > ? AND NOT EXISTS (SELECT 1 FROM rights_review r WHERE r.transfer = uuid AND r.day = ?) ORDER BY id LIMIT "
                    + Cursor.BATCH,
                row -> new Cursor.Keyed<>(row.getLong(1), UUID.fromString(row.getString(2))),
                last,
                today));
  }

  private static Item read(ResultSet row) throws SQLException {
    return new Item(
        UUID.fromString(row.getString(1)),
        UUID.fromString(row.getString(2)),
        row.getString(3),
        change(row));
  }

  private static RightsChange change(ResultSet row) throws SQLException {
    return new RightsChange(
        RightsChange.Kind.valueOf(row.getString(4)),
        LocalDate.parse(row.getString(5)),
        row.getString(6));
  }
}
