package org.serai.transfer;

import java.util.UUID;

/**
 * Where another METS file in the package says something of a file.
 *
 * @param sections an XPointer into that file
 */
public record MetadataPointer(UUID file, String sections) {
  public static final FactType<MetadataPointer> DESCRIPTION =
      new FactType<>("description-pointer", MetadataPointer.class);
  public static final FactType<MetadataPointer> RIGHTS =
      new FactType<>("rights-pointer", MetadataPointer.class);
}
