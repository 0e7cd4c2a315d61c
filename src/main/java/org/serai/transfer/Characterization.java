package org.serai.transfer;

/** One tool's technical metadata about a file, as XML that is safe to embed. */
public record Characterization(String command, String xml) {
  public static final FactType<Characterization> FACT =
      new FactType<>("characterization", Characterization.class);
}
