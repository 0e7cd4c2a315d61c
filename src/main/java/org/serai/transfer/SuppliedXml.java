package org.serai.transfer;

/** XML that came with a transfer and goes into the METS. */
public record SuppliedXml(String type, String xml) {
  public static final FactType<SuppliedXml> DESCRIPTION =
      new FactType<>("source-metadata", SuppliedXml.class);
  public static final FactType<SuppliedXml> STRUCT_MAP =
      new FactType<>("struct-map", SuppliedXml.class);
}
