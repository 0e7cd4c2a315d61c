package org.serai.transfer;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Descriptive metadata about a file, a folder or the whole transfer. Headers are as typed. */
public record Description(List<Field> fields) implements Described {
  public static final String DUBLIN_CORE = "DC";
  public static final String CUSTOM = "CUSTOM";

  /** The header of a Dublin Core field. Its groups are the prefix and the term. */
  public static final Pattern DUBLIN_CORE_HEADER =
      Pattern.compile("(?i)(dc|dcterms)[.:](?:.*\\.)?([^.]+)");

  public static final FactType<Description> FACT = new FactType<>("description", Description.class);

  /** The labels and values of a source bag's bag-info.txt. */
  public static final FactType<Description> BAG_INFO =
      new FactType<>("bag-info", Description.class);

  public static final FactType<String> LABEL = new FactType<>("label", String.class);

  public record Field(String header, String value) {}

  @Override
  public String type() {
    return fields.stream().allMatch(Description::isDublinCore) ? DUBLIN_CORE : CUSTOM;
  }

  @Override
  public List<Description> parts() {
    return Stream.of(true, false)
        .map(wanted -> fields.stream().filter(field -> isDublinCore(field) == wanted).toList())
        .filter(some -> !some.isEmpty())
        .map(Description::new)
        .toList();
  }

  private static boolean isDublinCore(Field field) {
    return DUBLIN_CORE_HEADER.matcher(field.header()).matches();
  }
}
