package org.serai.transfer;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The facts about one transfer or file, oldest first. */
public record Facts(List<Fact> list) {

  public <T> List<T> all(FactType<T> kind) {
    return list.stream().flatMap(fact -> fact.as(kind).stream()).toList();
  }

  /** With these as the newest. */
  public Facts and(List<Fact> later) {
    return new Facts(Stream.concat(list.stream(), later.stream()).toList());
  }

  public <T> Optional<T> last(FactType<T> kind) {
    return all(kind).stream().reduce((first, second) -> second);
  }
}
