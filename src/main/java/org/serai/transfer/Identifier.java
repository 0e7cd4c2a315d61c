package org.serai.transfer;

/** A further identifier of a file, a folder or the AIP. */
public record Identifier(String type, String value) {
  public static final FactType<Identifier> FACT = new FactType<>("identifier", Identifier.class);

  /** The ref_id or URI of the archival object that a file belongs to. */
  public static final FactType<String> ARCHIVAL_OBJECT =
      new FactType<>("archival-object", String.class);
}
