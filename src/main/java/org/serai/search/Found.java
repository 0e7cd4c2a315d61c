package org.serai.search;

import java.util.List;
import java.util.Map;
import java.util.UUID;

/** One page of what a search found, and how many files it found by PUID, year and AIP. */
public record Found(
    List<Hit> hits,
    Map<String, Long> formats,
    Map<String, Long> years,
    Map<UUID, Found.Split> aips) {
  public record Split(long open, long closed) {
    public static final Split NONE = new Split(0, 0);

    public Split and(Split other) {
      return new Split(open + other.open, closed + other.closed);
    }

    public long files() {
      return open + closed;
    }
  }

  public Split total() {
    return aips.values().stream().reduce(Split.NONE, Split::and);
  }
}
