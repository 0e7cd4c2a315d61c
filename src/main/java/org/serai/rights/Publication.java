package org.serai.rights;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import org.jspecify.annotations.Nullable;
import org.serai.support.text.Values;
import org.serai.transfer.FactType;

/** What a file's digital object says about access, and why. */
public record Publication(boolean publish, boolean restricted, String reason, DecidedBy decidedBy) {
  public static final FactType<Publication> FACT = new FactType<>("publication", Publication.class);

  /** What the rules had decided, where a route of the site's then wrote something else. */
  public static final FactType<Publication> RULED =
      new FactType<>("publication-ruled", Publication.class);

  /** How far a file may open until a person approves more. */
  public static final FactType<Publication> CEILING =
      new FactType<>("publication-ceiling", Publication.class);

  public static final Publication NO_CEILING = new Publication(true, false, "", DecidedBy.RULES);

  /** The tag of the flags that were written into the records. */
  public static final String WRITTEN = "digital-objects";

  /** The tag of the flags with which a record was delivered, where those differ. */
  public static final String DELIVERED = "delivered-as";

  private static final String BY_A_ROUTE = "a route of this site changed the record";

  /** What had the last word on the flags. */
  public enum DecidedBy {
    /** The rights, the holds and the settings. */
    RULES,
    /** The flags stay as they were, since nobody has approved what would open them. */
    UNAPPROVED_SETTING,
    ROUTE,
    /** The record as it is, or was, in ArchivesSpace. */
    ARCHIVESSPACE;

    @JsonValue
    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  @JsonCreator
  static Publication stored(
      @JsonProperty("publish") boolean publish,
      @JsonProperty("restricted") boolean restricted,
      @JsonProperty("reason") String reason,
      @JsonProperty("decidedBy") @Nullable DecidedBy decidedBy) {
    return new Publication(
        publish,
        restricted,
        reason,
        decidedBy != null ? decidedBy : PublicationMigration.decidedBy(reason));
  }

  /** Whether either flag shows more than the other record's does. */
  public boolean isMoreOpenThan(Publication other) {
    return (publish && !other.publish) || (!restricted && other.restricted);
  }

  /** With the stricter of each flag. */
  public Publication noMoreOpenThan(Publication other, String why, DecidedBy by) {
    return new Publication(publish && other.publish, restricted || other.restricted, why, by);
  }

  public boolean isChangedByRoute() {
    return decidedBy == DecidedBy.ROUTE;
  }

  /** With the flags as they were written, after any route of the site's. */
  public Publication as(boolean published, boolean withRestrictions) {
    return published == publish && withRestrictions == restricted
        ? this
        : new Publication(published, withRestrictions, BY_A_ROUTE, DecidedBy.ROUTE);
  }
}
