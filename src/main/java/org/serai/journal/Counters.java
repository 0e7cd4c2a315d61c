package org.serai.journal;

/** Single numbers about the whole journal. Each is 0 until it is set, and never falls. */
public final class Counters {
  private final Database db;

  /** The names are stored. */
  public enum Name {
    /** How many steps of history it has written or caught up with. */
    HISTORY_STEPS,
    /** When the last backup was made, in milliseconds since 1970. */
    LAST_BACKUP
  }

  Counters(Database db) {
    this.db = db;
  }

  public long get(Name name) {
    return db.number("SELECT value FROM counter WHERE name = ?", name);
  }

  public long increment(Name name) {
    return db.number(
        "INSERT INTO counter VALUES (?, 1) ON CONFLICT (name) DO UPDATE SET value = counter.value + 1 RETURNING value",
        name);
  }

  public void raise(Name name, long value) {
    db.update(
        "INSERT INTO counter VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value WHERE counter.value < excluded.value",
        name,
        value);
  }
}
