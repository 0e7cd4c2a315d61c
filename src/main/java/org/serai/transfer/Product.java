package org.serai.transfer;

import java.util.UUID;

/** Something that a transfer left in the home or a store, by absolute path. */
public record Product(String path) {
  public static final FactType<Product> AIP = new FactType<>("aip", Product.class);
  public static final FactType<Product> DIP = new FactType<>("dip", Product.class);
  public static final FactType<Product> ARCHIVESSPACE =
      new FactType<>("archivesspace", Product.class);
  public static final FactType<Product> REPORT = new FactType<>("report", Product.class);

  /** The sheet of passes and failures. */
  public static final FactType<Product> SPECIFICATION =
      new FactType<>("specification-sheet", Product.class);

  /**
   * Archivematica's clients tell a DIP from its AIP by a UUID of its own. It is the AIP's with the
   * last half inverted, so either gives the other.
   */
  public static UUID dipUuid(UUID other) {
    return new UUID(other.getMostSignificantBits(), other.getLeastSignificantBits() ^ (-1L >>> 2));
  }
}
