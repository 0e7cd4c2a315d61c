package org.serai.transfer;

import java.util.List;
import java.util.Optional;
import org.serai.support.text.Json;

/** The facts about one transfer or file, oldest first. */
public record Facts(List<Fact> list) {

  public <T> List<T> all(FactType<T> kind) {
    return list.stream()
        .filter(fact -> fact.kind().equals(kind.name()))
        .map(fact -> Json.read(fact.json(), kind.type()))
        .toList();
  }

  public <T> Optional<T> last(FactType<T> kind) {
    return all(kind).stream().reduce((first, second) -> second);
  }
}
