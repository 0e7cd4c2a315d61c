package org.serai.rights;

import org.serai.transfer.FactType;

/** What a file's digital object says about access, and why. */
public record Publication(boolean publish, boolean restricted, String reason) {
  public static final FactType<Publication> FACT = new FactType<>("publication", Publication.class);

  /** What the rules had decided, where a route of the site's then wrote something else. */
  public static final FactType<Publication> RULED =
      new FactType<>("publication-ruled", Publication.class);

  /** On an original whose rights a reingest has changed, until that reingest ends. */
  public static final FactType<Boolean> REVISED =
      new FactType<>("publication-revised", Boolean.class);

  /** The tag of the flags that were written into the records. */
  public static final String WRITTEN = "digital-objects";

  /** The tag of the flags with which a record was delivered, where those differ. */
  public static final String DELIVERED = "delivered-as";

  private static final String BY_A_ROUTE = "a route of this site changed the record";

  /** Whether either flag shows more than the other record's does. */
  public boolean isMoreOpenThan(Publication other) {
    return (publish && !other.publish) || (!restricted && other.restricted);
  }

  public boolean isChangedByRoute() {
    return reason.equals(BY_A_ROUTE);
  }

  /** With the flags as they were written, after any route of the site's. */
  public Publication as(boolean published, boolean withRestrictions) {
    return new Publication(
        published,
        withRestrictions,
        published == publish && withRestrictions == restricted ? reason : BY_A_ROUTE);
  }
}
