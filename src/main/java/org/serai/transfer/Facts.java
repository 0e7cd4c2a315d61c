package org.serai.transfer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The facts about one transfer or file, oldest first. */
public record Facts(List<Fact> list) {

  public <T> List<T> all(FactType<T> kind) {
    List<T> values = new ArrayList<>();
    for (Fact fact : list) {
      fact.as(kind).ifPresent(values::add);
    }
    return Collections.unmodifiableList(values);
  }

  /** With these as the newest. */
  public Facts and(List<Fact> later) {
    return new Facts(Stream.concat(list.stream(), later.stream()).toList());
  }

  public <T> Optional<T> last(FactType<T> kind) {
    for (int i = list.size() - 1; i >= 0; i--) {
      if (list.get(i).is(kind)) {
        return list.get(i).as(kind);
      }
    }
    return Optional.empty();
  }
}
