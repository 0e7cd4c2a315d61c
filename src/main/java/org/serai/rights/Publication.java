package org.serai.rights;

import org.serai.transfer.FactType;

/** What a file's digital object says about access, and why. */
public record Publication(boolean publish, boolean restricted, String reason) {
  public static final FactType<Publication> FACT = new FactType<>("publication", Publication.class);

  /** On an original whose rights a reingest has changed, until its record on the server follows. */
  public static final FactType<Boolean> REVISED =
      new FactType<>("publication-revised", Boolean.class);

  /** The tag of the flags that were written into the records. */
  public static final String WRITTEN = "digital-objects";

  /** The tag of the flags with which a record was delivered, where those differ. */
  public static final String DELIVERED = "delivered-as";

  /** With the flags as they were written, after any route of the site's. */
  public Publication as(boolean published, boolean withRestrictions) {
    return new Publication(
        published,
        withRestrictions,
        published == publish && withRestrictions == restricted
            ? reason
            : "a route of this site changed the record");
  }
}
