package org.serai.transfer;

import java.time.Instant;
import java.util.Map;
import org.serai.support.text.Values;

/**
 * A request for the next version of an AIP.
 *
 * @param metadataDigest tells the files that came with it from others
 * @param rule limits outdated copies to those of one rule; empty for all
 * @param choices these beat the configuration that the AIP was made with
 */
public record Reingest(
    int version,
    String by,
    String reason,
    Instant time,
    Metadata metadata,
    String metadataDigest,
    Remake remake,
    String rule,
    Map<String, String> choices) {
  /** Why the version was made and what changed, in a sentence or two. */
  public static final FactType<String> SUMMARY = new FactType<>("reingest-summary", String.class);

  /** On an AIP whose last reingest was asked for by a command that has not shown its result yet. */
  public static final FactType<Reingest> UNTOLD = new FactType<>("untold-reingest", Reingest.class);

  /** What supplied rights and descriptions take the place of. */
  public enum Metadata {
    NONE,
    /** All of their kind in the AIP. */
    ALL,
    /** Those of the files that they reach. */
    NAMED,
    /** Nothing. */
    ADDED,
    /** As {@link #NAMED}, but only those of the types that they name, as in Archivematica. */
    AS_ARCHIVEMATICA;

    public boolean reachesOnlyNamed() {
      return this == NAMED || this == AS_ARCHIVEMATICA;
    }
  }

  /** Which of the copies that were not supplied are made again. */
  public enum Remake {
    NONE,
    OUTDATED,
    ALL;

    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  /** Whether the two would make the same version. */
  public boolean asksTheSameAs(Reingest other) {
    // Once this version is stored, the other counts from it, and may have found its new DIP.
    return equals(
        new Reingest(
            version,
            by,
            other.reason,
            time,
            other.metadata,
            other.metadataDigest,
            other.remake,
            other.rule,
            other.version > version ? choices : other.choices));
  }

  /** Whether it came through Archivematica's routes, and so has the meaning that it has there. */
  public boolean asArchivematica() {
    return metadata == Metadata.AS_ARCHIVEMATICA;
  }
}
