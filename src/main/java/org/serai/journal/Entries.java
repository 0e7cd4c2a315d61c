package org.serai.journal;

import static java.util.stream.Collectors.joining;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.support.ReadAhead;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Json;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.EntryIndex;
import org.serai.transfer.FactType;
import org.serai.transfer.FilePass;
import org.serai.transfer.Pass;
import org.serai.transfer.Use;

/** The files and folders of one transfer. */
public final class Entries implements EntryIndex {
  /** Filters of {@link #search}, beside the codes of findings. */
  public static final String HELD = "held";

  public static final String ANY_FINDING = "any";

  private final Database db;
  private final UUID transfer;

  Entries(Database db, UUID transfer) {
    this.db = db;
    this.transfer = transfer;
  }

  void add(String tag, Changes.Addition addition) {
    addAll(tag, List.of(addition));
  }

  void addAll(String tag, List<Changes.Addition> additions) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (Changes.Addition addition : additions) {
      List<@Nullable Object> row =
          new ArrayList<>(List.of(transfer, tag, addition.passed().rank()));
      Collections.addAll(row, columnsOf(addition.entry()));
      rows.add(row.toArray());
    }
    db.insert(
        "INSERT INTO entry (transfer, tag, passed, format, size, removed, words, json, name, purpose, position, parent, uuid)",
        rows,
        "");
  }

  private static @Nullable Object[] columnsOf(Entry entry) {
    return new @Nullable Object[] {
      entry.formatId(),
      entry.size(),
      entry.removed() ? 1 : 0,
      words(entry),
      Json.write(entry),
      TrueNames.nfc(entry.name()),
      entry.use(),
      position(entry.path()),
      entry.parent(),
      entry.uuid()
    };
  }

  void update(Entry entry) {
    @Nullable Object[] columns = columnsOf(entry);
    String start = "UPDATE entry SET format = ?, size = ?, removed = ?, words = ?, json = ?";
    // An index is written again if a statement names its column, so the usual change names few.
    if (db.update(
            start
                + " WHERE name = ? AND purpose = ? AND position = ? AND coalesce(parent, '') = coalesce(?, '') AND uuid = ?",
            columns)
        == 0) {
      db.update(
          start + ", name = ?, purpose = ?, position = ?, parent = ? WHERE uuid = ?", columns);
    }
  }

  /** Sorts a folder's content directly after the folder. */
  private static String position(String path) {
    return path.replace('/', '\1');
  }

  private static String words(Entry entry) {
    return Search.fold(entry.name() + (entry.format() == null ? "" : "\n" + entry.format().name()));
  }

  boolean advance(UUID file, FilePass pass) {
    if (pass instanceof Pass ranked) {
      return advance(file, ranked);
    }
    return !hasPassed(file, pass)
        && db.update(
                "INSERT INTO fact (transfer, subject, tag, kind, json) VALUES (?, ?, ?, ?, 'true')",
                transfer,
                file,
                pass.tag(),
                pass.tag())
            == 1;
  }

  private boolean advance(UUID file, Pass pass) {
    return db.update(
            "UPDATE entry SET passed = ?, attempts = 0 WHERE uuid = ? AND passed < ?",
            pass.rank(),
            file,
            pass.rank())
        == 1;
  }

  /** Counts a try at a pass and returns its number, or 0 if the file needs the pass no more. */
  public long attempt(UUID file, Pass pass) {
    return db.number(
        "UPDATE entry SET attempts = attempts + 1 WHERE uuid = ? AND passed < ? RETURNING attempts",
        file,
        pass.rank());
  }

  /** A try that ended without killing its worker does not count. */
  public void clearAttempts(UUID file) {
    db.update("UPDATE entry SET attempts = 0 WHERE uuid = ?", file);
  }

  public boolean hasPassed(UUID file, FilePass pass) {
    return pass instanceof Pass ranked
        ? db.number("SELECT count(*) FROM entry WHERE uuid = ? AND passed < ?", file, ranked.rank())
            == 0
        : db.number("SELECT count(*) FROM fact WHERE subject = ? AND kind = ?", file, pass.tag())
            > 0;
  }

  /** Makes the files that finished this pass need it again. */
  public void rewind(Pass pass) {
    db.update(
        "UPDATE entry SET passed = ? WHERE transfer = ? AND passed = ?",
        pass.rank() - 1,
        transfer,
        pass.rank());
  }

  /** Makes all entries, or the originals alone, count as having finished just this pass. */
  public void setPassed(Pass pass, boolean originalsOnly) {
    db.update(
        "UPDATE entry SET passed = ? WHERE transfer = ?"
            + (originalsOnly ? " AND purpose = 'ORIGINAL'" : ""),
        pass.rank(),
        transfer);
  }

  /** Spares all further passes to the files that have no fact of this type. */
  public void finishAllWithout(FactType<?> type) {
    db.update(
        "UPDATE entry SET passed = ? WHERE transfer = ? AND NOT EXISTS (SELECT 1 FROM fact WHERE subject = entry.uuid AND kind = ?)",
        Pass.ALL.rank(),
        transfer,
        type.name());
  }

  /** Leaves no record of it. */
  public void drop(UUID file) {
    db.update("DELETE FROM entry WHERE uuid = ?", file);
    db.update("DELETE FROM fact WHERE subject = ?", file);
  }

  /** The originals of one format that are still in the package. */
  public Iterable<Entry> originalsOf(String format) {
    return byId("removed = 0 AND purpose = 'ORIGINAL' AND format = ?", format);
  }

  @Override
  public Optional<Entry> find(UUID file) {
    return db.first(
        "SELECT json FROM entry WHERE uuid = ? AND transfer = ?", Entries::read, file, transfer);
  }

  /** The files that need a pass now. Those added from here on wait for the next call. */
  public Iterable<Entry> pending(FilePass pass) {
    if (pass instanceof Pass ranked) {
      long newest = db.number("SELECT max(id) FROM entry WHERE transfer = ?", transfer);
      return byId(needs(ranked) + " AND id <= ?", newest);
    }
    return byId(
        "removed = 0 AND purpose = 'ORIGINAL' AND NOT EXISTS (SELECT 1 FROM fact WHERE subject = entry.uuid AND kind = ?)",
        pass.tag());
  }

  public long countPending(Pass pass) {
    return db.number("SELECT count(*) FROM entry WHERE transfer = ? AND " + needs(pass), transfer);
  }

  /** Whether the transfer has been listed, and all its files identified and extracted. */
  public boolean areInspected() {
    return countPending(Pass.INSPECT) == 0 && count(Use.ORIGINAL) > 0;
  }

  /** How many files a pass covers, done or not. */
  public long countFor(Pass pass) {
    return db.number(
        "SELECT count(*) FROM entry WHERE transfer = ? AND removed = 0 AND "
            + Search.in("purpose", pass.uses()),
        transfer);
  }

  private static String needs(Pass pass) {
    return "removed = 0 AND passed < " + pass.rank() + " AND " + Search.in("purpose", pass.uses());
  }

  /** All entries, in the order they were added. */
  public Iterable<Entry> all() {
    return byId("id > ?", 0);
  }

  /** The files of one use that are still in the package. */
  public Iterable<Entry> of(Use use) {
    return byId("removed = 0 AND purpose = ?", use);
  }

  /**
   * Those whose names end in one of these, and perhaps a few more, in the order they were added.
   */
  public Iterable<Entry> endingIn(List<String> ends) {
    return byId(
        "id > ? AND ("
            + ends.stream()
                .map(end -> "name LIKE '%" + end.replace("'", "''") + "'")
                .collect(joining(" OR "))
            + ")",
        0);
  }

  private Iterable<Entry> byId(String condition, Object value) {
    return Cursor.over(
        0L,
        last ->
            db.query(
                "SELECT json, id FROM entry WHERE transfer = ? AND id > ? AND "
                    + condition
                    + " ORDER BY id LIMIT "
                    + Cursor.BATCH,
                row -> new Cursor.Keyed<>(row.getLong(2), read(row)),
                transfer,
                last,
                value));
  }

  /**
   * For work that only reads the journal: on all cores, unless this thread is in a transaction that
   * no other can see.
   */
  public <T, R> Iterable<R> readAhead(Iterable<T> items, Function<T, R> work) {
    return () ->
        db.isInTransaction()
            ? StreamSupport.stream(items.spliterator(), false).map(work).iterator()
            : ReadAhead.of(items, work).iterator();
  }

  public SortedFiles newSorting() {
    return new SortedFiles(db, transfer);
  }

  /** All entries, depth first by stored path. */
  public Iterable<Entry> tree() {
    return range("position", "", Character.toString(Character.MAX_CODE_POINT));
  }

  @Override
  public Iterable<Entry> startingWith(String start) {
    return range(
        "name",
        TrueNames.nfc(start),
        TrueNames.nfc(start) + Character.toString(Character.MAX_CODE_POINT));
  }

  private record Place(String key, long id) {}

  private Iterable<Entry> range(String column, String from, String to) {
    return Cursor.over(
        new Place(from, 0),
        last ->
            db.query(
                "SELECT json, id, "
                    + column
                    + " FROM entry WHERE transfer = ? AND ("
                    + column
                    + ", id) > (?, ?) AND "
                    + column
                    + " < ? ORDER BY "
                    + column
                    + ", id LIMIT "
                    + Cursor.BATCH,
                row -> new Cursor.Keyed<>(new Place(row.getString(3), row.getLong(2)), read(row)),
                transfer,
                last.key(),
                last.id(),
                to));
  }

  /** Several, if names differ only in their Unicode form. */
  public List<Entry> named(String name) {
    return db.query(
        "SELECT json FROM entry WHERE transfer = ? AND name = ? ORDER BY id",
        Entries::read,
        transfer,
        TrueNames.nfc(name));
  }

  public Optional<Entry> storedAt(String path) {
    return db.first(
        "SELECT json FROM entry WHERE transfer = ? AND position = ?",
        Entries::read,
        transfer,
        position(path));
  }

  /** The copies of an original, supplied or made. */
  public List<Entry> copies(UUID parent) {
    return db.query(
        "SELECT json FROM entry WHERE parent = ? AND purpose <> 'ORIGINAL' ORDER BY id",
        Entries::read,
        parent);
  }

  /** The same as the stored version has them, whatever a reingest under way has made. */
  public List<Entry> storedCopies(UUID parent) {
    String wanted = " WHERE parent = ? AND purpose <> 'ORIGINAL' AND removed = 0";
    return db.query(
        "SELECT json, id FROM entry"
            + wanted
            + " AND NOT EXISTS (SELECT 1 FROM reingest r WHERE r.transfer = entry.transfer AND saved = 1)"
            + " UNION SELECT json, id FROM entry_before"
            + wanted
            + " ORDER BY id",
        Entries::read,
        parent,
        parent);
  }

  /** The originals that came directly out of a container, removed ones too. */
  public Iterable<Entry> members(UUID container) {
    return Cursor.over(
        0L,
        last ->
            db.query(
                "SELECT json, id FROM entry WHERE parent = ? AND id > ? AND purpose = 'ORIGINAL' ORDER BY id LIMIT "
                    + Cursor.BATCH,
                row -> new Cursor.Keyed<>(row.getLong(2), read(row)),
                container,
                last));
  }

  public Optional<Entry> copyOf(UUID original, Use use) {
    return db.first(
        "SELECT json FROM entry WHERE parent = ? AND purpose = ? AND removed = 0 ORDER BY id LIMIT 1",
        Entries::read,
        original,
        use);
  }

  public long count(Use use) {
    return db.number(
        "SELECT count(*) FROM entry WHERE transfer = ? AND purpose = ? AND removed = 0",
        transfer,
        use);
  }

  /**
   * Originals whose name or format matches.
   *
   * @param with the code of a finding, {@link #ANY_FINDING}, {@link #HELD}, or empty for all
   */
  public List<Entry> search(String words, String with, Page page) {
    String only =
        switch (with) {
          case "" -> "? = ''";
          case HELD -> "? <> '' AND " + OpenMatters.IS_HELD;
          // An entry is filed under the composed form of its name, and a finding under the name as
          // it is.
          default ->
              (db.isSqlite() ? "json_extract(e.json, '$.name')" : "e.json::json->>'name'")
                  + " IN (SELECT file FROM finding WHERE transfer = '"
                  + transfer
                  + "' AND ? IN (code, '"
                  + ANY_FINDING
                  + "'))";
        };
    return db.query(
        "SELECT json FROM entry e WHERE transfer = ? AND purpose = 'ORIGINAL' AND (format = ? OR words LIKE ? ESCAPE '!') AND "
            + only
            + " ORDER BY position LIMIT ? OFFSET ?",
        Entries::read,
        transfer,
        words.strip(),
        Search.like(words),
        with,
        page.size(),
        page.offset());
  }

  public List<FormatCount> formats() {
    return FormatCount.where(db, "transfer = ?", transfer);
  }

  private static Entry read(ResultSet row) throws SQLException {
    return Json.read(row.getString(1), Entry.class);
  }
}
