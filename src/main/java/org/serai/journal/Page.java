package org.serai.journal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A part of a long list. */
public record Page(long offset, int size) {
  public static final Page ALL = new Page(0, Integer.MAX_VALUE);

  /** The items of a page, and whether any follow. */
  public record Part<T>(List<T> items, boolean more) {}

  /** Asks for one item more than the page holds, which saves counting them all. */
  public <T> Part<T> read(Function<Page, List<T>> list) {
    List<T> items = list.apply(new Page(offset, size + 1));
    return new Part<>(items.subList(0, Math.min(size, items.size())), items.size() > size);
  }

  public <T> List<T> of(List<T> all) {
    return of(all.stream());
  }

  public <T> List<T> of(Stream<T> all) {
    return all.skip(offset).limit(size).toList();
  }
}
