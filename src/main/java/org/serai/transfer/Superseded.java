package org.serai.transfer;

/** The facts that a reingest has replaced. They stay in the METS, marked so, and decide nothing. */
public final class Superseded {
  public static final String STATUS = "superseded";
  public static final FactType<Description> DESCRIPTION =
      new FactType<>("superseded-description", Description.class);
  public static final FactType<SuppliedXml> XML =
      new FactType<>("superseded-source-metadata", SuppliedXml.class);

  /** The digest of one of those that a row withdrew. */
  public static final FactType<String> WITHDRAWN =
      new FactType<>("description-withdrawn", String.class);

  private Superseded() {}
}
