package org.serai.transfer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a reingest carries over from the stored METS. The journal has it only for that long. */
public final class EarlierVersions {
  /** On the transfer: the CREATEDATE of its METS. */
  public static final FactType<String> CREATED = new FactType<>("mets-created", String.class);

  /** On an original, the oldest first. */
  public static final FactType<Identified> IDENTIFIED =
      new FactType<>("earlier-identification", Identified.class);

  public static final List<FactType<?>> ALL = List.of(CREATED, IDENTIFIED);

  /**
   * What a techMD said before the file was identified again.
   *
   * @param wasCurrent in the stored version, so it is superseded only now
   */
  public record Identified(@Nullable Identification format, boolean wasCurrent) {
    public boolean isOf(Entry file) {
      return (format == null ? "" : format.id()).equals(file.formatId());
    }
  }

  private EarlierVersions() {}
}
