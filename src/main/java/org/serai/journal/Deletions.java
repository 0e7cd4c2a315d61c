package org.serai.journal;

import com.fasterxml.jackson.annotation.JsonValue;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;
import org.serai.support.text.Values;
import org.serai.transfer.Tombstone;

/** The AIPs whose deletion was asked for, and how far each has come. */
public final class Deletions {
  private final Database db;

  public enum State {
    /** It waits for a second administrator. */
    REQUESTED,
    /** It is decided, but a replica or a published record may be left. */
    UNFINISHED,
    DONE;

    @JsonValue
    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  public record Deletion(State state, Tombstone tombstone) {}

  Deletions(Database db) {
    this.db = db;
  }

  public Optional<Deletion> find(UUID aip) {
    return db.first("SELECT state, json FROM deletion WHERE transfer = ?", Deletions::read, aip);
  }

  public List<Deletion> in(State state) {
    return db.query(
        "SELECT state, json FROM deletion WHERE state = ? ORDER BY transfer",
        Deletions::read,
        state);
  }

  public void save(State state, Tombstone tombstone) {
    db.update(
        "INSERT INTO deletion VALUES (?, ?, ?) ON CONFLICT (transfer) DO UPDATE SET state = excluded.state, json = excluded.json",
        tombstone.uuid(),
        state,
        Json.write(tombstone));
  }

  public void withdraw(UUID aip) {
    db.update("DELETE FROM deletion WHERE transfer = ? AND state = ?", aip, State.REQUESTED);
  }

  /** Forgets the names, descriptions and findings of a deleted AIP. */
  public void finish(Tombstone tombstone) {
    db.atomically(
        () -> {
          for (String table :
              List.of(
                  "entry",
                  "fact",
                  "finding",
                  "replica",
                  "aip_version",
                  "delivery",
                  "rights_change",
                  "rights_review",
                  "sorting",
                  "erasure",
                  "hook_call")) {
            db.update("DELETE FROM " + table + " WHERE transfer = ?", tombstone.uuid());
          }
          new SentRecords(db).dropAllButHidden(tombstone.uuid());
          new Audits(db).dropAll(Names.base(tombstone.address()));
          new HistoryIndex(db).forget(tombstone.uuid());
          save(State.DONE, tombstone);
        });
  }

  private static Deletion read(ResultSet row) throws SQLException {
    return new Deletion(
        State.valueOf(row.getString(1)), Json.read(row.getString(2), Tombstone.class));
  }
}
