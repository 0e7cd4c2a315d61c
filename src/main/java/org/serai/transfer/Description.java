package org.serai.transfer;

import java.util.List;

/** Descriptive metadata about a file, a folder or the whole transfer. Headers are as typed. */
public record Description(List<Field> fields) {
  public static final FactType<Description> FACT = new FactType<>("description", Description.class);

  /** The labels and values of a source bag's bag-info.txt. */
  public static final FactType<Description> BAG_INFO =
      new FactType<>("bag-info", Description.class);

  public static final FactType<String> LABEL = new FactType<>("label", String.class);

  public record Field(String header, String value) {}
}
