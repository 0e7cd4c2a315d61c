package org.serai.transfer;

import java.util.List;

/** XML that came with a transfer and goes into the METS. */
public record SuppliedXml(String type, String xml) implements Described {
  /** The namespace in which Archivematica writes the DDI of a Dataverse dataset. */
  public static final String DDI_NAMESPACE = "http://www.icpsr.umich.edu/DDI";

  /** While a reingest reads its rows: a type that a file or folder is no longer to have. */
  public static final FactType<String> WITHDRAWAL =
      new FactType<>("source-metadata-withdrawal", String.class);

  public static final FactType<SuppliedXml> DESCRIPTION =
      new FactType<>("source-metadata", SuppliedXml.class);
  public static final FactType<SuppliedXml> STRUCT_MAP =
      new FactType<>("struct-map", SuppliedXml.class);

  @Override
  public List<SuppliedXml> parts() {
    return List.of(this);
  }
}
