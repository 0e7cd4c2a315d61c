package org.serai.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.serai.finding.NotFound;
import org.serai.support.disk.Digests;
import org.serai.transfer.Changes;

/** Each state of the policy that was loaded, and how its rules have fared. */
public final class Revisions {
  private final Database db;
  private final Clock clock;

  public record Revision(long number, Instant time, String author, String digest) {}

  public record Tally(long attempts, long successes) {}

  Revisions(Database db, Clock clock) {
    this.db = db;
    this.clock = clock;
  }

  /** Oldest first. */
  public List<Revision> all() {
    return db.query("SELECT id, time, author, digest FROM revision ORDER BY id", Revisions::read);
  }

  public Optional<Revision> latest() {
    return db.first(
        "SELECT id, time, author, digest FROM revision ORDER BY id DESC LIMIT 1", Revisions::read);
  }

  public String content(long number) {
    return db.first("SELECT content FROM revision WHERE id = ?", row -> row.getString(1), number)
        .orElseThrow(() -> new NotFound("no policy revision " + number));
  }

  public Optional<String> digestOf(long number) {
    return db.first("SELECT digest FROM revision WHERE id = ?", row -> row.getString(1), number);
  }

  /** The revision with this content, by the given number if that has it. */
  public Optional<Long> withDigest(String digest, long preferred) {
    return db.first(
        "SELECT id FROM revision WHERE digest = ? ORDER BY CASE WHEN id = ? THEN 0 ELSE 1 END, id LIMIT 1",
        row -> row.getLong(1),
        digest,
        preferred);
  }

  /** Returns the number of the revision with this content, which is new only if it differs. */
  public long add(String content, String author) {
    String digest = Digests.sha256(content);
    return db.transaction(
        () ->
            latest()
                .filter(revision -> revision.digest().equals(digest))
                .map(Revision::number)
                .orElseGet(
                    () ->
                        db.number(
                            "INSERT INTO revision (time, author, digest, content) VALUES (?, ?, ?, ?) RETURNING id",
                            clock.instant(),
                            author,
                            digest,
                            content)));
  }

  void count(List<Changes.RuleOutcome> outcomes) {
    // In one order, or two workers could deadlock.
    Map<String, Tally> byRule = new TreeMap<>();
    outcomes.forEach(
        outcome ->
            byRule.merge(
                outcome.rule(),
                new Tally(1, outcome.success() ? 1 : 0),
                (one, other) ->
                    new Tally(
                        one.attempts() + other.attempts(), one.successes() + other.successes())));
    byRule.forEach(
        (rule, tally) ->
            db.update(
                "INSERT INTO tally VALUES (?, ?, ?) ON CONFLICT (rule) DO UPDATE SET attempts = tally.attempts + excluded.attempts, successes = tally.successes + excluded.successes",
                rule,
                tally.attempts(),
                tally.successes()));
  }

  public Tally tally(String rule) {
    return db.first(
            "SELECT attempts, successes FROM tally WHERE rule = ?",
            row -> new Tally(row.getLong(1), row.getLong(2)),
            rule)
        .orElse(new Tally(0, 0));
  }

  private static Revision read(ResultSet row) throws SQLException {
    return new Revision(
        row.getLong(1), Instant.ofEpochMilli(row.getLong(2)), row.getString(3), row.getString(4));
  }
}
